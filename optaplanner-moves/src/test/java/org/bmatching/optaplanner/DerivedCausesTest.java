package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.optaplanner.core.api.score.stream.ConstraintCollectors.sum;
import static org.optaplanner.core.api.score.stream.Joiners.equal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Cause;
import org.bmatching.api.Diagnosis;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.Status;
import org.bmatching.internal.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.entity.PlanningPin;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactCollectionProperty;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.domain.variable.ShadowVariable;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** Causes against brute force, beside a soft rule, an unread rule and a shadow variable; and the bounds of the same plans. */
class DerivedCausesTest {
    record Hour(int id, int seats, boolean isStaffed) {}

    @PlanningEntity
    public static class Talk {
        @PlanningId
        Integer id;

        String speaker;
        int track;
        int guests;
        int busyHours;

        @PlanningPin
        boolean pinned;

        @PlanningVariable(valueRangeProviderRefs = "hours")
        Hour hour;

        @ShadowVariable(variableListenerClass = Ends.class, sourceVariableName = "hour")
        Integer end;

        @Override
        public String toString() {
            return "talk" + id;
        }
    }

    public static final class Ends extends AfterChangeListener<Day, Talk> {
        @Override
        public void afterEntityAdded(ScoreDirector<Day> director, Talk talk) {
            afterVariableChanged(director, talk);
        }

        @Override
        public void afterVariableChanged(ScoreDirector<Day> director, Talk talk) {
            director.beforeVariableChanged(talk, "end");
            talk.end = talk.hour == null ? null : talk.hour.id + 1;
            director.afterVariableChanged(talk, "end");
        }
    }

    @PlanningSolution
    public static class Day {
        @ProblemFactCollectionProperty
        @ValueRangeProvider(id = "hours")
        List<Hour> hours;

        @PlanningEntityCollectionProperty
        List<Talk> talks = new ArrayList<>();

        @PlanningScore
        HardSoftScore score;
    }

