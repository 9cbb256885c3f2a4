package org.bmatching.host.internal.costs;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The best of some alternative moves, and an exact test of whether another is better. Most constraints can only lower the score as
 * entities are placed. Once the others have been weighed, each partial score is thus a bound, and the test ends as soon as the
 * incumbent reaches it. The model must have no rows.
 */
public final class Incumbent {
    /** What rounding leaves in doubt counts as better. */
    private static final double ROUNDING = 1e-6;

    private final CostModel model;
    private final int hardLevels;
    private final double[] best;

    /** The tiers, with those first that have lately ended a test. */
    private final int[] order;

    /** By tier: whether it has a hard constraint, and whether it is still to be linked. */
    private final boolean[] isHard;

    private final boolean[] isOpen;

    public Incumbent(CostModel model) {
        this.model = model;
        hardLevels = model.slots.host.hardLevels();
        best = new double[model.worth.length];
        order = IntStream.range(0, model.footprints.tiers).toArray();
        isHard = new boolean[order.length];
        isOpen = new boolean[order.length];
        for (int tier : order) {
            isHard[tier] = model.footprints.members.get(tier).stream().anyMatch(account -> account.rule.isHard());
        }
        clear();
    }

    public void clear() {
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
    }

    /**
     * Says whether placing the lifted entities beats the incumbent, or is better on some hard level. The move can then only be
     * undone.
     */
    public boolean isChallenged() {
        model.ledger.hasty = false;
        model.liftSoft();
        model.ledger.flush();
        Arrays.fill(isOpen, true);
        linkThoseThatMayGain(true);
        boolean maySoftGain = false;
        for (int tier = 0; tier < order.length; tier++) {
            maySoftGain |= isOpen[tier] && mayGain(tier);
        }
        if (maySoftGain && isLost(true)) {
            return false;
        }
        linkThoseThatMayGain(false);
        if (isLost(false)) {
            return false;
        } else if (Arrays.compare(model.totals(), best) > 0) {
            System.arraycopy(model.totals(), 0, best, 0, best.length);
        }
        return true;
    }

    private void linkThoseThatMayGain(boolean onlyHard) {
        for (int tier = 0; tier < order.length; tier++) {
            if (isOpen[tier] && (isHard[tier] || !onlyHard) && mayGain(tier)) {
                link(tier);
            }
        }
    }

    /** A penalty that has nothing to take back can only grow, unless another of its tiers charges something first. */
    private boolean mayGain(int tier) {
        for (Account account : model.footprints.members.get(tier)) {
            if (account.mayRaise || (account.mayRetract && (account.total != 0 || account.tiers > 1))) {
                return true;
            }
        }
        return false;
    }

    private void link(int tier) {
        isOpen[tier] = false;
        model.linkPins(tier);
    }

    /** Links tiers that can only lose, until the incumbent is seen to be as good. With {@code onlyHard}, soft levels may still gain. */
    private boolean isLost(boolean onlyHard) {
        if (isCovered(onlyHard)) {
            return true;
        }
        for (int place = 0; place < order.length; place++) {
            int tier = order[place];
            if (isOpen[tier] && (!onlyHard || isHard[tier])) {
                link(tier);
                if (isCovered(onlyHard)) {
                    IntArrays.swap(order, place, Math.max(0, place - 1));
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isCovered(boolean onlyHard) {
        double[] totals = model.totals();
        for (int level = 0; level < hardLevels; level++) {
            if (totals[level] > best[level]) {
                return false;
            }
        }
        for (int level = 0; level < (onlyHard ? hardLevels : totals.length); level++) {
            if (totals[level] != best[level]) {
                return totals[level] < best[level] - ROUNDING;
            }
        }
        return !onlyHard;
    }
}
