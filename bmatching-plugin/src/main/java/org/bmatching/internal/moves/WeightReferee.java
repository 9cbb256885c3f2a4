package org.bmatching.internal.moves;

import org.bmatching.internal.graph.Selection;
import org.bmatching.internal.moves.Referee.Slot;

/** The score where there are no side constraints: overload and shortfall first, then weight. */
public final class WeightReferee implements Referee {
    private final Selection selection;
    private final long[] overload = new long[Slot.values().length];
    private final long[] weight = new long[overload.length];

    public WeightReferee(Selection selection) {
        this.selection = selection;
    }

    @Override
    public void score(Slot into) {
        overload[into.ordinal()] = selection.overload() + selection.shortfall();
        weight[into.ordinal()] = selection.weight();
    }

    @Override
    public void copy(Slot from, Slot into) {
        overload[into.ordinal()] = overload[from.ordinal()];
        weight[into.ordinal()] = weight[from.ordinal()];
    }

    @Override
    public double loss(Slot before, Slot after) {
        long added = overload[after.ordinal()] - overload[before.ordinal()];
        return added != 0
                ? Long.signum(added) * Double.POSITIVE_INFINITY
                : (double) (weight[before.ordinal()] - weight[after.ordinal()]);
    }

    @Override
    public boolean isFeasible(Slot slot) {
        return overload[slot.ordinal()] == 0;
    }

    @Override
    public boolean isWeightOnly() {
        return true;
    }

    @Override
    public boolean isExhausted() {
        return false;
    }
}