    public static final class Rules implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory f) {
            HardSoftScore hard = HardSoftScore.ONE_HARD;
            return new Constraint[] {
                f.forEachUniquePair(Talk.class, equal(t -> t.hour), equal(t -> t.speaker))
                        .penalize(hard)
                        .asConstraint("speaker"),
                f.forEachUniquePair(Talk.class, equal(t -> t.hour))
                        .filter((a, b) -> a.track + b.track == 3)
                        .penalize(hard)
                        .asConstraint("tracks"),
                f.forEach(Talk.class)
                        .filter(t -> (t.busyHours >> t.hour.id & 1) == 1)
                        .penalize(hard)
                        .asConstraint("busy"),
                f.forEach(Talk.class)
                        .groupBy(t -> t.hour, sum(t -> t.guests))
                        .filter((h, n) -> n > h.seats)
                        .penalize(hard, (h, n) -> n - h.seats)
                        .asConstraint("seats"),
                f.forEach(Hour.class)
                        .filter(Hour::isStaffed)
                        .ifNotExists(Talk.class, equal(h -> h, t -> t.hour))
                        .penalize(hard)
                        .asConstraint("staffed"),
                // Read with a stale shadow variable, it would forbid every hour.
                f.forEach(Talk.class)
                        .filter(t -> t.id == 0 && !Objects.equals(t.end, 2))
                        .penalize(hard)
                        .asConstraint("opening"),
                f.forEach(Talk.class)
                        .groupBy(t -> t.hour, sum(t -> t.guests))
                        .penalize(HardSoftScore.ONE_SOFT, (h, n) -> n * n)
                        .asConstraint("crowds"),
                f.forEachUniquePair(Talk.class, equal(t -> t.hour))
                        .penalize(HardSoftScore.ONE_SOFT)
                        .asConstraint("parallel")
            };
        }
    }

    private static SolverConfig config() {
        return new SolverConfig()
                .withSolutionClass(Day.class)
                .withEntityClasses(Talk.class)
                .withConstraintProviderClass(Rules.class)
                .withConstraintStreamImplType(ConstraintStreamImplType.BAVET);
    }

    private static Day day(Random random) {
        Day day = new Day();
        day.hours = IntStream.range(0, 3)
                .mapToObj(id -> new Hour(id, 3 + random.nextInt(7), random.nextInt(3) == 0))
                .toList();
        for (int id = 0, count = 2 + random.nextInt(5); id < count; id++) {
            Talk talk = new Talk();
            talk.id = id;
            talk.speaker = "speaker" + random.nextInt(3);
            talk.track = random.nextInt(4) == 0 ? 1 + random.nextInt(2) : 0;
            talk.guests = 1 + random.nextInt(4);
            talk.busyHours = random.ints(2, 0, 8).reduce(7, (a, b) -> a & b);
            talk.pinned = random.nextInt(7) == 0;
            talk.hour = talk.pinned || count % 2 == 0 ? day.hours.get(random.nextInt(3)) : null;
            talk.end = talk.hour == null ? null : talk.hour.id + 1;
            day.talks.add(talk);
        }
        return day;
    }

    /** The penalties of each plan of some talks, by constraint. */
    private static Stream<Map<String, Integer>> plans(Day day, List<Talk> talks) {
        return IntStream.range(0, (int) Math.pow(3, talks.size())).mapToObj(code -> {
            ToIntFunction<Talk> at = t -> t.pinned ? t.hour.id : code / (int) Math.pow(3, talks.indexOf(t)) % 3;
            Map<String, Integer> penalties = new HashMap<>();
            for (Hour hour : day.hours) {
                List<Talk> here =
                        talks.stream().filter(t -> at.applyAsInt(t) == hour.id).toList();
                int guests = here.stream().mapToInt(t -> t.guests).sum();
                penalties.merge("seats", Math.max(0, guests - hour.seats), Integer::sum);
                penalties.merge("staffed", hour.isStaffed && here.isEmpty() ? 1 : 0, Integer::sum);
                penalties.merge("soft", guests * guests + here.size() * (here.size() - 1) / 2, Integer::sum);
                for (Talk a : here) {
                    penalties.merge("busy", a.busyHours >> hour.id & 1, Integer::sum);
                    penalties.merge("opening", a.id == 0 && hour.id != 1 ? 1 : 0, Integer::sum);
                    for (Talk b : here.subList(0, here.indexOf(a))) {
                        penalties.merge("speaker", a.speaker.equals(b.speaker) ? 1 : 0, Integer::sum);
                        penalties.merge("tracks", a.track + b.track == 3 ? 1 : 0, Integer::sum);
                    }
                }
            }
            return penalties;
        });
    }

    private static boolean keeps(Map<String, Integer> penalties, List<String> constraints) {
        return constraints.stream().allMatch(name -> penalties.getOrDefault(name, 0) == 0);
    }

    @Test
    void eachCauseAloneIsInfeasibleAndEveryInfeasibleProblemHasOne() {
        List<String> read = List.of("speaker", "tracks", "busy", "seats", "staffed");
        Set<Status> seen = new HashSet<>();
        for (int seed = 0; seed < Seeds.of(400); seed++) {
            Day day = day(new Random(new SplittableRandom(seed).nextLong()));
            Diagnosis diagnosis = BMatchingPlugin.defaults().diagnose(config(), day, Duration.ofMinutes(1));
            seen.add(diagnosis.status());
            assertThat(diagnosis.causes().isEmpty())
                    .as("seed %d: %s", seed, diagnosis)
                    .isEqualTo(plans(day, day.talks).anyMatch(plan -> keeps(plan, read)));
            for (Cause cause : diagnosis.causes()) {
                List<String> rules = cause.constraints();
                List<Talk> talks = day.talks.stream()
                        .filter(t -> rules.contains("staffed")
                                || cause.entities().contains(t)
                                || cause.pins().contains(t))
                        .toList();
                assertThat(plans(day, talks)).as("seed %d: %s", seed, cause).noneMatch(plan -> keeps(plan, rules));
                assertThat(plans(day, talks).filter(plan -> keeps(plan, rules.subList(1, rules.size()))))
                        .as("seed %d: %s", seed, cause)
                        .allMatch(plan -> plan.getOrDefault(rules.get(0), 0)
                                        >= cause.shortfall().intValueExact()
                                || cause.available().signum() == 0
                                || cause.toString().contains("can use only"));
                assertThat(cause.shortfall()).isPositive();
            }
        }
        assertThat(seen).contains(Status.INFEASIBLE, Status.UNKNOWN);
    }

    @Test
    void penaltiesOnGroupsAndPairsCountInABoundThatNoPlanBeats() {
        List<String> hard = List.of("speaker", "tracks", "busy", "seats", "staffed", "opening");
        int bounded = 0;
        for (int seed = 0; bounded < Seeds.of(100); seed++) {
            Day day = day(new Random(new SplittableRandom(seed).nextLong()));
            OptionalInt best = plans(day, day.talks)
                    .filter(plan -> keeps(plan, hard))
                    .mapToInt(plan -> -plan.get("soft"))
                    .max();
            if (best.isPresent()) {
                ScoreBound bound = BMatchingPlugin.defaults()
                        .bound(config(), day, SolveOptions.defaults())
                        .bound();
                assertThat(bound.levels()).as("seed %d: %s", seed, bound).hasSize(2);
                int guests = day.talks.stream().mapToInt(t -> t.guests).sum();
                assertThat(bound.levels().get(1).intValueExact())
                        .as("seed %d", seed)
                        .isBetween(best.getAsInt(), -guests * guests / 3);
                bounded++;
            }
        }
    }

    @Test
    void aShortageIsToldWholeAndInTheUsersWords() {
        Day day = new Day();
        day.hours =
                IntStream.range(0, 5).mapToObj(id -> new Hour(id, 99, false)).toList();
        IntStream.range(0, 11).forEach(id -> {
            Talk talk = new Talk();
            talk.id = id;
            talk.speaker = id < 8 ? "Ada" : "Bo";
            day.talks.add(talk);
        });

        Diagnosis diagnosis = BMatchingPlugin.defaults().diagnose(config(), day, Duration.ofMinutes(1));

        assertThat(diagnosis.causes()).singleElement().satisfies(cause -> {
            assertThat(cause.entities()).containsExactlyElementsOf(day.talks.subList(0, 8));
            assertThat(cause.keys()).contains("Ada").containsAll(day.hours);
            assertThat(cause.values()).containsExactlyElementsOf(day.hours);
            assertThat(cause.text())
                    .startsWith("\"speaker\": 8 Talk entities of Ada need 8, and there is room for 5")
                    .contains("at least 3 cannot");
        });
        assertThat(diagnosis.leftOut()).singleElement().asString().contains("opening");
    }

    @ParameterizedTest
    @CsvSource({
        "4, 40, 'need 40, and there is room for 30', 10",
        "3, 30, 'need 30, and can use only 20 of the room for 30', 10",
        "5, 50, 'and there is room for 30', 20"
    })
    void roomThatIsTooSmallForAnotherEntityStillCounts(int talks, int needed, String text, int shortfall) {
        Day day = new Day();
        day.hours = List.of(new Hour(0, 15, false), new Hour(1, 15, false));
        IntStream.range(0, talks).forEach(id -> {
            Talk talk = new Talk();
            talk.id = id;
            talk.speaker = "speaker" + id;
            talk.guests = 10;
            day.talks.add(talk);
        });

        assertThat(BMatchingPlugin.defaults()
                        .diagnose(config(), day, Duration.ofMinutes(1))
                        .causes())
                .singleElement()
                .satisfies(cause -> {
                    assertThat(cause.text()).contains(text);
                    assertThat(cause.needed()).hasToString(String.valueOf(needed));
                    assertThat(cause.shortfall()).hasToString(String.valueOf(shortfall));
                });
    }

    /** Its setter keeps a count in the hall. */
    @PlanningEntity
    public static class Guest {
        private Hall hall;

        @PlanningVariable(valueRangeProviderRefs = "halls", nullable = true)
        public Hall getHall() {
            return hall;
        }

        public void setHall(Hall next) {
            Optional.ofNullable(hall).ifPresent(own -> own.count--);
            hall = next;
            Optional.ofNullable(hall).ifPresent(own -> own.count++);
        }
    }

    public static final class Hall {
        int count;
    }

    @PlanningSolution
    public static class Party {
        @ProblemFactCollectionProperty
        @ValueRangeProvider(id = "halls")
        List<Hall> halls = List.of(new Hall());

        @PlanningEntityCollectionProperty
        List<Guest> guests = List.of(new Guest(), new Guest(), new Guest());

        @PlanningScore
        HardSoftScore score;
    }

    public static final class Crowding implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory f) {
            return new Constraint[] {
                f.forEach(Guest.class)
                        .filter(guest -> guest.hall.count > 2)
                        .penalize(HardSoftScore.ONE_HARD)
                        .asConstraint("crowded")
            };
        }
    }

    @Test
    void aSetterThatWritesToAFactPreventsAnyProof() {
        SolverConfig config = config().withSolutionClass(Party.class)
                .withEntityClasses(Guest.class)
                .withConstraintProviderClass(Crowding.class);

        assertThat(BMatchingPlugin.defaults()
                        .diagnose(config, new Party(), Duration.ofMinutes(1))
                        .leftOut())
                .singleElement()
                .asString()
                .contains("setter");
    }

    @PlanningEntity
    public static class Booking {
        @PlanningId
        Integer id;

        @PlanningVariable(valueRangeProviderRefs = "desks", nullable = true)
        Integer desk;
    }

    @PlanningSolution
    public static class Office {
        @ValueRangeProvider(id = "desks")
        List<Integer> desks = List.of(1, 2);

        @PlanningEntityCollectionProperty
        List<Booking> bookings = List.of(new Booking(), new Booking());

        @PlanningScore
        HardSoftScore score;
    }

    public static final class Desks implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory f) {
            return new Constraint[] {
                f.forEachUniquePair(Booking.class, equal(b -> b.desk))
                        .penalize(HardSoftScore.ONE_HARD)
                        .asConstraint("taken"),
                f.forEach(Booking.class)
                        .filter(b -> b.desk == 1)
                        .penalize(HardSoftScore.ONE_HARD)
                        .asConstraint("broken")
            };
        }
    }

    @Test
    void anUnassignedEntityHearsWhatBlocksItsValues() {
        Office office = new Office();
        IntStream.of(0, 1).forEach(id -> office.bookings.get(id).id = id);
        office.bookings.get(0).desk = 2;
        SolverConfig config = config().withSolutionClass(Office.class)
                .withEntityClasses(Booking.class)
                .withConstraintProviderClass(Desks.class);

        assertThat(BMatchingPlugin.defaults().diagnose(config, office, Duration.ofMinutes(1)))
                .hasToString("""
                The plan is feasible.
                  Booking 1 is unassigned. "broken" forbids 1.
                  Booking 1 is unassigned. "taken" forbids 2, because of Booking 0.""");
    }

    @Test
    void aListenerHearsOfTheBoundAndItsGap() {
        Day day = new Day();
        day.hours = List.of(new Hour(0, 99, false), new Hour(1, 99, false));
        IntStream.range(1, 4).forEach(id -> {
            Talk talk = new Talk();
            talk.id = id;
            talk.speaker = "speaker" + id;
            talk.guests = 2;
            day.talks.add(talk);
        });
        List<ScoreBound> heard = new ArrayList<>();
        SolverConfig config = BMatchingPlugin.defaults()
                .withBoundListener(heard::add)
                .addTo(config().withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(30_000L)));

        SolverFactory.<Day>create(config.copyConfig()).buildSolver().solve(day);

        assertThat(heard).last().satisfies(bound -> {
            assertThat(bound.score()).isEqualTo("0hard/-21soft");
            assertThat(bound.bound()).contains("0hard/-19soft");
            assertThat(bound.gap()).hasValue(2.0 / 21);
        });
    }
}
