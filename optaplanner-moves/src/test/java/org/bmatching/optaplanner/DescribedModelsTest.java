package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.api.Certificate;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingCombination;
import org.bmatching.api.MatchingVertex;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.domain.constraintweight.ConstraintConfiguration;
import org.optaplanner.core.api.domain.constraintweight.ConstraintConfigurationProvider;
import org.optaplanner.core.api.domain.constraintweight.ConstraintWeight;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactCollectionProperty;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.bendablebigdecimal.BendableBigDecimalScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.score.stream.Joiners;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** Required variables, combinations, demands and minimums through the interfaces, and weights that are configured. */
@Timeout(120)
class DescribedModelsTest {
    record Van(int number, long vertexMinimum, int vertexCapacity) implements MatchingVertex {}

    record Dock(int van, int day) implements MatchingVertex {
        @Override
        public int vertexCapacity() {
            return 1;
        }
    }

    @PlanningEntity
    static class Parcel implements MatchingAssignment<Van> {
        @PlanningId
        Integer id;

        int kilos;

        @PlanningVariable
        Van van;

        @Override
        public long edgeWeight(Van value) {
            return -((id * 5L + value.number * 3L) % 7);
        }

        @Override
        public List<Van> edgeVertices(Van value) {
            return List.of(value);
        }

        @Override
        public long edgeDemand(Van value, MatchingVertex vertex) {
            return kilos;
        }
    }

    @PlanningEntity
    static class Visit implements MatchingCombination {
        @PlanningId
        Integer id;

        @PlanningVariable
        Van van;

        @PlanningVariable
        Integer day;

        @Override
        public long edgeWeight() {
            return (id + 1L) * (day + 2L * van.number);
        }

        @Override
        public List<Dock> edgeVertices() {
            return List.of(new Dock(van.number, day));
        }
    }

    @ConstraintConfiguration
    static class Rates {
        @ConstraintWeight("Load")
        BendableBigDecimalScore load = HARD;

        @ConstraintWeight("Cost")
        BendableBigDecimalScore cost = BendableBigDecimalScore.ofSoft(2, 2, 1, new BigDecimal("0.25"));
    }

    @PlanningSolution
    static class Depot {
        @ProblemFactCollectionProperty
        @ValueRangeProvider
        List<Van> vans = List.of(new Van(0, 4, 7), new Van(1, 4, 7), new Van(2, 4, 7));

        @ValueRangeProvider
        List<Integer> days = List.of(0, 1);

        @PlanningEntityCollectionProperty
        List<Parcel> parcels = new ArrayList<>();

        @PlanningEntityCollectionProperty
        List<Visit> visits = new ArrayList<>();

        @PlanningScore(bendableHardLevelsSize = 2, bendableSoftLevelsSize = 2)
        BendableBigDecimalScore score;
    }

    @PlanningSolution
    static class RatedDepot extends Depot {
        @ConstraintConfigurationProvider
        Rates rates = new Rates();
    }

    private static final BendableBigDecimalScore HARD = BendableBigDecimalScore.ofHard(2, 2, 1, BigDecimal.ONE);
    private static final BendableBigDecimalScore SOFT = BendableBigDecimalScore.ofSoft(2, 2, 1, BigDecimal.ONE);

