package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingEdge;
import org.bmatching.api.MatchingVertex;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.SideConstraints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.score.buildin.bendable.BendableScore;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;
import org.optaplanner.core.api.score.buildin.hardsoftbigdecimal.HardSoftBigDecimalScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** Every kind of score, and the set-ups that must fail at the start. */
@Timeout(120)
class DomainsTest {
    record Seat(int number, int vertexCapacity) implements MatchingVertex {}

    @PlanningEntity
    static class Pick implements MatchingEdge {
        long weight;
        Supplier<List<? extends MatchingVertex>> seats;

        @ValueRangeProvider(id = "choices")
        List<Boolean> choices = List.of(false, true);

        @PlanningVariable(valueRangeProviderRefs = "choices")
        Boolean taken;

        @Override
        public long edgeWeight() {
            return weight;
        }

        @Override
        public List<? extends MatchingVertex> edgeVertices() {
            return seats.get();
        }
    }

    @PlanningSolution
    abstract static class Picks {
        @PlanningEntityCollectionProperty
        List<Pick> picks = new ArrayList<>();
    }

    @PlanningSolution
    static class WithInts extends Picks {
        @PlanningScore
        HardSoftScore score;
    }

    @PlanningSolution
    static class WithMedium extends Picks {
        @PlanningScore
        HardMediumSoftLongScore score;
    }

    @PlanningSolution
    static class WithDecimals extends Picks {
        @PlanningScore
        HardSoftBigDecimalScore score;
    }

    @PlanningSolution
    static class WithBendable extends Picks {
        @PlanningScore(bendableHardLevelsSize = 2, bendableSoftLevelsSize = 2)
        BendableScore score;
    }

