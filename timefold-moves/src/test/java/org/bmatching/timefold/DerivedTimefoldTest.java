package org.bmatching.timefold;

import static org.assertj.core.api.Assertions.assertThat;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.lookup.PlanningId;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import ai.timefold.solver.core.api.score.buildin.hardsoft.HardSoftScore;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;
import ai.timefold.solver.core.api.score.stream.Joiners;
import ai.timefold.solver.core.api.solver.SolutionManager;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.bmatching.api.ConstraintReading;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingVertex;
import org.bmatching.api.SolveOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only Timefold has. */
@Timeout(120)
class DerivedTimefoldTest {
    @Test
    void recommendationsAreTheSameWithThePlugin() {
        assertThat(recommend(BMatchingPlugin.defaults().addTo(config())))
                .isNotEmpty()
                .isEqualTo(recommend(config()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void recommendationsAreTheSameWithMatchingInterfaces(boolean hasOwnPhases) {
        Supplier<SolverConfig> plain = () -> {
            SolverConfig config = new SolverConfig()
                    .withSolutionClass(Course.class)
                    .withEntityClasses(Seat.class)
                    .withConstraintProviderClass(SeatRules.class)
                    .withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(2000L));
            return hasOwnPhases
                    ? config.withPhases(new ConstructionHeuristicPhaseConfig(), new LocalSearchPhaseConfig())
                    : config;
        };
        SolverFactory<Course> ours =
                SolverFactory.create(BMatchingPlugin.defaults().addTo(plain.get()));
        Course solved = ours.buildSolver().solve(new Course());
        assertThat(solved.score).isEqualTo(HardSoftScore.of(0, 14));
        assertThat(recommend(ours, solved)).hasSize(3).isEqualTo(recommend(SolverFactory.create(plain.get()), solved));
    }

    private static List<String> recommend(SolverFactory<Course> factory, Course course) {
        return SolutionManager.<Course, HardSoftScore>create(factory)
                .recommendAssignment(course, course.seats.get(0), seat -> seat.row)
                .stream()
                .map(one -> one.proposition() + " " + one.scoreAnalysisDiff().score())
                .toList();
    }

    record Row(int number) implements MatchingVertex {
        @Override
        public int vertexCapacity() {
            return 1;
        }
    }

    @PlanningEntity
    static class Seat implements MatchingAssignment<Integer> {
        @PlanningId
        Integer id;

        @PlanningVariable
        Integer row;

        Seat() {}

        Seat(int id) {
            this.id = id;
        }

        @Override
        public long edgeWeight(Integer value) {
            return (long) id * value;
        }

        @Override
        public List<Row> edgeVertices(Integer value) {
            return List.of(new Row(value));
        }
    }

    /** Three seats for three rows. */
    @PlanningSolution
    public static class Course {
        @ValueRangeProvider
        List<Integer> rows = List.of(1, 2, 3);

        @PlanningEntityCollectionProperty
        List<Seat> seats = new ArrayList<>(List.of(new Seat(1), new Seat(2), new Seat(3)));

        @PlanningScore
        HardSoftScore score;
    }

    /** The ready-made constraints. */
    public static class SeatRules implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            MatchingConstraints<Seat> seats = MatchingConstraints.forAssignment(factory, Seat.class, seat -> seat.row);
            return new Constraint[] {seats.capacity(HardSoftScore.ONE_HARD), seats.weight(HardSoftScore.ONE_SOFT)};
        }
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
                factory.precompute(
                                own -> own.forEachUnfiltered(School.Room.class).join(School.Lesson.class))
                        .filter((room, lesson) -> lesson.room == null)
                        .rewardLong(HardMediumSoftLongScore.ONE_SOFT, (room, lesson) -> 3L * lesson.id)
                        .asConstraint("No room"),
                factory.forEach(School.Lesson.class)
                        .flatten(lesson -> List.of(1, 2))
                        .rewardLong(HardMediumSoftLongScore.ONE_SOFT, (lesson, part) -> (long) part * lesson.hour)
                        .asConstraint("Parts"),
                SchoolRules.ALL.get("weights taste").apply(factory).asConstraint("Taste")
            };
        }
    }

    @Test
    @DisabledIfSystemProperty(named = "solver.version", matches = "1.27.0", disabledReason = "It has no precompute.")
    void precomputedAndFlattenedStreamsAreRead() {
        SolverConfig config = config().withScoreDirectorFactory(
                        new ScoreDirectorFactoryConfig().withConstraintProviderClass(Precomputed.class))
                .withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(5000L));
        School school = School.random(new Random(2), 4, 3, 1, 0, false);
        assertThat(BMatchingPlugin.defaults().explain(config, school).constraints())
                .noneMatch(one -> one.role() == ConstraintReading.Role.SIDE_CONSTRAINT);

        SolverFactory<School> factory =
                SolverFactory.create(BMatchingPlugin.defaults().addTo(config));

        assertThat(factory.buildSolver().solve(school).score).isEqualTo(DerivedBoundsTest.optimum(factory, school));
        assertThat(BMatchingPlugin.defaults()
                        .bound(config, school, SolveOptions.defaults())
                        .bound()
                        .bound())
                .contains(DerivedBoundsTest.optimum(factory, school).toString());
    }
}
