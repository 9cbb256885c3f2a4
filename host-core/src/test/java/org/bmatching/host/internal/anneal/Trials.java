package org.bmatching.host.internal.anneal;

import java.util.List;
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

/** What a test needs to try moves on a shop. */
public final class Trials {
    private Trials() {}

    public static CostModel read(Shop shop, List<ShopRule> rules, boolean isFlat) {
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

    static double energy(Shop shop, List<ShopRule> rules) {
        double[] score = ToyHost.score(shop, rules);
        return -100 * score[0] - score[1];
    }

    /** It keeps every move within the tolerance. */
    static Attempt attempt(CostModel model, Dice dice, double tolerance) {
        return new Attempt(model, dice, new Attempt.Judge() {
            @Override
            public double tolerance() {
                return tolerance;
            }

            @Override
            public boolean keeps(double loss) {
                return true;
            }
        });
    }
}
