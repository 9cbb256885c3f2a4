package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.domain.variable.ShadowVariable;
import org.optaplanner.core.api.score.buildin.simple.SimpleScore;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** A slow construction heuristic on entities of two classes, with two variables and a shadow. */
@Timeout(240)
class DerivedShadowTakeoverTest {
    private static final int TALKS = 300;
    private static final int VALUES = 20;
    private static final int MOVES = TALKS * VALUES * VALUES;

    private static final AtomicInteger SOLVER_CALLS = new AtomicInteger();

    @PlanningSolution
    public static class Fair {
        @ValueRangeProvider(id = "numbers")
        List<Integer> numbers = IntStream.range(0, VALUES).boxed().toList();

        @PlanningEntityCollectionProperty
        List<Talk> talks = new ArrayList<>();

        /** Whether the last talk has the sum of all hours. */
        boolean isTied;

        @PlanningScore
        SimpleScore score;
    }

    @PlanningEntity
    public static class Talk {
        int wish;

        @PlanningVariable(valueRangeProviderRefs = "numbers")
        Integer hour;

        @PlanningVariable(valueRangeProviderRefs = "numbers", strengthComparatorClass = Falling.class)
        Integer hall;

        @ShadowVariable(variableListenerClass = Ends.class, sourceVariableName = "hour")
        Integer end;
    }

    @PlanningEntity
    public static class Keynote extends Talk {
        @ShadowVariable(variableListenerClass = Ends.class, sourceEntityClass = Talk.class, sourceVariableName = "hall")
        Integer hours;
    }

    /** The hall with the highest number is the weakest. */
    public static class Falling implements Comparator<Integer> {
        @Override
        public int compare(Integer one, Integer other) {
            return other.compareTo(one);
        }
    }

    public static final class Ends extends AfterChangeListener<Fair, Talk> {
        @Override
        public void afterVariableChanged(ScoreDirector<Fair> director, Talk talk) {
            director.beforeVariableChanged(talk, "end");
            talk.end = talk.hour == null ? null : talk.hour + 1;
            director.afterVariableChanged(talk, "end");
            Fair fair = director.getWorkingSolution();
            if (fair.isTied && fair.talks.get(TALKS - 1) instanceof Keynote last) {
                director.beforeVariableChanged(last, "hours");
                last.hours = fair.talks.stream()
                        .mapToInt(any -> any.hour == null ? 0 : any.hour)
                        .sum();
                director.afterVariableChanged(last, "hours");
            }
        }
    }

    /** Counts the solver's own calls. No rule prefers a hall. */
    public static class Rules implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {
                factory.forEach(Talk.class)
                        .penalize(SimpleScore.ONE, Rules::distance)
                        .asConstraint("Wish")
            };
        }

        private static int distance(Talk talk) {
            boolean isSolver = StackWalker.getInstance()
                    .walk(frames -> frames.limit(8)
                            .noneMatch(frame -> frame.getClassName().contains(".host.internal.")));
            SOLVER_CALLS.addAndGet(isSolver ? 1 : 0);
            return 1 + Math.abs(talk.end - talk.wish);
        }
    }

    /** Ends with the first whole plan. */
    private static Fair construct(boolean isTied, long seconds) {
        Fair fair = new Fair();
        fair.isTied = isTied;
        for (int i = 0; i < TALKS; i++) {
            fair.talks.add(i + 1 < TALKS ? new Talk() : new Keynote());
            fair.talks.get(i).wish = 1 + i % VALUES;
        }
        SolverConfig config = new SolverConfig()
                .withSolutionClass(Fair.class)
                .withEntityClasses(Talk.class, Keynote.class)
                .withScoreDirectorFactory(new ScoreDirectorFactoryConfig()
                        .withConstraintProviderClass(Rules.class)
                        .withConstraintStreamImplType(ConstraintStreamImplType.BAVET))
                .withTerminationConfig(
                        new TerminationConfig().withSecondsSpentLimit(seconds).withBestScoreLimit("-1000000"));
        SOLVER_CALLS.set(0);
        return SolverFactory.<Fair>create(SlowSteps.addTo(config)).buildSolver().solve(fair);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thePluginFinishesOneThatIsLateAndBreaksTiesByStrength(boolean isTied) {
        Fair solved = construct(isTied, 60);

        assertThat(SOLVER_CALLS.get()).isLessThan(MOVES / 4);
        assertThat(solved.talks).allMatch(talk -> talk.end == talk.hour + 1);
        assertThat(solved.talks).filteredOn(talk -> talk.hall == VALUES - 1).hasSizeGreaterThan(TALKS / 2);
    }

    @Test
    void oneThatFinishesKeepsItsPlanThoughShadowsTieEntitiesTogether() {
        Fair solved = construct(true, 1000);
        assertThat(SOLVER_CALLS.get()).isLessThan(MOVES / 4);
        assertThat(solved.talks).allMatch(talk -> talk.hall == VALUES - 1);
        assertThat(solved.score).isEqualTo(SimpleScore.of(-TALKS));
    }
}
