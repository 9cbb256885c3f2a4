package org.bmatching.internal.tree;

import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.simplex.Simplex;

/** What branching on each edge has cost the bound so far, for each unit of fraction, and so where to branch next. */
final class Pseudocosts {
    private static final double WHOLE = 1e-6;

    private final Graph graph;

    /** Two entries for each edge, in and out, and a last pair for all edges together. */
    private final double[] lossSum;

    private final int[] lossCount;

    Pseudocosts(Graph graph) {
        this.graph = graph;
        lossSum = new double[2 * graph.edgeCount + 2];
        lossCount = new int[lossSum.length];
    }

    void record(int edge, boolean in, double fraction, double loss) {
        double perUnit = Math.max(0, loss) / Math.max(0.01, in ? 1 - fraction : fraction);
        for (int entry : new int[] {2 * edge, 2 * graph.edgeCount}) {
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

    /** How often the rarer side of an edge was recorded. */
    int seen(int edge) {
        return Math.min(lossCount[2 * edge], lossCount[2 * edge + 1]);
    }

    /** What was recorded for a side of an edge, or else for all edges. */
    double meanLoss(int edge, boolean in) {
        int side = in ? 0 : 1;
        int entry = 2 * (lossCount[2 * edge + side] > 0 ? edge : graph.edgeCount) + side;
        return lossCount[entry] == 0 ? 1 : lossSum[entry] / lossCount[entry];
    }

    private double expectedLoss(int edge, int side) {
        int all = 2 * graph.edgeCount + side;
        double guess =
                graph.isPacking() ? 0.2 * (double) graph.weight[edge] : (lossSum[all] + 1e-3) / (lossCount[all] + 1);
        return (lossSum[2 * edge + side] + 0.5 * guess) / (lossCount[2 * edge + side] + 0.5);
    }
}
