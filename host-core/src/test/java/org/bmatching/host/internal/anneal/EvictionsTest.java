package org.bmatching.host.internal.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.toy.Shop;
import org.bmatching.host.toy.ShopRule;
import org.bmatching.host.toy.ToyHost;
import org.bmatching.internal.search.Dice;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvictionsTest {
    private static final double TOLERANCE = 3;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEjectionMovesRivalsWithinTheToleranceAndKeepsTheScoreTrue(boolean isFlat) {
        int ejections = 0;
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<ShopRule> rules =
                    ShopRule.some(random, Stream.concat(ShopRule.LINEAR.stream(), ShopRule.OTHERS.stream()));
            Shop shop = Shop.random(random, 12, 6);
            shop.tasks().forEach(task -> task.machine = shop.machines().get(random.nextInt(6)));
            CostModel model = Trials.read(shop, rules, isFlat);
            Dice dice = new Dice(seed);
            Attempt attempt = Trials.attempt(model, dice, TOLERANCE);
            Evictions evictions = new Evictions(model, dice, attempt);

            for (int move = 0; move < 200; move++) {
                double before = Trials.energy(shop, rules);
                attempt.begin(attempt.cutoff);
                if (evictions.eject(attempt.anySlot())) {
                    assertThat(model.changed.intStream().distinct()).hasSizeGreaterThan(1);
                    model.commit();
                    ejections++;
                } else {
                    model.undoTo(0);
                }

                assertThat(model.totals())
                        .as("seed %d, move %d", seed, move)
                        .containsExactly(ToyHost.score(shop, rules), within(1e-9));
                assertThat(Trials.energy(shop, rules)).isLessThanOrEqualTo(before + TOLERANCE);
            }
        }
        assertThat(ejections).isGreaterThan(200);
    }
}
