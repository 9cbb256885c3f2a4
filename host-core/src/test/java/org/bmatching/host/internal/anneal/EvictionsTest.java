package org.bmatching.host.internal.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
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
import org.bmatching.internal.search.Dice;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvictionsTest {
    private static final double TOLERANCE = 3;

    private static final class Lenient implements Attempt.Judge {
        @Override
        public double tolerance() {
            return TOLERANCE;
        }

        @Override
        public boolean keeps(double loss) {
            return true;
        }
    }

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
            CostModel model = read(shop, rules, isFlat);
            Dice dice = new Dice(seed);
            Attempt attempt = new Attempt(model, dice, new Lenient());
            Evictions evictions = new Evictions(model, dice, attempt);

            for (int move = 0; move < 200; move++) {
                double before = energy(shop, rules);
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
                assertThat(energy(shop, rules)).isLessThanOrEqualTo(before + TOLERANCE);
            }
        }
        assertThat(ejections).isGreaterThan(200);
    }

    private static CostModel read(Shop shop, List<ShopRule> rules, boolean isFlat) {
        Host host = ToyHost.of(shop);
        CostModel model = new CostReader(
                        new WorkingPlan(new Slots(host, Reach.ANY)),
                        ToyHost.record(host, rules),
                        isFlat ? Guesses.forSearch(1 << 30) : Guesses.none())
                .advance(() -> false);
        model.worth[0] = 100;
        model.worth[1] = 1;
        model.reprice();
        return model;
    }

    private static double energy(Shop shop, List<ShopRule> rules) {
        double[] score = ToyHost.score(shop, rules);
        return -100 * score[0] - score[1];
    }
}