    public static class ReadyMade implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            MatchingConstraints<Parcel> parcels =
                    MatchingConstraints.forAssignment(factory, Parcel.class, parcel -> parcel.van);
            return new Constraint[] {
                parcels.capacity(HARD),
                parcels.minimum(HARD, Van.class),
                parcels.weight(SOFT),
                factory.forEachUniquePair(
                                Visit.class, Joiners.equal(visit -> visit.van), Joiners.equal(visit -> visit.day))
                        .penalize(HARD)
                        .asConstraint("Dock"),
                factory.forEachUniquePair(Visit.class, Joiners.equal(visit -> visit.van))
                        .filter((a, b) -> a.id + b.id == 5)
                        .penalize(HARD)
                        .asConstraint("Left out"),
                factory.forEach(Visit.class)
                        .rewardBigDecimal(SOFT, visit -> BigDecimal.valueOf(visit.edgeWeight()))
                        .asConstraint("Worth")
            };
        }
    }

    public static class Rated implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {
                factory.forEach(Parcel.class)
                        .groupBy(parcel -> parcel.van, ConstraintCollectors.sum(parcel -> parcel.kilos))
                        .filter((van, kilos) -> kilos > 7 || kilos < 4)
                        .penalizeConfigurable()
                        .asConstraint("Load"),
                factory.forEach(Parcel.class)
                        .penalizeConfigurableBigDecimal(
                                parcel -> BigDecimal.valueOf(-parcel.edgeWeight(parcel.van) * 5, 1))
                        .asConstraint("Cost")
            };
        }
    }

    private static <T extends Depot> T filled(T depot, int parcels, int visits) {
        for (int i = 0; i < parcels; i++) {
            Parcel parcel = new Parcel();
            parcel.id = i;
            parcel.kilos = 1 + i * 3 % 4;
            depot.parcels.add(parcel);
        }
        for (int i = 0; i < visits; i++) {
            depot.visits.add(new Visit());
            depot.visits.get(i).id = i;
        }
        return depot;
    }

    private static SolverConfig config(Class<?> solution, Class<? extends ConstraintProvider> rules) {
        return new SolverConfig()
                .withSolutionClass(solution)
                .withEntityClasses(Parcel.class, Visit.class)
                .withConstraintProviderClass(rules)
                .withConstraintStreamImplType(ConstraintStreamImplType.BAVET)
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT);
    }

    /** The least cost of the parcels within the vans' limits. */
    private static long leastCost(Depot depot) {
        long least = Long.MAX_VALUE;
        for (int plan = 0; plan < Math.pow(3, depot.parcels.size()); plan++) {
            int[] loads = new int[3];
            long cost = 0;
            for (int i = 0, rest = plan; i < depot.parcels.size(); i++, rest /= 3) {
                loads[rest % 3] += depot.parcels.get(i).kilos;
                cost -= depot.parcels.get(i).edgeWeight(depot.vans.get(rest % 3));
            }
            least = Arrays.stream(loads).allMatch(load -> load >= 4 && load <= 7) ? Math.min(least, cost) : least;
        }
        return least;
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7, 8})
    void requiredVariablesWithDemandsAndMinimumsAreProven(int parcels) {
        Depot depot = filled(new Depot(), parcels, 0);
        BMatchingPlugin plugin = BMatchingPlugin.defaults().withSideConstraints(SideConstraints.NONE);
        SolverFactory<Depot> factory = SolverFactory.create(plugin.addTo(config(Depot.class, ReadyMade.class)));
        Depot solved = factory.buildSolver().solve(depot);
        assertThat(solved.score).isEqualTo(SOFT.multiply((double) -leastCost(depot)));
        assertThat(plugin.certify(factory, depot, SolveOptions.defaults()).certificate())
                .extracting(Certificate::status, Certificate::weight)
                .containsExactly(Status.OPTIMAL, -leastCost(depot));
    }

    @Test
    void combinationsGainTheHardRuleThatTheirDescriptionLeavesOut() {
        Depot depot = filled(new Depot(), 6, 4);
        SolverConfig config = config(Depot.class, ReadyMade.class);
        assertThat(BMatchingPlugin.defaults().explain(config, depot).toString())
                .contains(
                        "Left out: Its conflicts",
                        "Parcel capacity: It is one of the ready-made",
                        "Worth: The interfaces give");
        BMatchingPlugin.defaults().addTo(config);
        Markets.search(config).setTerminationConfig(new TerminationConfig().withStepCountLimit(200));
        // Visits 3 and 2 may not share the best van, so 3 and 1 get it, and 2 and 0 the next.
        assertThat(SolverFactory.<Depot>create(config).buildSolver().solve(depot).score)
                .isEqualTo(SOFT.multiply(4.0 * 5 + 2 * 4 + 3 * 3 + 2 - (double) leastCost(depot)));
    }

    @Test
    void configuredDecimalWeightsGiveAnExactBound() {
        RatedDepot depot = filled(new RatedDepot(), 8, 0);
        depot.rates.cost = BendableBigDecimalScore.ofSoft(2, 2, 0, new BigDecimal("0.3"));
        ScoreBound bound = BMatchingPlugin.defaults()
                .bound(config(RatedDepot.class, Rated.class), depot, SolveOptions.defaults())
                .bound();
        assertThat(bound.optimal()).isTrue();
        assertThat(bound.levels().get(2)).isEqualByComparingTo(BigDecimal.valueOf(-15 * leastCost(depot), 2));
    }
}
