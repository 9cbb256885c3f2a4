package org.bmatching.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.bmatching.internal.graph.Graph;

/** Finds sets of edges that exclude each other in pairs but whose fractions sum to more than 1. */
final class CliqueCuts {
    /** The neighbours of an edge that are gathered, and of those the fractional ones that are searched. */
    private static final int MAX_NEIGHBOURS = 1000;

    private static final int MAX_FRACTIONAL = 24;
    private static final int MAX_SEARCH_NODES = 300;
    private static final double MIN_SUM = 1.05;

    private final Graph graph;
    private final double[] fraction;
    private final double[] price;
    private final int[] seenFor;
    private final boolean[] covered;
    private final IntArrayList neighbours = new IntArrayList();
    private final int[] adjacent = new int[MAX_FRACTIONAL];
    private int bestSet;
    private double bestSum;
    private int nodes;

    CliqueCuts(Graph graph, double[] fraction, double[] price) {
        this.graph = graph;
        this.fraction = fraction;
        this.price = price;
        seenFor = new int[graph.edgeCount];
        Arrays.fill(seenFor, -1);
        covered = new boolean[graph.edgeCount];
    }

    void separate(Cuts cuts) {
        for (int e = 0; e < graph.edgeCount; e++) {
            if (Cuts.isFractional(fraction[e]) && !covered[e]) {
                around(e, cuts);
            }
        }
    }

    private void around(int edge, Cuts cuts) {
        gatherNeighbours(edge);
        IntArrayList used = mostUsedNeighbours();
        if (fraction[edge] + used.intStream().mapToDouble(e -> fraction[e]).sum() <= MIN_SUM) {
            return;
        }
        Arrays.fill(adjacent, 0);
        for (int i = 0; i < used.size(); i++) {
            for (int j = i + 1; j < used.size(); j++) {
                adjacent[i] |= exclude(graph, used.getInt(i), used.getInt(j)) ? 1 << j : 0;
            }
        }
        bestSet = 0;
        bestSum = MIN_SUM;
        nodes = 0;
        search(used, 0, (1 << used.size()) - 1, fraction[edge]);
        if (bestSet == 0) {
            return;
        }
        IntArrayList clique = IntArrayList.of(edge);
        for (int rest = bestSet; rest != 0; rest &= rest - 1) {
            clique.add(used.getInt(Integer.numberOfTrailingZeros(rest)));
            covered[clique.topInt()] = true;
        }
        // Unused edges join too, the most nearly attractive first, or the relaxation would just switch to them.
        neighbours.removeIf(e -> !excludesAll(e, clique));
        neighbours.sort((a, b) -> Double.compare(graph.reducedWeight(b, price), graph.reducedWeight(a, price)));
        for (int i = 0; i < neighbours.size(); i++) {
            if (excludesAll(neighbours.getInt(i), clique)) {
                clique.add(neighbours.getInt(i));
            }
        }
        cuts.offer(clique, 1);
    }

    /** By falling fraction. Most neighbours are not among them, so it sorts no more than it keeps. */
    private IntArrayList mostUsedNeighbours() {
        IntArrayList used = new IntArrayList();
        for (int i = 0; i < neighbours.size(); i++) {
            double x = fraction[neighbours.getInt(i)];
            int place = used.size();
            while (place > 0 && fraction[used.getInt(place - 1)] < x) {
                place--;
            }
            if (x > Cuts.TOLERANCE && place < MAX_FRACTIONAL) {
                used.size(Math.min(used.size(), MAX_FRACTIONAL - 1));
                used.add(place, neighbours.getInt(i));
            }
        }
        return used;
    }

    private void gatherNeighbours(int edge) {
        neighbours.clear();
        seenFor[edge] = edge;
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            int end = graph.capacity[v] == 1 ? graph.incidentStart[v + 1] : 0;
            for (int q = graph.incidentStart[v]; q < end && neighbours.size() < MAX_NEIGHBOURS; q++) {
                if (seenFor[graph.incident[q]] != edge) {
                    seenFor[graph.incident[q]] = edge;
                    neighbours.add(graph.incident[q]);
                }
            }
        }
    }

    private void search(IntArrayList used, int chosen, int candidates, double sum) {
        if (sum > bestSum) {
            bestSum = sum;
            bestSet = chosen;
        }
        for (int rest = candidates; rest != 0 && nodes++ < MAX_SEARCH_NODES; rest &= rest - 1) {
            int i = Integer.numberOfTrailingZeros(rest);
            double x = fraction[used.getInt(i)];
            if (sum + x * Integer.bitCount(rest) <= bestSum) {
                return;
            }
            search(used, chosen | 1 << i, rest & adjacent[i], sum + x);
        }
    }

    private boolean excludesAll(int edge, IntArrayList clique) {
        for (int i = 0; i < clique.size(); i++) {
            if (clique.getInt(i) == edge || !exclude(graph, edge, clique.getInt(i))) {
                return false;
            }
        }
        return true;
    }

    /** Whether two edges share a vertex of capacity 1. */
    static boolean exclude(Graph graph, int e, int f) {
        int p = graph.pinStart[e];
        int q = graph.pinStart[f];
        while (p < graph.pinStart[e + 1] && q < graph.pinStart[f + 1]) {
            int u = graph.pins[p];
            int v = graph.pins[q];
            if (u == v && graph.capacity[u] == 1) {
                return true;
            }
            p += u <= v ? 1 : 0;
            q += v <= u ? 1 : 0;
        }
        return false;
    }
}
