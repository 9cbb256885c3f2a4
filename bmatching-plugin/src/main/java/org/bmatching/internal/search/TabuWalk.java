package org.bmatching.internal.search;

import org.bmatching.internal.graph.Graph;

/**
 * Tabu search for capacity 1, from a random matching: always force in the edge that gains most, and bar the evicted
 * for a while. Each step scans all edges, so it is for small, dense graphs, where few edges fit and annealing is
 * drawn to the many mediocre matchings.
 */
final class TabuWalk implements Walk {
    /** One step in this many forces a random edge, which breaks cycles that are longer than the tenure. */
    private static final int RANDOM_STEP = 200;

    private final Graph graph;
    private final ConflictPacking packing;
    private final Dice dice;
    private final int steps;
    private final int tenure;
    private final int[] barredUntil;
    private final boolean[] best;
    private long bestWeight;
    private int step;

    TabuWalk(Graph graph, Conflicts conflicts, int steps, int tenure, Dice dice) {
        this.graph = graph;
        this.dice = dice;
        this.steps = steps;
        this.tenure = tenure;
        packing = new ConflictPacking(graph, conflicts);
        barredUntil = new int[graph.edgeCount];
        best = new boolean[graph.edgeCount];
        for (int i = 0; i < graph.edgeCount; i++) {
            int e = dice.below(graph.edgeCount);
            if (packing.gain[e] == graph.weight[e]) {
                packing.force(e);
            }
        }
    }

    @Override
    public long advance(long work) {
        packing.work = 0;
        while (packing.work < work && !isFinished()) {
            step++;
            packing.work += 1 + graph.edgeCount / 12;
            int edge = dice.below(RANDOM_STEP) == 0 ? dice.below(graph.edgeCount) : bestAllowed();
            if (edge < 0 || packing.selected[edge]) {
                continue;
            }
            for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
                int evicted = packing.holder(graph.pins[p]);
                if (evicted >= 0 && barredUntil[evicted] < step + tenure) {
                    barredUntil[evicted] = step + tenure + dice.below(tenure + 1);
                }
            }
            packing.force(edge);
            if (packing.weight > bestWeight) {
                bestWeight = packing.weight;
                System.arraycopy(packing.selected, 0, best, 0, best.length);
            }
        }
        return packing.work;
    }

    /** A barred edge is allowed after all if it gives a new best matching. Ties fall at random. */
    private int bestAllowed() {
        long[] gain = packing.gain;
        long toBeat = bestWeight - packing.weight;
        long highest = ConflictPacking.TAKEN + 1;
        int chosen = -1;
        int ties = 0;
        for (int e = 0; e < gain.length; e++) {
            if (gain[e] >= highest && (barredUntil[e] < step || gain[e] > toBeat)) {
                ties = gain[e] > highest ? 1 : ties + 1;
                highest = gain[e];
                chosen = ties == 1 || dice.below(ties) == 0 ? e : chosen;
            }
        }
        return chosen;
    }

    @Override
    public boolean isFinished() {
        return step >= steps;
    }

    @Override
    public boolean[] result() {
        return best;
    }
}
