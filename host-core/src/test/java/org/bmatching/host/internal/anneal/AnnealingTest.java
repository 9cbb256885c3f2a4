package org.bmatching.host.internal.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.toy.Shop;
import org.bmatching.host.toy.ShopRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnnealingTest {
    /** Runs the first moments of a round on more work than the machines have room for, and returns what the soft level is then worth. */
    private static double softWorth(boolean isHardProven) {
        Random random = new Random(0);
        Shop shop = Shop.random(random, 30, 3);
        shop.tasks().forEach(task -> task.machine = shop.machines().get(random.nextInt(3)));
        CostModel model = Trials.read(shop, List.of(ShopRule.LINEAR.get(0), ShopRule.LINEAR.get(4)), true);
        assertThat(model.totals()[0]).isNegative();
        Annealing annealing = new Annealing(model, 0);
        annealing.begin(model.plan.clone(), 1, 1e6, isHardProven ? new double[] {model.totals()[0]} : new double[0]);
        while (annealing.evaluated() == 0) {
            annealing.advance(0);
        }
        return model.worth[1];
    }

    /** All tasks start on their cheapest machines, some of which are too small. A repair that ignored the costs would draw them anew. */
    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2})
    void mendingHardRulesSparesTheSoftLevel(long seed) {
        Shop shop = Shop.random(new Random(seed), 100, 140);
        for (Shop.Task task : shop.tasks()) {
            task.machine = shop.machines().get(task.id);
            while (task.cost() > 0) {
                task.machine = shop.machines().get((task.machine.id() + 1) % 140);
            }
        }
        CostModel model = Trials.read(
                shop, List.of(ShopRule.LINEAR.get(0), ShopRule.LINEAR.get(1), ShopRule.LINEAR.get(4)), true);
        assertThat(model.totals()[0]).isNegative();
        Annealing annealing = new Annealing(model, seed);
        annealing.begin(model.plan.clone(), 1, 1e7, new double[0]);
        while (annealing.bestTotals()[0] < 0) {
            annealing.advance(annealing.evaluated() / 1e7);
        }
        double byChance = -3.0 * shop.tasks().size();
        assertThat(annealing.bestTotals()[1]).isGreaterThan(byChance / 5);
    }

    /** There is room for few of the tasks, so the middle level would gain by any overload. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void theLastOfThreeLevelsIsSearchedWithoutLosingOnTheOthers(double heat) {
        ShopRule cost = ShopRule.LINEAR.get(0);
        Shop shop = Shop.random(new Random(0), 40, 8);
        shop.tasks().get(1).size = 1;
        shop.tasks().get(1).machine = shop.machines().get(0);
        CostModel model = Trials.read(
                shop,
                List.of(
                        ShopRule.LINEAR.get(4),
                        ShopRule.LINEAR.get(1),
                        new ShopRule("cost", 2, cost.stream(), cost.penalty())),
                true);
        Annealing annealing = new Annealing(model, 0);
        annealing.begin(model.plan.clone(), heat, 1e5, new double[0]);
        Set<List<Double>> lost = new HashSet<>();
        while (annealing.evaluated() < 1e5) {
            annealing.advance(annealing.evaluated() / 1e5);
            if (model.worth[2] == 1 && annealing.isUnderWay()) {
                lost.add(List.of(0 - model.totals()[0], annealing.bestTotals()[1] - model.totals()[1]));
            }
        }
        assertThat(lost).containsExactly(List.of(0.0, 0.0));
    }

    @Test
    void aLevelAtItsBoundGetsNoStage() {
        assertThat(softWorth(false)).isZero();
        assertThat(softWorth(true)).isOne();
    }
}
