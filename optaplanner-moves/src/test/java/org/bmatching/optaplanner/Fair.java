package org.bmatching.optaplanner;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.bmatching.api.Certificate;
import org.bmatching.api.CertificateListener;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingEdge;
import org.bmatching.api.MatchingVertex;
import org.optaplanner.core.api.domain.entity.PinningFilter;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactCollectionProperty;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;

/** A domain with every way of writing an edge: ranges on the entity and on the solution, nullable or not, and subclasses. */
@PlanningSolution
public class Fair implements CertificateListener {
    static final Class<?>[] ENTITIES = {Required.class, Optional.class, Shared.class, Plain.class, Tour.class};

    @ProblemFactCollectionProperty
    List<Stall> stalls = new ArrayList<>();

    @PlanningEntityCollectionProperty
    List<Visit> visits = new ArrayList<>();

    @ValueRangeProvider(id = "shared")
    List<Boolean> shared = List.of(false, true);

    @PlanningScore
    HardSoftLongScore score;

    AtomicReference<Certificate> heard = new AtomicReference<>();

    @Override
    public void certified(Certificate certificate) {
        heard.set(certificate);
    }

    record Stall(int number, int vertexCapacity) implements MatchingVertex {}

    /** Pins the visits that say so. */
    public static final class Pinned implements PinningFilter<Fair, Visit> {
        @Override
        public boolean accept(Fair fair, Visit visit) {
            return visit.pinned;
        }
    }

    /** What all entities have, and a way to reach the variable whatever its class. */
    abstract static class Visit {
        @PlanningId
        int id;

        boolean pinned;

        long weight;

        /** Earned beside the weight, by a side constraint. */
        long bonus;

        List<Stall> stalls = List.of();

        List<Boolean> own = List.of(false, true);

        abstract Object get();

        abstract void set(Object value);

        abstract List<Object> range(Fair fair);

        boolean isOn() {
            return Objects.equals(get(), true);
        }

        public long edgeWeight() {
            return weight;
        }

        public List<Stall> edgeVertices() {
            return stalls;
        }

        static List<Object> values(List<?> range, boolean nullable) {
            List<Object> values = new ArrayList<>(range);
            if (nullable) {
                values.add(null);
            }
            return values;
        }
    }

    /** An edge whose Boolean needs a value from a range of its own. */
    @PlanningEntity(pinningFilter = Pinned.class)
    public static class Required extends Visit implements MatchingEdge {
        @PlanningVariable(valueRangeProviderRefs = "own")
        Boolean on;

        @ValueRangeProvider(id = "own")
        public List<Boolean> getOwn() {
            return own;
        }

        @Override
        Object get() {
            return on;
        }

        @Override
        void set(Object value) {
            on = (Boolean) value;
        }

        @Override
        List<Object> range(Fair fair) {
            return values(own, false);
        }
    }

    /** An edge with a nullable Boolean and a range of its own. */
    @PlanningEntity(pinningFilter = Pinned.class)
    public static class Optional extends Visit implements MatchingEdge {
        @PlanningVariable(valueRangeProviderRefs = "optional", nullable = true)
        Boolean chosen;

        @ValueRangeProvider(id = "optional")
        public List<Boolean> getOwn() {
            return own;
        }

        @Override
        Object get() {
            return chosen;
        }

        @Override
        void set(Object value) {
            chosen = (Boolean) value;
        }

        @Override
        List<Object> range(Fair fair) {
            return values(own, true);
        }
    }

    /** An edge with a nullable Boolean whose range is on the solution. */
    @PlanningEntity(pinningFilter = Pinned.class)
    public static class Shared extends Visit implements MatchingEdge {
        @PlanningVariable(valueRangeProviderRefs = "shared", nullable = true)
        Boolean taken;

        @Override
        Object get() {
            return taken;
        }

        @Override
        void set(Object value) {
            taken = (Boolean) value;
        }

        @Override
        List<Object> range(Fair fair) {
            return values(fair.shared, true);
        }
    }

    /** No edge, though its subclass is. */
    @PlanningEntity(pinningFilter = Pinned.class)
    public static class Plain extends Visit {
        @PlanningVariable(valueRangeProviderRefs = "shared")
        Boolean booked;

        @Override
        Object get() {
            return booked;
        }

        @Override
        void set(Object value) {
            booked = (Boolean) value;
        }

        @Override
        List<Object> range(Fair fair) {
            return values(fair.shared, false);
        }
    }

    static class Unannotated extends Plain implements MatchingEdge {}

    /** Visits one of its stalls, or none. */
    @PlanningEntity(pinningFilter = Pinned.class)
    public static class Tour extends Visit implements MatchingAssignment<Stall> {
        @PlanningVariable(valueRangeProviderRefs = "stalls", nullable = true)
        Stall stall;

        @ValueRangeProvider(id = "stalls")
        public List<Stall> getChoices() {
            return stalls;
        }

        @Override
        Object get() {
            return stall;
        }

        @Override
        void set(Object value) {
            stall = (Stall) value;
        }

        @Override
        List<Object> range(Fair fair) {
            return values(stalls, true);
        }

        @Override
        boolean isOn() {
            return stall != null;
        }

        @Override
        public long edgeWeight(Stall value) {
            return weight + value.number;
        }

        @Override
        public List<Stall> edgeVertices(Stall value) {
            return List.of(value);
        }
    }

    /** The ready-made constraints for each class, and the bonus. */
    public static class Rules implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            List<Constraint> constraints = new ArrayList<>();
            for (MatchingConstraints<?> matching : List.of(
                    MatchingConstraints.forSelection(factory, Required.class, visit -> visit.on),
                    MatchingConstraints.forSelection(factory, Optional.class, visit -> visit.chosen),
                    MatchingConstraints.forSelection(factory, Shared.class, visit -> visit.taken),
                    MatchingConstraints.forSelection(factory, Unannotated.class, visit -> visit.booked),
                    MatchingConstraints.forAssignment(factory, Tour.class, visit -> visit.stall))) {
                constraints.add(
                        constraints.size() == 2
                                ? matching.capacity(HardSoftLongScore.ONE_HARD, Stall.class)
                                : matching.capacity(HardSoftLongScore.ONE_HARD));
                constraints.add(matching.weight(HardSoftLongScore.ONE_SOFT));
            }
            constraints.add(factory.forEachIncludingNullVars(Visit.class)
                    .filter(Visit::isOn)
                    .impactLong(HardSoftLongScore.ONE_SOFT, visit -> visit.bonus)
                    .asConstraint("bonus"));
            return constraints.toArray(Constraint[]::new);
        }
    }

    /** The weight of the selected edges, with no part of the plugin. */
    long weight() {
        return visits.stream()
                .filter(Visit::isOn)
                .mapToLong(visit -> visit instanceof Tour tour ? tour.weight + tour.stall.number : visit.weight)
                .sum();
    }

    long overload() {
        return stalls.stream()
                .mapToLong(stall -> Math.max(
                        0,
                        visits.stream()
                                        .filter(visit -> visit.isOn()
                                                && (visit instanceof Tour tour
                                                        ? stall.equals(tour.stall)
                                                        : visit.stalls.contains(stall)))
                                        .count()
                                - stall.vertexCapacity))
                .sum();
    }
}
