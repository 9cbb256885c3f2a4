package org.bmatching.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.search.Dice;

/**
 * Grows small, tightly knit sets of fractional edges, and finds by enumeration how many of each fit together. That gives cuts
 * where capacities above 1 leave neither cliques nor odd cycles.
 */
final class RankCuts {
    private static final int MAX_SIZE = 12;
    private static final int MAX_DEGREE = 64;
    private static final long MAX_WORK = 20_000_000;

    /** An edge starts a set unless it is in this many of the cuts found. */
    private static final int COVERS = 6;

    private final Graph graph;
    private final double[] fraction;
    private final Dice dice;
    private final IntArrayList set = new IntArrayList();
    private final IntArrayList candidates = new IntArrayList();

    /** How strongly an edge is tied to the set, or minus infinity if it is in it. */
    private final double[] tie;

    private final int[] held;
    private final long[] slack;
    private final int[] covers;
    private long work;

    RankCuts(Graph graph, double[] fraction) {
        this.graph = graph;
        this.fraction = fraction;
        dice = new Dice(graph.vertexCount);
        tie = new double[graph.edgeCount];
        held = new int[graph.vertexCount];
        slack = graph.capacity.clone();
        covers = new int[graph.edgeCount];
    }

    void separate(Cuts cuts) {
        for (int pass = 1; pass <= COVERS; pass++) {
            for (int e = 0; e < graph.edgeCount && work < MAX_WORK; e++) {
                if (Cuts.isFractional(fraction[e]) && covers[e] < pass) {
                    around(e, cuts);
                }
            }
        }
        cuts.work += work;
    }

    private void around(int first, Cuts cuts) {
        double load = 0;
        double greatest = 1.1;
        int bestSize = 0;
        int bestRank = 0;
        int rank = 0;
        for (int edge = first; edge >= 0 && set.size() < MAX_SIZE; edge = mostTied()) {
            // A set's rank rises only if some largest choice has the new edge.
            graph.charge(edge, slack, 1);
            rank += fit(0, rank) ? 1 : 0;
            graph.charge(edge, slack, -1);
            join(edge);
            load += fraction[edge];
            if (load > greatest * rank) {
                greatest = load / rank;
                bestSize = set.size();
                bestRank = rank;
            }
        }
        if (bestSize > 0) {
            IntArrayList members = new IntArrayList(set.subList(0, bestSize));
            members.forEach((int e) -> covers[e]++);
            cuts.offer(members, bestRank);
        }
        for (int e : set.toIntArray()) {
            tie[e] = 0;
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                held[graph.pins[p]] = 0;
            }
        }
        candidates.forEach((int e) -> tie[e] = 0);
        candidates.clear();
        set.clear();
    }

    /** Whether so many of the set's edges from a position on fit into the slack. */
    private boolean fit(int from, int count) {
        boolean found = count == 0;
        for (int i = from; !found && i + count <= set.size(); i++) {
            int edge = set.getInt(i);
            work += graph.size(edge);
            if (graph.fits(edge, slack)) {
                graph.charge(edge, slack, 1);
                found = fit(i + 1, count - 1);
                graph.charge(edge, slack, -1);
            }
        }
        return found;
    }

    private void join(int edge) {
        set.add(edge);
        tie[edge] = Double.NEGATIVE_INFINITY;
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            double strength = ++held[v] == graph.capacity[v] ? 1 : 0.001;
            for (int q = graph.incidentStart[v];
                    q < graph.incidentStart[v] + Math.min(MAX_DEGREE, graph.degree(v));
                    q++) {
                int other = graph.incident[q];
                if (fraction[other] > Cuts.TOLERANCE) {
                    if (tie[other] == 0) {
                        candidates.add(other);
                    }
                    tie[other] += strength;
                }
                work++;
            }
        }
    }

    private int mostTied() {
        int best = -1;
        double highest = 0;
        for (int i = 0; i < candidates.size(); i++) {
            int edge = candidates.getInt(i);
            double merit = tie[edge] * fraction[edge] * (1 + 0.1 * dice.uniform());
            best = merit > highest ? edge : best;
            highest = Math.max(highest, merit);
        }
        work += candidates.size();
        return best;
    }
}
