package org.bmatching.internal.tree;

import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.simplex.Simplex;

/** What each split has cost the bound so far, for each unit of fraction, and so where to branch next. */
final class Pseudocosts {
    private static final double WHOLE = 1e-6;

    private final Graph graph;

    /** Two entries for each key of a split, in and out, and a last two for all together. */
    private final double[] lossSum;

    private final int[] lossCount;

    Pseudocosts(Graph graph, int pairs) {
        this.graph = graph;
        lossSum = new double[2 * (graph.edgeCount + pairs) + 2];
        lossCount = new int[lossSum.length];
    }

    void record(Split split, boolean in, double loss) {
        double perUnit = Math.max(0, loss) / Math.max(0.01, in ? 1 - split.fraction() : split.fraction());
        for (int entry : new int[] {2 * split.key(), lossSum.length - 2}) {
            lossSum[entry + (in ? 0 : 1)] += perUnit;
            lossCount[entry + (in ? 0 : 1)]++;
        }
    }

    /** The free edge whose two branches promise the largest product of losses, or -1 if none is free. */
    int choose(Simplex simplex) {
        int chosen = -1;
        double highest = -1;
        for (int i = 0; i < simplex.freeCount(); i++) {
            int e = simplex.freeEdge(i);
            double x = simplex.fraction(e);
            double promise = isWhole(x) ? 1e-30 * x : x * (1 - x) * expectedLoss(e, 0) * expectedLoss(e, 1);
            if (promise > highest || chosen < 0) {
                highest = promise;
                chosen = e;
            }
        }
        return chosen;
    }

    static boolean isWhole(double fraction) {
        return fraction < WHOLE || fraction > 1 - WHOLE;
    }

    /** How often the rarer side of a split was recorded. */
    int seen(Split split) {
        return Math.min(lossCount[2 * split.key()], lossCount[2 * split.key() + 1]);
    }

    /** What was recorded for a side of a split, or else for all. */
    double meanLoss(Split split, boolean in) {
        int side = in ? 0 : 1;
        int entry = (lossCount[2 * split.key() + side] > 0 ? 2 * split.key() : lossSum.length - 2) + side;
        return lossCount[entry] == 0 ? 1 : lossSum[entry] / lossCount[entry];
    }

    private double expectedLoss(int edge, int side) {
        int all = lossSum.length - 2 + side;
        double guess =
                graph.isPacking() ? 0.2 * (double) graph.weight[edge] : (lossSum[all] + 1e-3) / (lossCount[all] + 1);
        return (lossSum[2 * edge + side] + 0.5 * guess) / (lossCount[2 * edge + side] + 0.5);
    }
}
