package org.bmatching.examples.rides;

import java.util.ArrayList;
import java.util.List;
import org.bmatching.api.MatchingEdge;
import org.bmatching.api.MatchingVertex;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.entity.PlanningPin;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/** A ride that could be driven, for one rider or several. */
@PlanningEntity
public class Ride implements MatchingEdge {
    @PlanningId
    int id;

    List<Request> riders = List.of();
    int start;
    int seconds;
    /** The fares less the cost of driving, in seconds of a vehicle. */
    long margin;

    List<MatchingVertex> resources = List.of();

    /** The riders have been told, so the solver must not change it. */
    @PlanningPin
    boolean confirmed;

    @PlanningVariable
    @Nullable
    Boolean driven;

    /** For OptaPlanner's cloner. */
    Ride() {}

    /** Riders pay twice what driving them alone would cost. */
    Ride(int id, List<Request> riders, int start, int seconds, int secondsAlone, int vehicles) {
        this.id = id;
        this.riders = riders;
        this.start = start;
        this.seconds = seconds;
        margin = 2L * secondsAlone - seconds;
        resources = new ArrayList<>(riders);
        for (int window = start / FleetWindow.SECONDS; window * FleetWindow.SECONDS < start + seconds; window++) {
            resources.add(new FleetWindow(window, vehicles));
        }
    }

    boolean isDriven() {
        return driven != null && driven;
    }

    @Override
    public long edgeWeight() {
        return margin;
    }

    @Override
    public List<MatchingVertex> edgeVertices() {
        return resources;
    }
}