    public static class Ints implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return both(factory, HardSoftScore.ONE_HARD, HardSoftScore.ONE_SOFT);
        }
    }

    public static class Backwards implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return both(factory, HardSoftScore.ONE_HARD, HardSoftScore.ZERO);
        }
    }

    public static class Medium implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return both(factory, HardMediumSoftLongScore.ONE_HARD, HardMediumSoftLongScore.ONE_MEDIUM);
        }
    }

    public static class Cents implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return both(
                    factory, HardSoftBigDecimalScore.ONE_HARD, HardSoftBigDecimalScore.ofSoft(new BigDecimal("0.01")));
        }
    }

    public static class Bendable implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return both(factory, BendableScore.ofHard(2, 2, 1, 1), BendableScore.ofSoft(2, 2, 1, 1));
        }
    }

    private static <C extends Score<C>> Constraint[] both(ConstraintFactory factory, C capacity, C weight) {
        MatchingConstraints<Pick> matching = MatchingConstraints.forSelection(factory, Pick.class, pick -> pick.taken);
        return new Constraint[] {matching.capacity(capacity), matching.weight(weight)};
    }

    static Stream<Arguments> everyKindOfScoreReachesTheOptimum() {
        return Stream.of(
                Arguments.of(new WithInts(), Ints.class), Arguments.of(new WithMedium(), Medium.class),
                Arguments.of(new WithDecimals(), Cents.class), Arguments.of(new WithBendable(), Bendable.class));
    }

    @ParameterizedTest
    @MethodSource
    void everyKindOfScoreReachesTheOptimum(Picks problem, Class<? extends ConstraintProvider> constraints) {
        // The greedy takes the middle edge of this path; the two ends together are better.
        add(problem, 4, 1, 2);
        add(problem, 5, 2, 3);
        add(problem, 4, 3, 4);
        for (ConstraintStreamImplType streams : ConstraintStreamImplType.values()) {
            SolverConfig config = config(
                            problem, constraints, BMatchingPlugin.defaults().withPresolve(PresolveOptions.none()))
                    .withConstraintStreamImplType(streams);
            assertThat(solve(config, problem).picks)
                    .extracting(pick -> pick.taken)
                    .containsExactly(true, false, true);
        }
    }

    @Test
    void anEntityWhoseRangeHasOneBooleanGetsThatOne() {
        Picks problem = new WithInts();
        add(problem, 1, 1).choices = List.of(true);
        add(problem, 9, 1, 2);
        add(problem, 9, 2).choices = List.of(false);
        add(problem, 2, 2);
        assertThat(solve(config(problem, Ints.class, BMatchingPlugin.defaults()), problem).picks)
                .extracting(pick -> pick.taken)
                .containsExactly(true, false, false, true);
    }

    @Test
    void badAnswersFromTheUsersClassesAreExplained() {
        assertRefused(pick -> pick.seats = () -> null, "DomainsTest$Pick) returns null");
        assertRefused(pick -> pick.seats = () -> Collections.singletonList(null), "has a null among");
        assertRefused(pick -> pick.seats = () -> List.of(new Seat(1, -1)), "DomainsTest$Seat) has a negative capacity");
        assertRefused(pick -> pick.seats = () -> List.<MatchingVertex>of(() -> (int) pick.weight), "has no equals");
        assertRefused(pick -> pick.weight = Long.MAX_VALUE, "takes the total past");
        assertRefused(pick -> pick.weight = Integer.MAX_VALUE, "HardSoftLongScore");
    }

    @Test
    void aScoreThatContradictsTheDeclarationIsExplained() {
        Picks problem = new WithInts();
        add(problem, 4, 1);
        SolverConfig config =
                config(problem, Backwards.class, BMatchingPlugin.defaults().withSideConstraints(SideConstraints.NONE));
        assertThatThrownBy(() -> solve(config, problem)).hasMessageContainingAll("WithInts", "Maybe reward edgeWeight");
    }

    @PlanningEntity
    static class TwoSwitches extends Pick {
        @PlanningVariable(valueRangeProviderRefs = "choices")
        Boolean insured;
    }

    @PlanningEntity
    static class TwoNumbers implements MatchingAssignment<Integer> {
        @ValueRangeProvider
        List<Integer> numbers = List.of(1);

        @PlanningVariable
        Integer number;

        @PlanningVariable
        Integer other;

        @Override
        public long edgeWeight(Integer value) {
            return value;
        }

        @Override
        public List<Seat> edgeVertices(Integer value) {
            return List.of();
        }
    }

    @Test
    void wrongEntityClassesAreNamedWithTheirFix() {

        SolverConfig config = new SolverConfig().withSolutionClass(WithInts.class);
        assertThatThrownBy(() -> BMatchingPlugin.defaults().addTo(config.withEntityClasses(TwoNumbers.class)))
                .hasMessageContainingAll("TwoNumbers", "implement MatchingCombination");
        config.withEntityClasses(Pick.class, TwoSwitches.class);
        assertThatThrownBy(() -> BMatchingPlugin.defaults().addTo(config))
                .hasMessageContainingAll("TwoSwitches", "variableName");
        assertThat(BMatchingPlugin.defaults()
                        .withVariableName("taken")
                        .addTo(config)
                        .getPhaseConfigList())
                .hasSize(3);
    }

    private static void assertRefused(Consumer<Pick> mistake, String message) {
        Picks problem = new WithInts();
        add(problem, 1, 1);
        mistake.accept(add(problem, 1, 2));
        assertThatThrownBy(() -> solve(config(problem, Ints.class, BMatchingPlugin.defaults()), problem))
                .hasMessageContainingAll(message, "Maybe");
    }

    private static Pick add(Picks problem, long weight, int... seats) {
        Pick pick = new Pick();
        pick.weight = weight;
        pick.seats = () ->
                Arrays.stream(seats).mapToObj(number -> new Seat(number, 1)).toList();
        problem.picks.add(pick);
        return pick;
    }

    private static SolverConfig config(
            Picks problem, Class<? extends ConstraintProvider> constraints, BMatchingPlugin plugin) {
        SolverConfig config = plugin.addTo(new SolverConfig()
                .withSolutionClass(problem.getClass())
                .withEntityClasses(Pick.class)
                .withConstraintProviderClass(constraints)
                .withConstraintStreamImplType(ConstraintStreamImplType.BAVET)
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT));
        Markets.search(config).setTerminationConfig(new TerminationConfig().withStepCountLimit(20));
        return config;
    }

    private static Picks solve(SolverConfig config, Picks problem) {
        return SolverFactory.<Picks>create(config).buildSolver().solve(problem);
    }
}
