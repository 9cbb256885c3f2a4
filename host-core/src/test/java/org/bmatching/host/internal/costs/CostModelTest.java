package org.bmatching.host.internal.costs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.eval.Evaluator;
import org.bmatching.host.internal.eval.Guess;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.host.toy.Shop;
import org.bmatching.host.toy.ShopRule;
import org.bmatching.host.toy.ToyHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The evaluators against their own checks from scratch and the rules' plain code, through random moves that are kept or undone. */
class CostModelTest {
    private static final List<ShopRule> ALL = Stream.of(ShopRule.LINEAR, ShopRule.OTHERS, ShopRule.TIMED)
            .flatMap(List::stream)
            .toList();

    private static CostReader reader(Host host, List<ShopRule> rules, Guesses guesses) {
        return new CostReader(new WorkingPlan(new Slots(host, Reach.ANY)), ToyHost.record(host, rules), guesses);
    }

    private static void move(CostModel model, Random random) {
        random.ints(1 + random.nextInt(3), 0, model.plan.length)
                .forEach(slot -> model.set(slot, random.nextInt(model.slots.size(slot))));
        model.place();
        if (random.nextBoolean()) {
            model.commit();
        } else {
            model.undoTo(0);
        }
    }

    @Test
    void anExactModelFollowsEveryMove() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<ShopRule> rules = ShopRule.some(random, ALL.stream());
            Shop shop = Shop.random(random, 9, 4).filled(random, 5);
            CostReader reader = reader(ToyHost.withShifts(shop), rules, Guesses.none());
            CostModel model = reader.advance(() -> false);
            assertThat(reader.unread).isEmpty();
            for (int move = 0; move < 100; move++) {
                move(model, random);
                assertThat(Checks.astray(model))
                        .as("seed %d, move %d", seed, move)
                        .isEmpty();
                assertThat(Annealing.compare(model.totals(), ToyHost.score(shop, rules)))
                        .as("seed %d, move %d", seed, move)
                        .isZero();
            }
        }
    }

    /** Each run has so many tasks, machines and shifts. The larger ones share rows, and have tables by difference. */
    @ParameterizedTest
    @CsvSource({"9, 4, 5, 60", "12, 3, 70, 8", "150, 150, 3, 2"})
    void aModelThatGuessesIsRightAfterEachCheck(int tasks, int machines, int shifts, int seeds) {
        for (int seed = 0; seed < seeds; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<ShopRule> rules = ShopRule.some(random, ALL.stream());
            Shop shop = Shop.random(random, tasks, machines).filled(random, shifts);
            walk(ToyHost.withShifts(shop), shop, rules, random, "seed " + seed);
        }
    }

    @Test
    void wrongGuessesAreRepairedOrGivenUp() {
        Set<Object> outcomes = new HashSet<>();
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            Shop shop = Shop.random(random, 6, 8).filled(random, 12 + 5 * seed);
            List<ShopRule> rules = ALL.stream()
                    .filter(rule -> rule.name().matches("seldom.*|odd hour"))
                    .toList();
            CostReader reader = reader(ToyHost.withShifts(shop), rules, Guesses.forSearch(1 << 30));
            CostModel model = reader.advance(() -> false);
            // Tasks 0 and 4 meet in shift 2. Task 3 comes to shift 1, and only then to machine 1.
            Map.of(1, 2, 9, 2, 6, 0, 7, 1).forEach(model::set);
            model.place();
            model.set(6, 1);
            model.place();
            model.commit();
            outcomes.addAll(Checks.astray(model).stream().map(Rule::name).toList());
            try {
                Checks.ofGuesses(model);
            } catch (Misfit e) {
                outcomes.add(e.guesses.get(0).kind());
                reader.retry(e);
                model = reader.advance(() -> false);
                Checks.ofGuesses(model);
            }
            assertThat(Annealing.compare(model.totals(), ToyHost.score(shop, rules)))
                    .as("seed %d", seed)
                    .isZero();
        }
        assertThat(outcomes)
                .contains("seldom by machine", "odd hour", Guess.Kind.READS)
                .doesNotContain(Guess.Kind.NEIGHBOURS);
    }

    @Test
    void withoutRoomForTablesItIsSlowerAndAsRight() {
        Random random = new Random(0);
        Shop shop = Shop.random(random, 9, 4).filled(random, 5);
        // Enough for one chunk of what it needs, and for none of a table.
        walk(ToyHost.withRoom(shop, 1 << 21), shop, ALL, random, "no room");
    }

    private static void walk(Host host, Shop shop, List<ShopRule> rules, Random random, String where) {
        CostReader reader = reader(host, rules, Guesses.forSearch(1 << 30));
        CostModel model = reader.advance(() -> false);
        for (int move = 0; move < 150; move++) {
            try {
                move(model, random);
                Checks.ofGuesses(model);
            } catch (Misfit e) {
                reader.retry(e);
                model = reader.advance(() -> false);
                continue;
            }
            assertThat(Checks.astray(model)).as("%s, move %d", where, move).isEmpty();
            assertThat(Annealing.compare(model.totals(), ToyHost.score(shop, rules)))
                    .as("%s, move %d", where, move)
                    .isZero();
        }
        assertThat(reader.unread).as(where).isEmpty();
    }

    @Test
    void aDeltaIsWhatTheMoveChangesOnceItsPairsHaveMet() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<ShopRule> rules = ShopRule.some(
                    random, ALL.stream().filter(rule -> !rule.name().matches("capped|no product|seldom.*")));
            Shop shop = Shop.random(random, 9, 4).filled(random, 5);
            CostModel model = reader(ToyHost.withShifts(shop), rules, Guesses.forSearch(1 << 30))
                    .advance(() -> false);
            Arrays.fill(model.worth, 1);
            model.reprice();
            DeltaFilter filter = new DeltaFilter(model);
            for (int move = 0; move < 200; move++) {
                int[] wanted = model.plan.clone();
                random.ints(1 + random.nextInt(4), 0, wanted.length)
                        .forEach(slot -> wanted[slot] = random.nextInt(model.slots.size(slot)));
                double before = model.energy();
                double ahead = energyAhead(model);
                IntStream.range(0, wanted.length).forEach(slot -> model.set(slot, wanted[slot]));
                model.place();
                double change = model.energy() - before;
                double changeAhead = energyAhead(model) - ahead;
                model.undoTo(0);

                IntStream.range(0, wanted.length).forEach(slot -> filter.propose(slot, wanted[slot]));
                assertThat(deltaOf(model)).as("seed %d, move %d", seed, move).isCloseTo(changeAhead, within(1e-9));
                assertThat(filter.make(before, before + change, model.newCutoff()))
                        .isTrue();
                model.commit();
            }
        }
    }

    private static double energyAhead(CostModel model) {
        return Arrays.stream(model.evaluators, 0, model.firstLate)
                .mapToDouble(own -> own.unit * own.total())
                .sum();
    }

    private static double deltaOf(CostModel model) {
        return Arrays.stream(model.evaluators, 0, model.firstLate)
                .mapToDouble(own -> own.unit * own.delta(model.move))
                .sum();
    }

    @Test
    void aScoreIsNearlyLinearIfTheWeightsCostMoreThanTheRest() {
        List<ShopRule> rules = ALL.stream()
                .filter(rule -> rule.name().matches("cost|room|idle"))
                .toList();
        Set<Boolean> seen = new HashSet<>();
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Shop shop = Shop.random(random, 4, 7).filled(random, 1);
            boolean expected = rules.get(0).penalty().applyAsInt(shop)
                    > rules.get(2).penalty().applyAsInt(shop);
            assertThat(reader(ToyHost.of(shop), rules, Guesses.none())
                            .advance(() -> false)
                            .isNearlyLinear())
                    .as("seed %d", seed)
                    .isEqualTo(expected);
            seen.add(expected);
        }
        assertThat(seen).hasSize(2);
    }

    @Test
    void pairsKeepTheirTablesBeyondFifteenHundredEntities() {
        Random random = new Random(0);
        Shop shop = Shop.random(random, 2500, 1000).filled(random, 1);
        List<ShopRule> rules = ALL.stream()
                .filter(rule -> rule.name().matches("cost|rivals|room"))
                .toList();
        CostModel model = reader(ToyHost.of(shop), rules, Guesses.forSearch(0)).advance(() -> false);
        assertThat(model.slots.options()).isGreaterThan(1_500_000);
        assertThat(model.evaluators).hasSize(3).allMatch(Evaluator::weighsAhead);
    }
}
