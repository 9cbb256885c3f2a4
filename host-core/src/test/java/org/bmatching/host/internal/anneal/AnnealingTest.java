package org.bmatching.host.internal.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.toy.Shop;
import org.bmatching.host.toy.ShopRule;
import org.junit.jupiter.api.Test;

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

    @Test
    void aLevelAtItsBoundGetsNoStage() {
        assertThat(softWorth(false)).isZero();
        assertThat(softWorth(true)).isOne();
    }
}
