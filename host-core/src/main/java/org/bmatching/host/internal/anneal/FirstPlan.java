package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.Cutoff;
import org.bmatching.host.internal.costs.Slots;

/** Gives each open entity the first of its best options in turn, as a construction heuristic does. */
public final class FirstPlan {
    /** An entity with more options than this tries a spread of them. */
    public static final int MAX_TRIES = 1 << 14;

    /** A unit of one level outweighs this many of the next. */
    private static final double LEVEL_STEP = 1e8;

    /** So many entities at the start, and one in so many later, try all their options whatever they find. */
    private static final int FULL_SCANS = 16;

    private static final double ROUNDING = 1e-14;

    private final CostModel model;
    private final Slots slots;
    private final Cutoff cutoff;
    private final int[] order;
    private final long[] optionOrder;
    private int done;

    /** Whether placing an entity has ever raised the score. Until then, the first option that costs nothing is taken for a best one. */
    private boolean mayGain;

    /**
     * @param order the entities
     * @param optionOrder the options in the order in which to try them, for each entity that has just so many
     */
    public FirstPlan(CostModel model, int[] order, long[] optionOrder) {
        this.model = model;
        this.order = order;
        this.optionOrder = optionOrder;
        slots = model.slots;
        cutoff = model.newCutoff(true);
        mayGain = IntStream.range(0, model.worth.length).anyMatch(level -> model.accounts.ceiling(level) > 0);
        Arrays.setAll(model.worth, level -> Math.pow(LEVEL_STEP, model.worth.length - 1.0 - level));
    }

    /** The entities that have an open slot, in their order. */
    public static IntStream open(Slots slots, int[] plan) {
        return Arrays.stream(slots.movable)
                .filter(slot -> slots.value(slot, plan[slot]) == null)
                .map(slot -> slots.entityOf[slot])
                .distinct();
    }

    public int placed() {
        return done;
    }

    public IntStream placedEntities() {
        return Arrays.stream(order, 0, done);
    }

    /** Places one more entity, or says that all are placed. */
    public boolean advance() {
        if (done == order.length) {
            return false;
        }
        int entity = order[done++];
        long options = slots.options(entity);
        double[] without = model.totalsWithout(entity);
        model.lift(entity);
        int mark = model.mark();
        boolean stopsEarly = !mayGain && done > FULL_SCANS && done % FULL_SCANS > 0;
        double least = Double.POSITIVE_INFINITY;
        double[] totals = new double[model.worth.length];
        Arrays.fill(totals, Double.NEGATIVE_INFINITY);
        long best = 0;
        for (int i = 0; i < Math.min(options, MAX_TRIES); i++) {
            long option = options > MAX_TRIES
                    ? Math.floorMod(HashCommon.mix(i + (long) entity * MAX_TRIES), options)
                    : options == optionOrder.length ? optionOrder[i] : i;
            slots.forEachValue(entity, option, model::set);
            // Beyond two levels the energy has too few digits for the softest, so the totals decide.
            double limit = totals.length > 2 ? least + ROUNDING * Math.abs(least) : Math.nextDown(least);
            if (model.place(limit, cutoff) && Annealing.compare(model.totals(), totals) > 0) {
                System.arraycopy(model.totals(), 0, totals, 0, totals.length);
                least = model.energy();
                best = option;
            }
            model.undoTo(mark);
            int sign = Annealing.compare(totals, without);
            mayGain |= sign > 0;
            if (sign == 0 && stopsEarly) {
                break;
            }
        }
        slots.forEachValue(entity, best, model::set);
        model.place();
        model.commit();
        return true;
    }
}
