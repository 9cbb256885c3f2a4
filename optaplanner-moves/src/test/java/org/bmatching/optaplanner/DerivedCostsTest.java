package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.costs.Cutoff;
import org.bmatching.host.internal.costs.Screen;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.proof.ModelSearch;
import org.bmatching.host.internal.proof.PooledBound;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.Reach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.SolverConfig;

/** Small providers out of many shapes: the totals of the costs against the host's score, and the bound of the pools against brute force. */
@Timeout(240)
class DerivedCostsTest {
    private static final List<String> NAMES = List.copyOf(SchoolRules.ALL.keySet());

    /** The shapes in which what a pair costs depends on more than their key, so that a table may be wrong until it is doubted. */
    private static final String VARYING =
            "side (distance|rare pairs|raises by .*)|vertices (overlap|filtered|order|self|two classes)";

    private static <T> T on(List<String> names, School school, boolean shadows, BiFunction<Session, School, T> action) {
        SolverConfig config = SchoolRules.config(String.join(",", names), shadows);
        return BMatchingPlugin.defaults()
                .on(
                        SolverFactory.<School>create(config),
                        school,
                        (session, clone) -> action.apply(BMatchingPlugin.named(session, config), clone));
    }

    private static List<String> some(Random random, int count, String... given) {
        return Stream.concat(
                        Stream.of(given), random.ints(count, 0, NAMES.size()).mapToObj(NAMES::get))
                .distinct()
                .toList();
    }

    @Test
    void totalsFollowEveryMoveWithAndWithoutRows() {
        int doubts = 0;
        for (int seed = 0; seed < 4 * NAMES.size(); seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<String> names = some(random, 4, NAMES.get(seed % NAMES.size()));
            boolean shadows = seed % 7 == 0;
            School school = School.random(random, 6, 3, 3, 2, shadows);
            if (seed % 5 == 0) {
                school.pinFirst();
            }
            String where = "seed " + seed + " " + names;
            doubts += on(names, school, shadows, (session, clone) -> walk(session, random, where));
        }
        assertThat(doubts).isPositive();
    }

    /** Returns how often a table was wrong. */
    private static int walk(Session session, Random random, String where) {
        Slots slots = new Slots(session.host, Reach.ANY);
        Map<String, String> unread = new HashMap<>();
        CostModel model = CostReader.read(slots, session.rulesToSearch(), unread, () -> false);
        assertThat(unread).as(where).isEmpty();
        int[] before = slots.read();
        int doubts = model.borrow(() -> walk(model, random, where));
        assertThat(slots.read()).as(where).isEqualTo(before);
        return doubts;
    }

    private static int walk(CostModel model, Random random, String where) {
        Slots slots = model.slots;
        Arrays.stream(slots.movable).forEach(slot -> model.set(slot, random.nextInt(slots.size(slot))));
        model.place();
        model.commit();
        Arrays.fill(model.worth, 1);
        Screen screen = new Screen(model);
        Cutoff cutoff = model.newCutoff(false);
        int flatFrom = random.nextInt(40);
        int doubts = 0;
        for (int move = 0; move < 150; move++) {
            if (move == flatFrom) {
                model.allow(random.nextBoolean() ? 1_000_000 : 2000);
                model.flatten();
            }
            random.ints(1 + random.nextInt(3), 0, slots.movable.length)
                    .map(i -> slots.movable[i])
                    .distinct()
                    .forEach(slot -> screen.propose(slot, random.nextInt(slots.size(slot))));
            if (screen.make(model.energy(), model.energy() + random.nextInt(12), cutoff) && random.nextInt(4) > 0) {
                model.commit();
            } else {
                model.undoTo(0);
            }
            double[] actual = model.working.score().toDoubles();
            if (!model.isStale() && !Arrays.equals(positiveZeros(model.totals()), actual)) {
                doubts += (int) model.accounts.totalsByRule().keySet().stream()
                        .filter(name -> name.matches(VARYING) && model.accounts.doubt(name))
                        .count();
            }
            if (model.isStale()) {
                model.flatten();
            }
            assertThat(positiveZeros(model.totals()))
                    .as("%s, move %d", where, move)
                    .isEqualTo(actual);
        }
        return doubts;
    }

    private static double[] positiveZeros(double[] totals) {
        return Arrays.stream(totals).map(total -> total + 0.0).toArray();
    }

    @Test
    void noFeasiblePlanBeatsThePools() {
        Map<String, Integer> outcomes = new TreeMap<>();
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<String> names = some(
                    random,
                    seed % 4,
                    "weights no room",
                    "vertices sum",
                    seed % 3 == 0 ? "side charge by key" : "side charge");
            School school = School.random(random, 3, 2, 2 + seed % 2, seed % 5 / 4, false);
            if (seed % 7 == 0) {
                school.pinFirst();
            }
            outcomes.merge(checkPools(names, school, random, seed), 1, Integer::sum);
        }
        assertThat(List.of(outcomes.get("tight"), outcomes.get("loose"))).allMatch(count -> count > 50);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " by mixed pairs", " by two levels", " by links", " by repeats", " by company"})
    void noFeasiblePlanBeatsTheRewardsOfPairs(String shape) {
        List<String> outcomes = new ArrayList<>();
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            School school = School.random(random, 2 + seed % 2, 2, 2, 2 - seed % 2, false);
            if (seed % 5 == 0) {
                school.pinFirst();
            }
            List<String> names = some(random, seed % 3, "side raises" + shape);
            String outcome = checkPools(names, school, random, seed);
            assertThat(outcome.equals("none") && names.size() == 1)
                    .as("seed %d", seed)
                    .isFalse();
            outcomes.add(outcome);
        }
        assertThat(outcomes).contains("tight", "loose");
    }

    /** Says how the bound compares with the optimum. */
    private static String checkPools(List<String> names, School school, Random random, int seed) {
        ScoreBound bound = on(names, school, false, (session, clone) -> {
            PooledBound pooled = new PooledBound(new Slots(session.host, Reach.ANY), session.rulesToSearch());
            while (!pooled.isFinished()) {
                pooled.advance(random::nextBoolean);
            }
            Points unassigned = session.host.calculateScore();
            return pooled.tighten(ModelSearch.none(unassigned, "None."), unassigned);
        });
        HardMediumSoftLongScore optimum = DerivedBoundsTest.optimum(
                SolverFactory.create(SchoolRules.config(String.join(",", names), false)), school);
        if (bound.bound().isEmpty() || !optimum.isFeasible()) {
            return "none";
        }
        HardMediumSoftLongScore limit =
                HardMediumSoftLongScore.parseScore(bound.bound().get());
        assertThat(limit).as("seed %d %s", seed, names).isGreaterThanOrEqualTo(optimum);
        return limit.equals(optimum) ? "tight" : "loose";
    }

    @Test
    void aChargeCountsForTheRoomThatOnlyItOpens() {
        School school = School.random(new Random(1), 12, 1, 8, 0, false);
        school.rooms.forEach(room -> room.seats = 6);
        IntStream.range(0, 12).forEach(i -> school.lessons.get(i).pupils = 2);

        ScoreBound bound = BMatchingPlugin.defaults()
                .bound(
                        SchoolRules.config("weights no room,vertices sum,side charge", false),
                        school,
                        SolveOptions.defaults())
                .bound();

        assertThat(bound.bound()).contains("0hard/0medium/-28soft");
    }
}
