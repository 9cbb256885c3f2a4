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
import org.junit.jupiter.api.Test;

/** Scouts take turns on one thread here, so that a seed decides how far each lags behind. */
class ScoutTest {
    private static Random random(int seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    private static Shop shop(int seed) {
        Random random = random(seed);
        return Shop.random(random, 12, 6).filled(random, 4);
    }

    @Test
    void findsOfLaggingScoutsLowerTheEnergyAndKeepTheScoreTrue() {
        int improved = 0;
        for (int seed = 0; seed < 30; seed++) {
            Random random = random(seed);
            List<ShopRule> rules = ShopRule.some(
                    random,
                    Stream.of(ShopRule.LINEAR, ShopRule.OTHERS, ShopRule.TIMED).flatMap(List::stream));
            Shop shop = shop(seed);
            CostModel model = Trials.read(shop, rules, false);
            List<CostModel> copies =
                    List.of(Trials.read(shop(seed), rules, false), Trials.read(shop(seed), rules, false));
            List<Scout> team = List.of(new Scout(copies.get(0), 1), new Scout(copies.get(1), 2));
            Scouts scouts = new Scouts(model);
            scouts.replace(team);
            double start = Trials.energy(shop, rules);
            String where = "seed " + seed;

            for (int turn = 0; turn < 20; turn++) {
                scouts.brief(0, 0, false);
                int next = random.nextInt(2);
                assertThat(team.get(next).advance()).isTrue();
                assertThat(copies.get(next).plan).as(where).isEqualTo(model.plan);
                double before = Trials.energy(shop, rules);
                if (random.nextBoolean()) {
                    scouts.review(() -> {
                        scouts.noteChanges();
                        model.commit();
                    });
                }

                assertThat(model.totals()).as(where).containsExactly(ToyHost.score(shop, rules), within(1e-9));
                assertThat(Trials.energy(shop, rules)).as(where).isLessThanOrEqualTo(before + 1e-3);
            }
            improved += Trials.energy(shop, rules) < start ? 1 : 0;
        }
        assertThat(improved).isGreaterThan(20);
    }

    @Test
    void aScoutRestsUntilTheAnnealingCoolsAndCountsInItsMoves() {
        List<ShopRule> rules = ShopRule.LINEAR.subList(0, 3);
        CostModel model = Trials.read(shop(0), rules, true);
        Scout scout = new Scout(Trials.read(shop(0), rules, true), 1);
        Annealing annealing = new Annealing(model, 0);
        annealing.lead(List.of(scout));
        annealing.begin(model.plan.clone(), 1, 1e6, new double[0]);
        assertThat(scout.advance()).isFalse();

        for (int step = 0; step < 1000 && !scout.advance(); step++) {
            annealing.advance(0);
        }
        long scouted = scout.evaluated.get();
        long before = annealing.evaluated();
        annealing.advance(0);

        assertThat(scouted).isPositive();
        assertThat(annealing.evaluated()).isGreaterThan(before + scouted);
    }
}
