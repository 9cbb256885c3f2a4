package org.bmatching.examples.scheduling;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingVertex;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/** A job, which takes a machine and a member of its crew for some hours, or stays unscheduled. */
@PlanningEntity
public class Job implements MatchingAssignment<Slot> {
    /** The people in each crew. */
    static final int CREW_SIZE = 3;
    /** What a job loses for each hour that it waits. */
    private static final int COST_OF_WAITING = 4;

    @PlanningId
    String name = "";

    String customer = "";
    String crew = "";
    int hours;
    int value;
    int release;
    /** The job that must be done before this one starts; empty if there is none. */
    String after = "";

    @ValueRangeProvider
    List<Slot> slots = List.of();

    @PlanningVariable(nullable = true)
    @Nullable
    Slot slot;

    private record MachineHour(String machine, int hour) implements MatchingVertex {
        @Override
        public int vertexCapacity() {
            return 1;
        }
    }

    private record CrewHour(String crew, int hour) implements MatchingVertex {
        @Override
        public int vertexCapacity() {
            return CREW_SIZE;
        }
    }

    /** Lets the job start on any of the machines, from its release up to the latest hour. */
    void allow(List<String> machines, int latest) {
        slots = machines.stream()
                .flatMap(machine -> IntStream.rangeClosed(release, latest).mapToObj(hour -> new Slot(machine, hour)))
                .toList();
    }

    int start() {
        return requireNonNull(slot).start();
    }

    /** Bavet may ask this of a job that has just lost its slot and is about to leave the stream. */
    boolean endsBefore(Job other) {
        return slot != null && other.slot != null && slot.start() + hours <= other.slot.start();
    }

    @Override
    public long edgeWeight(Slot candidate) {
        return value - (long) COST_OF_WAITING * (candidate.start() - release);
    }

    @Override
    public List<MatchingVertex> edgeVertices(Slot candidate) {
        List<MatchingVertex> used = new ArrayList<>();
        for (int hour = candidate.start(); hour < candidate.start() + hours; hour++) {
            used.add(new MachineHour(candidate.machine(), hour));
            used.add(new CrewHour(crew, hour));
        }
        return used;
    }
}
