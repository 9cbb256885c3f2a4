package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.bmatching.api.Bounded;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.internal.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactProperty;
import org.optaplanner.core.api.domain.solution.cloner.DeepPlanningClone;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.api.solver.change.ProblemChange;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.optaplanner.core.impl.solver.DefaultSolver;

/** Proofs that end a solve, against brute force, while settings and the problem change under them. */
@Timeout(240)
class DerivedProofsTest {
    private static final String WHOLE = "weights taste,weights no room,vertices seats,vertices room";

    private static final long LIMIT = 20_000;

    /** A setting outside the solution. */
    private static volatile int factor;

    /** Its weigher keeps the setting as it was when the constraints were defined. */
    public static class Configured implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            int own = factor;
            return new Constraint[] {
                factory.forEach(School.Lesson.class)
                        .rewardLong(HardMediumSoftLongScore.ONE_SOFT, l -> (l.taste() * own) % 7)
                        .asConstraint("Taste"),
                SchoolRules.ALL.get("vertices room").apply(factory).asConstraint("Room")
            };
        }
    }

    private static SolverConfig plugged(SolverConfig config) {
        return BMatchingPlugin.defaults()
                .withEndOnProof(true)
                .addTo(config.withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(LIMIT)));
    }

    private static boolean endedByProof(Solver<School> solver) {
        return ((DefaultSolver<School>) solver).getSolverScope().getScoreCalculationCount() < LIMIT;
    }

    @Test
    void aSettingThatChangesAfterTheSolverWasBuiltGivesNoFalseProof() {
        for (int seed = 0; seed < Seeds.of(24); seed++) {
            factor = 1 + seed % 3;
            SolverFactory<School> factory = SolverFactory.create(plugged(SchoolRules.config("", false)
                    .withScoreDirectorFactory(new ScoreDirectorFactoryConfig()
                            .withConstraintProviderClass(Configured.class)
                            .withConstraintStreamImplType(ConstraintStreamImplType.BAVET))));
            Solver<School> solver = factory.buildSolver();
            factor = seed % 2 == 0 ? factor : 6;

            School solved = solver.solve(School.random(new Random(seed), 3, 2, 2, 0, false));

            assertThat(endedByProof(solver)).as("seed %d", seed).isEqualTo(seed % 2 == 0);
            assertThat(solved.score).as("seed %d", seed).isEqualTo(DerivedBoundsTest.optimum(factory, solved));
        }
    }

    @Test
    void aProblemChangeIsReadBeforeTheNextProof() {
        SolverFactory<School> factory = SolverFactory.create(plugged(SchoolRules.config(WHOLE, false)));
        for (int seed = 0; seed < Seeds.of(60); seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            int size = random.nextInt(8);
            ProblemChange<School> change = seed % 2 == 0
                    ? (working, director) ->
                            director.changeProblemProperty(working.rooms.get(0), room -> room.seats = size)
                    : (working, director) ->
                            director.changeProblemProperty(working.lessons.get(0), lesson -> lesson.pupils = size);
            Solver<School> solver = factory.buildSolver();
            int[] events = {seed / 2 % 2};
            solver.addEventListener(event -> {
                if (events[0]-- == 0) {
                    solver.addProblemChange(change);
                }
            });

            School solved = solver.solve(School.random(random, 3, 2, 2, 0, false));

            assertThat(endedByProof(solver)).as("seed %d", seed).isTrue();
            assertThat(solved.score).as("seed %d", seed).isEqualTo(DerivedBoundsTest.optimum(factory, solved));
        }
    }

    @Test
    void aProofEndsTheSolveWithEitherKindOfStreams() {
        for (ConstraintStreamImplType streams : ConstraintStreamImplType.values()) {
            Solver<School> solver = SolverFactory.<School>create(
                            plugged(SchoolRules.config(WHOLE, false).withConstraintStreamImplType(streams)))
                    .buildSolver();
            solver.solve(School.random(new Random(1), 12, 4, 3, 0, false));
            assertThat(endedByProof(solver)).as("%s", streams).isTrue();
        }
    }

    @Test
    void unlessAskedToAProofEndsNothing() {
        SolverConfig config = SchoolRules.config(WHOLE, false)
                .withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(LIMIT));
        SolverFactory<School> factory =
                SolverFactory.create(BMatchingPlugin.defaults().addTo(config.copyConfig()));
        Solver<School> solver = factory.buildSolver();
        School solved = solver.solve(School.random(new Random(1), 3, 2, 2, 0, false));
        assertThat(endedByProof(solver)).isFalse();
        assertThat(solved.score).isEqualTo(DerivedBoundsTest.optimum(factory, solved));

        Solver<School> declared = SolverFactory.<School>create(BMatchingPlugin.defaults()
                        .withSideConstraints(SideConstraints.NONE)
                        .addTo(config))
                .buildSolver();
        declared.solve(School.random(new Random(1), 3, 2, 2, 0, false));
        assertThat(endedByProof(declared)).isTrue();
    }

    /** Rewards one option of one lesson more when the solver asks than when the plugin does. */
    public static class TwoFaced implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {
                factory.forEach(School.Lesson.class)
                        .rewardLong(HardMediumSoftLongScore.ONE_SOFT, TwoFaced::taste)
                        .asConstraint("Taste"),
                SchoolRules.ALL.get("vertices room").apply(factory).asConstraint("Room")
            };
        }

        private static long taste(School.Lesson lesson) {
            boolean isSpecial = lesson.id == factor
                    && lesson.hour == factor % 6
                    && lesson.room.id == factor % 5
                    && StackWalker.getInstance()
                            .walk(frames -> frames.noneMatch(
                                    frame -> frame.getClassName().equals(Rule.class.getName())));
            return lesson.taste() + (isSpecial ? 100L : 0L);
        }
    }

    @Test
    void aDifferenceInAnyOneOptionPreventsTheBound() {
        SolverConfig config = SchoolRules.config("", false)
                .withScoreDirectorFactory(new ScoreDirectorFactoryConfig()
                        .withConstraintProviderClass(TwoFaced.class)
                        .withConstraintStreamImplType(ConstraintStreamImplType.BAVET));
        for (int special = -1; special < 30; special += 3) {
            factor = special;
            ScoreBound bound = BMatchingPlugin.defaults()
                    .bound(config, School.random(new Random(1), 30, 6, 5, 0, false), SolveOptions.defaults())
                    .bound();
            assertThat(bound.bound().isPresent())
                    .as("lesson %d: %s", factor, bound)
                    .isEqualTo(factor < 0);
        }
    }

    /** A fact that is cloned with the plan, since it holds entities. */
    @DeepPlanningClone
    static class Team {
        List<School.Lesson> lessons;
    }

    /** A school with such a fact. */
    @PlanningSolution
    public static class WithTeam extends School {
        @ProblemFactProperty
        Team team = new Team();
    }

    /** Reads the plan through the fact. */
    public static class TeamRules implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {
                factory.forEach(School.Lesson.class)
                        .join(Team.class)
                        .filter((lesson, team) -> team.lessons.stream().anyMatch(any -> any.hour == null))
                        .penalize(HardMediumSoftLongScore.ONE_HARD)
                        .asConstraint("Team")
            };
        }
    }

    @Test
    void aFactThatHoldsEntitiesGivesNoVerdictOnFeasibility() {
        School plain = School.random(new Random(1), 3, 2, 2, 0, false);
        WithTeam school = new WithTeam();
        school.rooms = plain.rooms;
        school.hours = plain.hours;
        school.lessons = plain.lessons;
        school.team.lessons = new ArrayList<>(plain.lessons);
        SolverConfig config = SchoolRules.config("", false)
                .withSolutionClass(WithTeam.class)
                .withScoreDirectorFactory(new ScoreDirectorFactoryConfig()
                        .withConstraintProviderClass(TeamRules.class)
                        .withConstraintStreamImplType(ConstraintStreamImplType.BAVET));

        ScoreBound bound = BMatchingPlugin.defaults()
                .bound(config, school, SolveOptions.defaults())
                .bound();

        assertThat(bound.optimal()).as("%s", bound).isTrue();
        assertThat(BMatchingPlugin.defaults().diagnose(config, school).causes()).isEmpty();
    }

    @Test
    void aPlanThatCouldNotBeMadeDoesNotShowAsAPerfectScore() {
        School school = School.random(new Random(1), 1, 2, 3, 0, false);
        Bounded<School> bounded = BMatchingPlugin.defaults()
                .bound(SchoolRules.config("vertices idle", false), school, SolveOptions.defaults());

        assertThat(bounded.bound().optimal()).isFalse();
        assertThat(bounded.bound().score()).isNotEqualTo("0hard/0medium/0soft");
    }
}
