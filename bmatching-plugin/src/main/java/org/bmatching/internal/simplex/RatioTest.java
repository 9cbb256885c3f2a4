package org.bmatching.internal.simplex;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Chooses the entering variable. It passes the breakpoints of variables that can just go to their other bound while the
 * bound still improves, and of those that are nearly tied at the end it takes the one with the largest pivot.
 */
final class RatioTest {
    private static final double SMALL_PIVOT = 1e-8;

    /** The variables that must change their bound for the chosen one to enter. */
    final IntArrayList flips = new IntArrayList();

    long work;

    private final double tolerance;
    private final int[] variable;
    private final double[] cost;
    private final double[] pivot;
    private final double[] range;
    private int count;

    RatioTest(int variables, double tolerance) {
        this.tolerance = tolerance;
        variable = new int[variables];
        cost = new double[variables];
        pivot = new double[variables];
        range = new double[variables];
    }

    /** Takes a variable as a candidate if its entry in the pivot row is positive. Both that and its reduced cost are signed by its side. */
    void offer(int candidate, double reducedCost, double entry, double boundRange) {
        variable[count] = candidate;
        cost[count] = Math.max(0, reducedCost);
        pivot[count] = entry;
        range[count] = boundRange;
        // The sign bit counts it, since a branch would be mispredicted half of the time.
        count += (int) (Double.doubleToRawLongBits(SMALL_PIVOT - entry) >>> 63);
    }

    /** The entering variable, or -1 if all candidates together cannot mend the violation. Forgets the candidates. */
    int choose(double violation) {
        flips.clear();
        double slope = violation;
        int left = count;
        count = 0;
        // Most steps pass few breakpoints, so only a window of the nearest is sorted out, which widens as needed.
        for (double window = 0; left > 0; ) {
            window = 4 * Math.max(window, limit(0, left));
            int from = partition(0, left, window);
            while (from < left) {
                double limit = limit(from, left);
                int group = partition(from, left, limit);
                int best = group;
                for (int i = group; i < left; i++) {
                    slope -= pivot[i] * range[i];
                    best = pivot[i] > pivot[best] ? i : best;
                }
                if (slope <= 1e-9) {
                    return variable[best];
                }
                flips.addElements(flips.size(), variable, group, left - group);
                left = group;
            }
        }
        return -1;
    }

    /** The longest step after which no candidate in the range is beyond its breakpoint by more than the tolerance. */
    private double limit(int from, int to) {
        double limit = Double.MAX_VALUE / 8;
        for (int i = from; i < to; i++) {
            limit = cost[i] + tolerance < limit * pivot[i] ? (cost[i] + tolerance) / pivot[i] : limit;
        }
        work += 2L * (to - from);
        return limit;
    }

    /** Moves the candidates whose breakpoint is within a step to the end of the range, and returns where they start. */
    private int partition(int from, int to, double step) {
        int end = to;
        for (int i = to - 1; i >= from; i--) {
            if (!(cost[i] > step * pivot[i] * (1 + 1e-12))) {
                end--;
                IntArrays.swap(variable, i, end);
                DoubleArrays.swap(cost, i, end);
                DoubleArrays.swap(pivot, i, end);
                DoubleArrays.swap(range, i, end);
            }
        }
        return end;
    }
}
