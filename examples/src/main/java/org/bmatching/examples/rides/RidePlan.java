package org.bmatching.examples.rides;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;

/** The possible rides, and which of them are driven. */
@PlanningSolution
public class RidePlan {
    @PlanningEntityCollectionProperty
    List<Ride> rides = List.of();

    int vehicles;

    @PlanningScore
    @Nullable
    HardSoftLongScore score;

    /** For OptaPlanner's cloner. */
    RidePlan() {}

    RidePlan(List<Ride> rides, int vehicles) {
        this.rides = new ArrayList<>(rides);
        this.vehicles = vehicles;
    }

    @ValueRangeProvider
    public List<Boolean> getChoices() {
        return List.of(false, true);
    }
}
