package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.Cutoff;
import org.bmatching.host.internal.costs.Slots;

/** Gives each open entity in turn the first of the best options that it tries, as a construction heuristic does. */
public final class FirstPlan {
    public static final int MAX_TRIES = 1 << 14;

    /** While all its tries lower the first level, an entity goes on: to the end until that has once been in vain, and then this many times as long. */
    private static final int PERSISTENCE = 4;

    /** A unit of one level outweighs this many of the next. */
    private static final double LEVEL_STEP = 1e8;

    /** So many entities at the start, and one in so many later, try all their options whatever they find. */
    private static final int FULL_SCANS = 16;

    /** A prime above any number of options, so that a spread repeats none. */
    private static final long STRIDE = 2_654_435_761L;

    private static final double ROUNDING = 1e-14;

    private final CostModel model;
    private final Slots slots;
    private final Cutoff cutoff;
    private final int[] order;

    private int done;
    private boolean hasLost;

    /** Whether placing an entity has ever raised the score. Until then, the first option that costs nothing is taken for a best one. */
    private boolean mayGain;

    public FirstPlan(CostModel model, int[] order) {
        this.model = model;
        this.order = order;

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

    /** Places one more entity, or says that all are placed. With more options than {@code tries}, it tries a spread of them. */
    public boolean advance(int tries) {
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
        long most = hasLost ? Math.min(MAX_TRIES, (long) PERSISTENCE * tries) : MAX_TRIES;
        long count = options <= tries ? options : options + 1;
        for (int i = 0; i < Math.min(count, totals[0] < without[0] ? most : tries); i++) {
            long option = options <= tries ? i : spread(entity, i, options);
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
        hasLost |= totals[0] < without[0];
        slots.forEachValue(entity, best, model::set);
        model.place();
        model.commit();
        return true;
    }

    /** The last option comes first, since it leaves each nullable variable open. */
    private static long spread(int entity, int turn, long options) {
        return Math.floorMod(turn == 0 ? -1 : HashCommon.mix((long) entity) % options + turn * STRIDE, options);
    }
}
