package org.bmatching.host.internal.anneal;

import java.util.Arrays;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.internal.search.Dice;

/** What each entity costs where it is. Where a few bear most of the score, a random one is rarely among them. */
final class Burdens {
    /** A pick is the dearest of this many slots. */
    private static final int CANDIDATES = 32;

    /** One entity is weighed anew for this many picks. */
    private static final int PICKS_PER_LOOK = 4;

    private final CostModel model;
    private final Dice dice;
    private final double[] burdens;
    private long picks;

    Burdens(CostModel model, Dice dice) {
        this.model = model;
        this.dice = dice;
        burdens = new double[model.slots.entityCount()];
    }

    void forget() {
        Arrays.fill(burdens, 0);
    }

    /** A movable slot of a dear entity. Call it between moves. */
    int pick() {
        int[] movable = model.slots.movable;
        int[] entityOf = model.slots.entityOf;
        if (picks++ % PICKS_PER_LOOK == 0) {
            int entity = entityOf[movable[(int) (picks / PICKS_PER_LOOK % movable.length)]];
            burdens[entity] = model.burden(entity);
        }
        model.charge(CANDIDATES / 4);
        int dearest = movable[dice.below(movable.length)];
        // Among few slots the dearest of many would always be the same one.
        for (int i = 1; i < Math.min(CANDIDATES, movable.length / 16); i++) {
            int slot = movable[dice.below(movable.length)];
            dearest = burdens[entityOf[slot]] > burdens[entityOf[dearest]] ? slot : dearest;
        }
        return dearest;
    }
}
