package org.bmatching.host.internal.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.anneal.Trials;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.time.WorkClock;
import org.bmatching.host.toy.Shop;
import org.bmatching.host.toy.ShopRule;
import org.bmatching.host.toy.ToyHost;
import org.junit.jupiter.api.Test;

class PolishTest {
    private static final double SECOND = 1e9;

    private final Shop shop = Shop.random(new Random(0), 40, 30);
    private final CostModel model = Trials.read(shop, ShopRule.LINEAR, true);
    private final Polish polish = new Polish(model, 0);

    @Test
    void itIsDueAfterAnEighthOfARoundWithoutAGain() {
        assertThat(polish.isDueAfter(1.9 * SECOND, false, 16 * SECOND)).isFalse();
        assertThat(polish.isDueAfter(0.2 * SECOND, true, 16 * SECOND)).isFalse();
        assertThat(polish.isDueAfter(1.9 * SECOND, false, 16 * SECOND)).isFalse();
        assertThat(polish.isDueAfter(0.2 * SECOND, false, 16 * SECOND)).isTrue();
    }

    @Test
    void itImprovesTheBestPlanAndLeavesTheLongRoundAsItWas() {
        int[] best = model.plan.clone();
        Points before = new Points(0, Arrays.stream(model.totals()).boxed().toArray(Number[]::new), "");
        Annealing hot = new Annealing(model, 1);
        hot.begin(best, 1, 1e9, new double[0]);
        while (hot.evaluated() < 20_000) {
            hot.advance(0);
        }
        int[] plan = model.plan.clone();
        double[] worth = model.worth.clone();
        double[] totals = model.totals().clone();

        WorkClock clock = new WorkClock(() -> 0);
        polish.isDueAfter(SECOND, false, SECOND);
        polish.begin(hot, best, 1e-3, new double[0]);
        while (!polish.round.isOver()) {
            clock.startSlice(WorkClock.SLICE);
            polish.advance(clock, clock.until(model::work));
        }

        assertThat(polish.round.beats(before)).isTrue();
        assertThat((double) clock.now()).isBetween(SECOND / 20, SECOND / 10);
        assertThat(model.plan).isEqualTo(plan).isNotEqualTo(polish.round.annealing.best());
        assertThat(model.worth).isEqualTo(worth);
        assertThat(model.totals()).isEqualTo(totals).isEqualTo(ToyHost.score(shop, ShopRule.LINEAR));
    }
}
