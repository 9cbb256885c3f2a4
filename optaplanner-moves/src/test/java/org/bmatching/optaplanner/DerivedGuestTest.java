package org.bmatching.optaplanner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore.ONE_HARD;
import static org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore.ONE_SOFT;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.bmatching.optaplanner.School.Lesson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.score.stream.Joiners;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** The plugin as a guest: its failures are its own, and it leaves the application's search and threads as they are. */
@Timeout(240)
class DerivedGuestTest {
    /** What each weigher does first. */
    private static volatile Runnable onCall;

    /** Its second constraint prevents a proof. */
    public static class Watched implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {
                factory.forEach(Lesson.class)
                        .rewardLong(ONE_SOFT, Watched::taste)
                        .asConstraint("Taste"),
                factory.forEachUniquePair(Lesson.class, Joiners.equal(l -> l.hour))
                        .rewardLong(ONE_SOFT, (a, b) -> a.teacher == b.teacher ? 1 : 0)
                        .asConstraint("Team"),
                factory.forEachUniquePair(Lesson.class, Joiners.equal(l -> l.hour), Joiners.equal(l -> l.room))
                        .penalize(ONE_HARD)
                        .asConstraint("Room")
            };
        }

        private static long taste(Lesson lesson) {
            onCall.run();
            return lesson.taste();
        }
    }

    private static SolverConfig config() {
        return SchoolRules.config("", false)
                .withEntityClasses(Lesson.class)
                .withScoreDirectorFactory(new ScoreDirectorFactoryConfig()
                        .withConstraintProviderClass(Watched.class)
                        .withConstraintStreamImplType(ConstraintStreamImplType.BAVET))
                .withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(8000L));
    }

    /** Each new best score. */
    private static List<String> solve(SolverConfig config) {
        List<String> scores = new ArrayList<>();
        Solver<School> solver = SolverFactory.<School>create(config).buildSolver();
        solver.addEventListener(
                event -> scores.add(event.getNewBestSolution().score.toString()));
        solver.solve(School.random(new Random(1), 30, 8, 5, 0, false));
        return scores;
    }

    private static void runOutOfMemoryInThePlugin() {
        if (StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getClassName().contains("internal.guest.CostSearch")))) {
            throw new OutOfMemoryError("none left");
        }
    }

    @Test
    void aFailureCostsOneWarningAndTheApplicationSolvesAsItWouldAlone() {
        onCall = DerivedGuestTest::runOutOfMemoryInThePlugin;
        List<String> alone = solve(config());
        PrintStream before = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, UTF_8));
        System.setProperty("bmatching.strict", "false");
        try {
            assertThat(solve(BMatchingPlugin.defaults().addTo(config())))
                    .hasSizeGreaterThan(3)
                    .isEqualTo(alone);
        } finally {
            System.setProperty("bmatching.strict", "true");
            System.setErr(before);
        }
        assertThat(log.toString(UTF_8).lines().filter(line -> line.contains("WARN")))
                .singleElement()
                .asString()
                .contains("steps aside", "none left");
    }

    @Test
    void anAssertionModeThrowsTheFailure() {
        onCall = DerivedGuestTest::runOutOfMemoryInThePlugin;
        SolverConfig config =
                BMatchingPlugin.defaults().addTo(config().withEnvironmentMode(EnvironmentMode.FULL_ASSERT));
        System.setProperty("bmatching.strict", "false");
        try {
            assertThatThrownBy(() -> solve(config)).hasMessage("none left");
        } finally {
            System.setProperty("bmatching.strict", "true");
        }
    }

    @Test
    void lambdasRunOnTheSolversThread() {
        Set<Thread> threads = Collections.synchronizedSet(new HashSet<>());
        onCall = () -> threads.add(Thread.currentThread());

        assertThat(solve(BMatchingPlugin.defaults().addTo(config()))).isNotEqualTo(solve(config()));
        assertThat(threads).containsExactly(Thread.currentThread());
    }
}
