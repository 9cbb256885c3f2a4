package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.score.stream.Joiners;
import org.optaplanner.core.api.solver.SolutionManager;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** A construction heuristic that would miss the time limit is finished by the plugin. */
@Timeout(240)
class DerivedTakeoverTest {
    private static final int DESKS = 200;
    private static final AtomicInteger SOLVER_CALLS = new AtomicInteger();
    private static volatile boolean counts;

    @PlanningSolution
    public static class Office {
        @ValueRangeProvider
        List<Integer> desks = IntStream.range(0, DESKS).boxed().toList();

        @PlanningEntityCollectionProperty
        List<Clerk> clerks = new ArrayList<>();

        @PlanningScore
        HardMediumSoftLongScore score;
    }

    @PlanningEntity
    public static class Clerk {
        @PlanningId
        Integer id;

        @PlanningVariable(nullable = true)
        Integer desk;
    }

    /** Counts the solver's own calls. */
    public static class Rules implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {
                factory.forEachUniquePair(Clerk.class, Joiners.equal(clerk -> clerk.desk))
                        .penalize(HardMediumSoftLongScore.ONE_HARD)
                        .asConstraint("Shared desk"),
                factory.forEach(Clerk.class)
                        .rewardLong(HardMediumSoftLongScore.ONE_MEDIUM, clerk -> 1000)
                        .asConstraint("Seated"),
                factory.forEach(Clerk.class)
                        .penalizeLong(HardMediumSoftLongScore.ONE_SOFT, Rules::walk)
                        .asConstraint("Walk")
            };
        }

        private static long walk(Clerk clerk) {
            if (counts
                    && StackWalker.getInstance()
                            .walk(frames -> frames.limit(8)
                                    .noneMatch(frame -> frame.getClassName().contains(".host.internal.")))) {
                SOLVER_CALLS.incrementAndGet();
            }
            return (clerk.id * 31L + clerk.desk * 17L) % 23;
        }
    }

    private static SolverConfig config() {
        return new SolverConfig()
                .withSolutionClass(Office.class)
                .withEntityClasses(Clerk.class)
                .withScoreDirectorFactory(new ScoreDirectorFactoryConfig()
                        .withConstraintProviderClass(Rules.class)
                        .withConstraintStreamImplType(ConstraintStreamImplType.BAVET))
                .withPhases(new ConstructionHeuristicPhaseConfig(), new LocalSearchPhaseConfig())
                .withTerminationConfig(new TerminationConfig()
                        .withSecondsSpentLimit(60L)
                        .withBestScoreLimit("0hard/" + 1000 * DESKS + "medium/-1000000soft"));
    }

    private static Office office() {
        Office office = new Office();
        for (int id = 0; id < 2 * DESKS; id++) {
            office.clerks.add(new Clerk());
            office.clerks.get(id).id = id;
        }
        return office;
    }

    @Test
    void theSolverScoresNeitherThoseThatWerePlacedNorThoseLeftOut() {
        counts = true;
        Office solved = SolverFactory.<Office>create(SlowSteps.addTo(config()))
                .buildSolver()
                .solve(office());
        counts = false;

        HardMediumSoftLongScore claimed = solved.score;
        assertThat(SOLVER_CALLS.get()).isBetween(DESKS, DESKS * DESKS / 2);
        assertThat(solved.clerks.stream().map(clerk -> clerk.desk).filter(Objects::nonNull))
                .containsExactlyInAnyOrderElementsOf(solved.desks);
        assertThat(SolutionManager.<Office, HardMediumSoftLongScore>create(SolverFactory.<Office>create(config()))
                        .update(solved))
                .isEqualTo(claimed);
    }
}
