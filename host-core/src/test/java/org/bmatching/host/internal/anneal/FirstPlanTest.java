package org.bmatching.host.internal.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.costs.Guesses;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.host.toy.Shop;
import org.bmatching.host.toy.ShopRule;
import org.bmatching.host.toy.ToyHost;
import org.junit.jupiter.api.Test;

/** With tries enough, the first plan is the one that a construction heuristic builds, ties included. */
class FirstPlanTest {
    private static CostModel read(Host host, List<ShopRule> rules) {
        return new CostReader(new WorkingPlan(new Slots(host, Reach.ANY)), ToyHost.record(host, rules), Guesses.none())
                .advance(() -> false);
    }

    private static FirstPlan begin(CostModel model) {
        return new FirstPlan(model, FirstPlan.open(model.slots, model.plan).toArray());
    }

    @Test
    void eachEntityGetsTheFirstOfItsBestValues() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<ShopRule> rules =
                    ShopRule.some(random, Stream.concat(ShopRule.LINEAR.stream(), ShopRule.OTHERS.stream()));
            Shop shop = Shop.random(random, 40, 20);
            Host host = ToyHost.of(shop);
            CostModel model = read(host, rules);
            Slots slots = model.slots;
            FirstPlan plan = begin(model);

            for (int slot = 0; plan.advance(FirstPlan.MAX_TRIES, () -> false); slot++) {
                Shop.Task task = shop.tasks().get(slot);
                List<double[]> scores = new ArrayList<>();
                for (int value = 0; value < slots.size(slot); value++) {
                    task.machine = (Shop.Machine) slots.value(slot, value);
                    scores.add(ToyHost.score(shop, rules));
                }
                int best = scores.indexOf(Collections.max(scores, Annealing::compare));
                task.machine = (Shop.Machine) slots.value(slot, best);
                assertThat(model.plan[slot]).as("seed %d, task %d", seed, slot).isEqualTo(best);
            }
            assertThat(plan.placed()).isEqualTo(40);
        }
    }

    @Test
    void withFewTriesItFindsTheBestValueOfEachVariable() {
        Shop shop = Shop.random(new Random(0), 40, 40);
        Host host = ToyHost.withShifts(shop);
        ShopRule wishes = new ShopRule(
                "wishes",
                1,
                f -> f.forEachIncludingNullVars(Shop.Task.class)
                        .filter(t -> t.shift != null)
                        .penalize(t -> Math.abs(t.shift - t.id)
                                + (t.machine == null ? 50 : Math.abs(t.machine.id() - t.size))),
                any -> 0);
        CostModel model = read(host, List.of(wishes));
        FirstPlan plan = begin(model);

        int granted = 0;
        for (int entity = 0; plan.advance(4, () -> false); entity++) {
            Shop.Task task = shop.tasks().get(entity);
            granted += model.plan[2 * entity] == task.size && model.plan[2 * entity + 1] == task.id ? 1 : 0;
        }

        // A spread of as many tries has the best option one time in ten.
        assertThat(granted).isGreaterThan(30);
    }

    @Test
    void itAsksForManyTriesOnlyWhereGoodValuesAreRare() {
        assertThat(enoughTries(t -> t.machine.id() == 7 * t.id % 500 ? 1 : 100)).isGreaterThan(100);
        assertThat(enoughTries(t -> 100 + t.machine.id() % 5)).isLessThan(10);
    }

    private static int enoughTries(ToIntFunction<Shop.Task> cost) {
        Host host = ToyHost.of(Shop.random(new Random(0), 200, 500));
        ShopRule price = new ShopRule(
                "price",
                1,
                f -> f.forEachIncludingNullVars(Shop.Task.class)
                        .penalize(t -> t.machine == null ? 100 : cost.applyAsInt(t)),
                any -> 0);
        CostModel model = read(host, List.of(price));
        FirstPlan plan = begin(model);
        for (boolean more = true; more; ) {
            more = plan.advance(4, () -> false);
        }
        return plan.enoughTries();
    }

    @Test
    void withFewTriesItBreaksNoHardRuleWhileAnyValueKeepsThem() {
        int checked = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<ShopRule> rules = ShopRule.some(random, ShopRule.LINEAR.stream());
            Shop shop = Shop.random(random, 40, 20);
            Host host = ToyHost.of(shop);
            CostModel model = read(host, rules);
            Slots slots = model.slots;
            FirstPlan plan = begin(model);

            for (int slot = 0; ToyHost.score(shop, rules)[0] == 0 && plan.advance(2, () -> false); slot++) {
                Shop.Task task = shop.tasks().get(slot);
                int harmless = 0;
                for (int value = 0; value < slots.size(slot); value++) {
                    task.machine = (Shop.Machine) slots.value(slot, value);
                    harmless += ToyHost.score(shop, rules)[0] == 0 ? 1 : 0;
                }
                task.machine = (Shop.Machine) slots.value(slot, model.plan[slot]);
                assertThat(ToyHost.score(shop, rules)[0] == 0)
                        .as("seed %d, task %d", seed, slot)
                        .isEqualTo(harmless > 0);
                checked += harmless < slots.size(slot) ? 1 : 0;
            }
        }
        assertThat(checked).isGreaterThan(100);
    }
}
