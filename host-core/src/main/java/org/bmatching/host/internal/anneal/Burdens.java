package org.bmatching.host.internal.anneal;

import java.util.Arrays;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.internal.search.Dice;

/** Picks entities in proportion to what each costs where it is. Where a few bear most of the score, a random one is rarely among them. */
final class Burdens {
    /** One entity is weighed anew for this many picks, and the odds follow after the second number. */
    private static final int PICKS_PER_LOOK = 4;

    private static final int PICKS_PER_SUM = 256;

    private final CostModel model;
    private final Dice dice;
    private final int[] movable;

    /** The burden of each movable slot's entity, and their running sum. */
    private final double[] burdens;

    private final double[] sums;
    private long picks;

    Burdens(CostModel model, Dice dice) {
        this.model = model;
        this.dice = dice;
        movable = model.slots.movable;
        burdens = new double[movable.length];
        sums = new double[movable.length];
    }

    void forget() {
        Arrays.fill(burdens, 0);
        Arrays.fill(sums, 0);
    }

    /** The movable slot whose entity costs most, as far as is known. */
    int heaviest() {
        int most = 0;
        for (int i = 1; i < burdens.length; i++) {
            most = burdens[i] > burdens[most] ? i : most;
        }
        burdens[most] = Math.max(0, model.burden(model.slots.entityOf[movable[most]]));
        return movable[most];
    }

    /** A movable slot. Call it between moves. */
    int pick() {
        if (++picks % PICKS_PER_LOOK == 0) {
            int next = (int) (picks / PICKS_PER_LOOK % movable.length);
            burdens[next] = Math.max(0, model.burden(model.slots.entityOf[movable[next]]));
        }
        if (picks % PICKS_PER_SUM == 0) {
            model.charge(movable.length / 4);
            Arrays.setAll(sums, i -> burdens[i] + (i == 0 ? 0 : sums[i - 1]));
        }
        model.charge(8);
        double total = sums[sums.length - 1];
        int found = total > 0 ? Arrays.binarySearch(sums, dice.uniform() * total) : dice.below(sums.length);
        return movable[Math.min(sums.length - 1, found < 0 ? -found - 1 : found)];
    }
}
