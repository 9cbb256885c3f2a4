package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore.ONE_HARD;
import static org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore.ONE_SOFT;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Reach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.score.stream.Joiners;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;

/** Streams in which a solver does something else than their names suggest: the costs must follow its own score. */
@Timeout(240)
@SuppressWarnings({"deprecation", "removal"}) // Applications still use "from".
class DerivedReadingsTest {
    private static final List<Function<ConstraintFactory, Constraint>> SHAPES = List.of(
            f -> f.forEach(School.Clash.class).distinct().penalize(ONE_SOFT).asConstraint("Equal facts"),
            f -> f.forEach(School.Clash.class)
                    .map(clash -> clash)
                    .distinct()
                    .penalize(ONE_SOFT)
                    .asConstraint("Mapped facts"),
            f -> f.forEach(School.Lesson.class)
                    .join(School.Clash.class)
                    .distinct()
                    .penalize(ONE_SOFT)
                    .asConstraint("Joined facts"),
            f -> f.forEach(School.Lesson.class)
                    .flattenLast(lesson -> Arrays.asList(lesson.hour, null))
                    .penalize(ONE_SOFT)
                    .asConstraint("Null item"),
            f -> f.from(School.Room.class)
                    .join(School.Lesson.class)
                    .penalize(ONE_SOFT)
                    .asConstraint("Legacy join"),
            f -> f.from(School.Room.class)
                    .ifExists(School.Lesson.class)
                    .penalize(ONE_SOFT)
                    .asConstraint("Legacy condition"),
            f -> f.forEach(School.Lesson.class).penalize(ONE_SOFT).asConstraint("A space at the end "),
            f -> f.forEachIncludingNullVars(School.Lesson.class)
                    .map(lesson -> lesson.room)
                    .penalize(ONE_SOFT)
                    .asConstraint("Mapped to null"),
            f -> f.forEachIncludingNullVars(School.Lesson.class)
                    .map(lesson -> lesson.room)
                    .distinct()
                    .penalize(ONE_SOFT)
                    .asConstraint("Distinct null"),
            f -> f.forEachIncludingNullVars(School.Lesson.class)
                    .groupBy(lesson -> lesson.room)
                    .penalize(ONE_SOFT)
                    .asConstraint("Null key"),
            f -> f.forEachIncludingNullVars(School.Lesson.class)
                    .groupBy(lesson -> lesson.room, ConstraintCollectors.count())
                    .penalize(ONE_SOFT)
                    .asConstraint("Null key with a count"),
            f -> f.forEachIncludingNullVars(School.Lesson.class)
                    .groupBy(lesson -> lesson.room, lesson -> lesson.hour)
                    .penalize(ONE_SOFT)
                    .asConstraint("Two null keys"),
            f -> f.forEachIncludingNullVars(School.Lesson.class)
                    .join(f.forEachIncludingNullVars(School.Lesson.class), Joiners.equal(lesson -> lesson.room))
                    .penalize(ONE_SOFT)
                    .asConstraint("Joined on null"),
            f -> f.forEachIncludingNullVars(School.Lesson.class)
                    .ifExistsOtherIncludingNullVars(School.Lesson.class, Joiners.equal(lesson -> lesson.room))
                    .penalize(ONE_SOFT)
                    .asConstraint("Another on null"),
            f -> f.forEachIncludingNullVars(School.Lesson.class)
                    .map(lesson -> lesson.room)
                    .ifNotExists(School.Room.class, Joiners.equal())
                    .penalize(ONE_SOFT)
                    .asConstraint("Null on the left"),
            f -> f.forEach(School.Clash.class)
                    .ifExistsOther(School.Clash.class)
                    .penalize(ONE_SOFT)
                    .asConstraint("Another equal fact"),
            f -> f.forEach(School.Lesson.class)
                    .flattenLast(lesson -> List.of(lesson.hour, lesson.hour))
                    .penalize(ONE_SOFT)
                    .asConstraint("Repeated item"),
            f -> f.forEach(School.Room.class)
                    .join(School.Lesson.class)
                    .flattenLast(lesson -> Arrays.asList(lesson.hour, null))
                    .penalize(ONE_SOFT)
                    .asConstraint("Null item of a pair"),
            f -> f.forEach(School.Lesson.class)
                    .groupBy(ConstraintCollectors.count())
                    .penalize(ONE_SOFT)
                    .asConstraint("Empty count"),
            f -> f.forEach(School.Lesson.class)
                    .groupBy(ConstraintCollectors.min((School.Lesson lesson) -> lesson.hour))
                    .penalize(ONE_SOFT)
                    .asConstraint("Empty minimum"),
            f -> f.forEachIncludingNullVars(School.Lesson.class)
                    .groupBy(ConstraintCollectors.countDistinct((School.Lesson lesson) -> lesson.room))
                    .filter(count -> count > 1)
                    .penalize(ONE_SOFT)
                    .asConstraint("Null counted"),
            f -> f.forEach(School.Clash.class)
                    .filter(clash -> clash.first() > 0)
                    .groupBy(ConstraintCollectors.count())
                    .penalize(ONE_SOFT)
                    .asConstraint("No fact to count"),
            f -> {
                Constraint asked =
                        f.forEach(School.Lesson.class).penalize(ONE_HARD).asConstraint("Asked");
                return asked.getConstraintId().endsWith("/Asked") ? asked : null;
            });

