package org.bmatching.host.internal.costs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.host.toy.Shop;
import org.bmatching.host.toy.ShopRule;
import org.bmatching.host.toy.ToyHost;
import org.junit.jupiter.api.Test;

/** The running totals against the rules' plain code, through random moves that are kept or undone. */
class CostModelTest {
    @Test
    void totalsFollowEveryMove() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<ShopRule> rules =
                    ShopRule.some(random, Stream.concat(ShopRule.LINEAR.stream(), ShopRule.OTHERS.stream()));
            Shop shop = Shop.random(random, 9, 4);
            Host host = ToyHost.of(shop);
            Slots slots = new Slots(host, Reach.ANY);
            Map<String, String> unread = new HashMap<>();
            CostModel model =
                    new CostReader(new WorkingPlan(slots), ToyHost.record(host, rules), unread).advance(() -> false);
            model.allow(seed % 2 * 1_000_000L);
            assertThat(unread).isEmpty();
            for (int move = 0; move < 200; move++) {
                random.ints(1 + random.nextInt(3), 0, model.plan.length)
                        .forEach(slot -> model.set(slot, random.nextInt(slots.size(slot))));
                model.place();
                if (random.nextBoolean()) {
                    model.commit();
                } else {
                    model.undoTo(0);
                }

                assertThat(Annealing.compare(model.totals(), ToyHost.score(shop, rules)))
                        .as("seed %d, move %d", seed, move)
                        .isZero();
            }
        }
    }

    @Test
    void theScreenKnowsWhatAMoveChangesOnceItsPairsHaveMet() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            CostModel model = flatModel(random);
            Slots slots = model.slots;
            Screen screen = new Screen(model);
            for (int move = 0; move < 300; move++) {
                int[] wanted = model.plan.clone();
                random.ints(1 + random.nextInt(4), 0, wanted.length)
                        .forEach(slot -> wanted[slot] = random.nextInt(slots.size(slot)));
                double before = model.energy();
                IntStream.range(0, wanted.length).forEach(slot -> model.set(slot, wanted[slot]));
                model.place();
                double change = model.energy() - before;
                model.undoTo(0);
                IntStream.range(0, wanted.length).forEach(slot -> screen.propose(slot, wanted[slot]));

                assertThat(screen.estimate()).as("seed %d, move %d", seed, move).isCloseTo(change, within(1e-9));

                assertThat(screen.make(before, before + change, model.newCutoff(false)) || change == 0)
                        .isTrue();
                model.commit();
            }
        }
    }

    @Test
    void siftingDropsOnlyValuesThatTheScreenRefusesOneByOne() {
        int dropped = 0;
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            CostModel model = flatModel(random);
            Screen screen = new Screen(model);
            for (int move = 0; move < 300; move++) {
                int slot = random.nextInt(model.plan.length);
                int[] values = IntStream.range(0, model.slots.size(slot))
                        .filter(value -> value != model.plan[slot])
                        .toArray();
                int allowance = random.nextInt(6);
                int[] left = values.clone();
                int count = screen.sift(slot, left, left.length, allowance, pastItsLessons(model));
                dropped += values.length - count;
                for (int value : values) {
                    screen.propose(slot, value);
                    if (screen.make(model.energy(), model.energy() + allowance, pastItsLessons(model))) {
                        assertThat(Arrays.copyOf(left, count))
                                .as("seed %d, move %d", seed, move)
                                .contains(value);
                        model.undoTo(0);
                    }
                }
                model.set(slot, random.nextInt(model.slots.size(slot)));
                model.place();
                model.commit();
            }
        }
        assertThat(dropped).isGreaterThan(1000);
    }

    @Test
    void rowsThatAreMadeAheadEqualThoseThatMovesAskFor() {
        for (int seed = 0; seed < 40; seed++) {
            CostModel ahead = flatModel(new Random(seed));
            CostModel asked = flatModel(new Random(seed));
            RowFiller filler = new RowFiller(ahead);
            do {
                filler.advance(() -> true);
                assertThat(ahead.slots.variable(0).get(ahead.slots.entity(0)))
                        .isSameAs(ahead.slots.value(0, ahead.plan[0]));
            } while (filler.workLeft() > 0);
            for (int slot = 0; slot < ahead.plan.length; slot++) {
                for (int value = 0; value < ahead.slots.size(slot); value++) {
                    assertThat(ahead.sketches.find(slot, value)).isNotNegative();
                    for (CostModel model : List.of(ahead, asked)) {
                        model.set(slot, value);
                        model.place();
                        model.commit();
                    }
                    assertThat(ahead.totals()).as("seed %d", seed).isEqualTo(asked.totals());
                }
            }
        }
    }

    @Test
    void noRowIsMadeAheadWithoutRoom() {
        CostModel model = flatModel(new Random(0));
        model.sketches.drop();
        Arrays.fill(model.sketches.widths, 0);
        model.footprints.room = 0;
        RowFiller filler = new RowFiller(model);

        filler.advance(() -> false);

        assertThat(filler.workLeft()).isZero();
        assertThat(model.sketches.widths).containsOnly(0);
    }

    private static Cutoff pastItsLessons(CostModel model) {
        Cutoff cutoff = model.newCutoff(false);
        cutoff.early().skip(100);
        return cutoff;
    }

    private static CostModel flatModel(Random random) {
        List<ShopRule> rules = ShopRule.some(
                random,
                Stream.concat(ShopRule.LINEAR.stream(), ShopRule.OTHERS.stream().skip(1)));
        Host host = ToyHost.of(Shop.random(random, 9, 4));
        CostModel model = new CostReader(
                        new WorkingPlan(new Slots(host, Reach.ANY)), ToyHost.record(host, rules), new HashMap<>())
                .advance(() -> false);
        Arrays.fill(model.worth, 1);
        model.allow(1_000_000);
        model.flatten();
        return model;
    }
}
