package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.bmatching.host.internal.costs.Checks;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.costs.Cutoff;
import org.bmatching.host.internal.costs.DeltaFilter;
import org.bmatching.host.internal.costs.Guesses;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.proof.ModelSearch;
import org.bmatching.host.internal.proof.PooledBound;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.internal.Seeds;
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
        for (int seed = 0; seed < Math.max(NAMES.size(), Seeds.of(4 * NAMES.size())); seed++) {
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

    /** Walks on an exact model, and then on one that guesses. Returns how often a guess was wrong. */
    private static int walk(Session session, Random random, String where) {
        Slots slots = new Slots(session.host, Reach.ANY);
        int[] before = slots.read();
        CostReader exact = CostReader.exact(slots, session.context.streams.rulesToSearch());
        CostModel first = exact.advance(() -> false);
        assertThat(first.<Integer>borrow(() -> walk(first, random, where, 30)))
                .as(where)
                .isZero();
        assertThat(exact.unread).as(where).isEmpty();
        assertThat(slots.read()).as(where).isEqualTo(before);

        Change.applyAll(first.changes(), session.host);
        session.host.triggerListeners();
        CostReader reader = new CostReader(
                new WorkingPlan(slots), session.context.streams.rulesToSearch(), Guesses.forSearch(1 << 30));
        for (int doubts = 0; ; doubts++) {
            CostModel model = reader.advance(() -> false);
            assertThat(reader.unread).as(where).isEmpty();
            try {
                return doubts + model.borrow(() -> walk(model, random, where, 120));
            } catch (Misfit e) {
                reader.retry(e);
            }
        }
    }

    private static int walk(CostModel model, Random random, String where, int moves) {
        Slots slots = model.slots;
        Arrays.stream(slots.movable).forEach(slot -> model.set(slot, random.nextInt(slots.size(slot))));
        model.place();
        model.commit();
        Arrays.fill(model.worth, 1);
        model.reprice();
        DeltaFilter filter = new DeltaFilter(model);
        Cutoff cutoff = model.newCutoff();
        int doubts = 0;
        for (int move = 0; move < moves; move++) {
            random.ints(1 + random.nextInt(3), 0, slots.movable.length)
                    .map(i -> slots.movable[i])
                    .distinct()
                    .forEach(slot -> filter.propose(slot, random.nextInt(slots.size(slot))));
            if (filter.make(model.energy(), model.energy() + random.nextInt(12), cutoff) && random.nextInt(4) > 0) {
                model.commit();
            } else {
                model.undoTo(0);
            }
            doubts += Checks.ofGuesses(model) ? 0 : 1;
            assertThat(positiveZeros(model.totals()))
                    .as("%s, move %d", where, move)
                    .isEqualTo(model.working.score().toDoubles());
        }
        return doubts;
    }

    private static double[] positiveZeros(double[] totals) {
        return Arrays.stream(totals).map(total -> total + 0.0).toArray();
    }

    @Test
    void noFeasiblePlanBeatsThePools() {
        Map<String, Integer> outcomes = new TreeMap<>();
        for (int seed = 0; seed < Seeds.of(300); seed++) {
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
        assertThat(List.of(outcomes.get("tight"), outcomes.get("loose"))).allMatch(count -> count > Seeds.least(50));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " by mixed pairs",
                " by two levels",
                " by links",
                " by repeats",
                " by company",
                " by solitude",
                " by used rooms",
                " by idle rooms"
            })
    void noFeasiblePlanBeatsTheRewards(String shape) {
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
            PooledBound pooled = new PooledBound(
                    new Slots(session.host, Reach.ANY), session.context.streams.rulesToSearch(), any -> false);
            Points unassigned = session.host.calculateScore();
            ScoreBound ofGraph = ModelSearch.none(unassigned, "None.");
            while (!pooled.isFinished()) {
                assertThat(pooled.tighten(ofGraph, unassigned).reason()).contains("no time");
                pooled.advance(random::nextBoolean);
            }
            return pooled.tighten(ofGraph, unassigned);
        });
        assertThat(bound.reason()).doesNotContain("no time");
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