    private static volatile int shape;

    /** One shape at a time, since "from" does not mix with the others. */
    public static class Rules implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {SHAPES.get(shape).apply(factory)};
        }
    }

    @Test
    void theCostsAreTheScoreWhileEntitiesAreGivenTheirValues() {
        for (ConstraintStreamImplType streams : ConstraintStreamImplType.values()) {
            for (int next = 0; next < SHAPES.size(); next++) {
                shape = next;
                SolverConfig config = SchoolRules.config("", false)
                        .withScoreDirectorFactory(new ScoreDirectorFactoryConfig()
                                .withConstraintProviderClass(Rules.class)
                                .withConstraintStreamImplType(streams));
                School school = School.random(new Random(1), 4, 3, 2, 0, false);
                school.clashes = List.of(new School.Clash(0, 1), new School.Clash(0, 1));
                String where = streams + " " + shape;
                BMatchingPlugin.defaults()
                        .on(
                                SolverFactory.<School>create(config),
                                school,
                                (session, clone) -> fill(BMatchingPlugin.named(session, config), where));
            }
        }
    }

    private static boolean fill(Session session, String where) {
        CostReader reader =
                CostReader.exact(new Slots(session.host, Reach.ANY), session.context.streams.rulesToSearch());
        CostModel model = reader.advance(() -> false);
        assertThat(reader.unread).as(where).isEmpty();
        return model.borrow(() -> {
            for (int slot : model.slots.movable) {
                assertThat(Annealing.compare(
                                model.totals(), model.working.score().toDoubles()))
                        .as("%s, slot %d", where, slot)
                        .isZero();
                model.set(slot, 0);
                model.place();
                model.commit();
            }
            return true;
        });
    }

    /** On the second day there is a better room. */
    @PlanningEntity
    public static class Talk {
        @PlanningVariable(valueRangeProviderRefs = "days")
        Integer day = 0;

        @PlanningVariable(valueRangeProviderRefs = "rooms")
        Integer room = 0;

        @ValueRangeProvider(id = "rooms")
        public List<Integer> getRooms() {
            return day == null || day == 0 ? List.of(0, 1) : List.of(0, 1, 2);
        }
    }

    /** One talk. */
    @PlanningSolution
    public static class Conference {
        @ValueRangeProvider(id = "days")
        List<Integer> days = List.of(0, 1);

        @PlanningEntityCollectionProperty
        List<Talk> talks = List.of(new Talk());

        @PlanningScore
        HardMediumSoftLongScore score;
    }

    /** The higher the room, the better. */
    public static class Rooms implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {
                factory.forEach(Talk.class)
                        .rewardLong(ONE_SOFT, talk -> talk.room)
                        .asConstraint("Room")
            };
        }
    }

    @Test
    void aRangeThatFollowsAnotherVariableGivesNoBound() {
        SolverConfig config = new SolverConfig()
                .withSolutionClass(Conference.class)
                .withEntityClasses(Talk.class)
                .withConstraintProviderClass(Rooms.class)
                .withConstraintStreamImplType(ConstraintStreamImplType.BAVET);
        ScoreBound bound = BMatchingPlugin.defaults()
                .bound(config, new Conference(), SolveOptions.defaults())
                .bound();
        assertThat(bound.bound()).isEmpty();
        assertThat(bound.reason()).contains("value range");
    }
}
