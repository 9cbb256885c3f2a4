package org.bmatching.timefold;

import static org.assertj.core.api.Assertions.assertThat;

import ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;
import ai.timefold.solver.core.api.score.stream.Joiners;
import ai.timefold.solver.core.api.solver.SolutionManager;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import java.util.List;
import java.util.Random;
import org.bmatching.api.ConstraintReading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/** What only Timefold has. */
@Timeout(120)
class DerivedTimefoldTest {
    @Test
    void recommendationsAreTheSameWithThePlugin() {
        assertThat(recommend(BMatchingPlugin.defaults().addTo(config())))
                .isNotEmpty()
                .isEqualTo(recommend(config()));
    }

    private static SolverConfig config() {
        return SchoolRules.config("weights taste,vertices room", false).withEntityClasses(School.Lesson.class);
    }

    private static List<String> recommend(SolverConfig config) {
        School school = School.random(new Random(1), 3, 3, 2, 0, false);
        for (School.Lesson lesson : school.lessons.subList(1, 3)) {
            lesson.hour = lesson.id;
            lesson.room = school.rooms.get(0);
        }
        return SolutionManager.<School, HardMediumSoftLongScore>create(SolverFactory.<School>create(config))
                .recommendAssignment(school, school.lessons.get(0), lesson -> lesson.hour)
                .stream()
                .map(one -> one.proposition() + " " + one.scoreAnalysisDiff().score())
                .toList();
    }

    /** Lessons whose ids are in a clash must not share an hour. */
    public static class Precomputed implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {
                factory.precompute(own -> own.forEachUnfiltered(School.Lesson.class)
                                .join(School.Lesson.class, Joiners.equal(l -> l.teacher), Joiners.lessThan(l -> l.id)))
                        .filter((a, b) -> a.hour != null && a.hour.equals(b.hour))
                        .penalize(HardMediumSoftLongScore.ONE_HARD)
                        .asConstraint("Teacher"),
                SchoolRules.ALL.get("weights taste").apply(factory).asConstraint("Taste")
            };
        }
    }

    @Test
    @DisabledIfSystemProperty(named = "solver.version", matches = "1.27.0", disabledReason = "It has no precompute.")
    void precomputedStreamsAreRead() {
        SolverConfig config = config().withScoreDirectorFactory(
                        new ScoreDirectorFactoryConfig().withConstraintProviderClass(Precomputed.class))
                .withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(5000L));
        School school = School.random(new Random(2), 4, 3, 1, 0, false);
        assertThat(BMatchingPlugin.defaults().explain(config, school).constraints())
                .noneMatch(one -> one.role() == ConstraintReading.Role.SIDE_CONSTRAINT);

        SolverFactory<School> factory =
                SolverFactory.create(BMatchingPlugin.defaults().addTo(config));

        assertThat(factory.buildSolver().solve(school).score).isEqualTo(DerivedBoundsTest.optimum(factory, school));
    }
}
