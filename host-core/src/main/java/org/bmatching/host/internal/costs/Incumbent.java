package org.bmatching.host.internal.costs;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.host.internal.eval.Evaluator;

/**
 * The best of some alternative moves, and an exact test of whether another is better. Most constraints can only lower the score as
 * entities are placed. Once the others have been weighed, each partial score is thus a bound, and the test ends as soon as the
 * incumbent reaches it. The model must guess nothing.
 */
public final class Incumbent {
    /** What rounding leaves in doubt counts as better. */
    private static final double ROUNDING = 1e-6;

    private final CostModel model;
    private final Evaluator[] evaluators;
    private final int hardLevels;
    private final double[] best;

    /** The evaluators, with those first that have lately ended a test. */
    private final int[] order;

    /** By evaluator, whether the entities are still to be put in. */
    private final boolean[] isOpen;

    private boolean winsTies;

    public Incumbent(CostModel model) {
        this.model = model;
        evaluators = model.evaluators;
        hardLevels = model.slots.host.hardLevels();
        best = new double[model.worth.length];
        order = IntStream.range(0, evaluators.length).toArray();
        isOpen = new boolean[order.length];
        clear();
    }

    public void clear() {
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
    }

    /**
     * Says whether placing the changed entities beats the incumbent, is better on some hard level, or with {@code orEqual} is as good. If so
     * the model has the move's totals. Either way it can then only be undone.
     */
    public boolean isChallenged(boolean orEqual) {
        winsTies = orEqual;
        model.state.isHasty = false;
        model.remove(0, evaluators.length, true);
        Arrays.fill(isOpen, true);
        addThoseThatMayGain(true);
        boolean maySoftGain = false;
        for (int index = 0; index < order.length; index++) {
            maySoftGain |= isOpen[index] && mayGain(evaluators[index]);
        }
        if (maySoftGain && isLost(true)) {
            return false;
        }
        addThoseThatMayGain(false);
        if (isLost(false)) {
            return false;
        } else if (Arrays.compare(model.totals(), best) > 0) {
            System.arraycopy(model.totals(), 0, best, 0, best.length);
        }
        return true;
    }

    private void addThoseThatMayGain(boolean onlyHard) {
        for (int index = 0; index < order.length; index++) {
            if (isOpen[index] && (evaluators[index].isHard || !onlyHard) && mayGain(evaluators[index])) {
                add(index);
            }
        }
    }

    /** A penalty that has nothing to take back can only grow. */
    private static boolean mayGain(Evaluator evaluator) {
        return evaluator.mayRaise || (evaluator.mayRetract() && evaluator.total() != 0);
    }

    private void add(int index) {
        isOpen[index] = false;
        model.lifted.addTo(evaluators[index]);
    }

    /** Adds to evaluators that can only lose, until the incumbent is seen to be as good. With {@code onlyHard}, soft levels may still gain. */
    private boolean isLost(boolean onlyHard) {
        if (isCovered(onlyHard)) {
            return true;
        }
        for (int place = 0; place < order.length; place++) {
            int index = order[place];
            if (isOpen[index] && (!onlyHard || evaluators[index].isHard)) {
                add(index);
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
        return !onlyHard && !winsTies;
    }
}
