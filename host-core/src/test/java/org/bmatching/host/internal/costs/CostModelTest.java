package org.bmatching.host.internal.costs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bmatching.host.internal.anneal.Annealing;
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
            CostModel model = new CostReader(slots, ToyHost.record(host, rules), unread).advance(() -> false);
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
                for (int slot = 0; slot < model.plan.length; slot++) {
                    shop.tasks().get(slot).machine = (Shop.Machine) slots.value(slot, model.plan[slot]);
                }
                assertThat(Annealing.compare(model.totals(), ToyHost.score(shop, rules)))
                        .as("seed %d, move %d", seed, move)
                        .isZero();
            }
        }
    }
}
