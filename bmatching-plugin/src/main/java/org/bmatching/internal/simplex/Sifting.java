package org.bmatching.internal.simplex;

import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.bmatching.internal.graph.Graph;

/**
 * Solves a relaxation with far more edges than vertices on a working set. It starts with the heaviest few edges of each
 * vertex, and takes in those that the prices, or the proof that there is no solution, speak for.
 */
public final class Sifting {
    /** A vertex brings this many edges more than it can hold, and this many in each later round. */
    private static final int SPARE = 4;

    /** With no more edges for each vertex than this, all take part from the start. */
    private static final int FEW = 25;

    public final Simplex simplex;
    private final Graph graph;
    private final boolean[] waiting;
    private final double[] price;
    private long work;

    public Sifting(Graph graph) {
        this.graph = graph;
        simplex = new Simplex(graph);
        waiting = new boolean[graph.edgeCount];
        price = new double[graph.vertexCount];
        if (graph.edgeCount > (long) FEW * graph.vertexCount + 1000) {
            double[] worth = new double[graph.edgeCount];
            Arrays.setAll(worth, e -> (double) graph.weight[e] / Math.max(1, graph.size(e)));
            Arrays.fill(waiting, true);
            for (int v = 0; v < graph.vertexCount; v++) {
                takeBest(
                        v,
                        worth,
                        Double.NEGATIVE_INFINITY,
                        (long) Math.min(
                                        1e9,
                                        (double) (graph.minimum[v] > 0 ? graph.minimum[v] : graph.capacity[v])
                                                / graph.meanDemand(v))
                                + SPARE,
                        e -> {});
            }
            for (int e = 0; e < waiting.length; e++) {
                waiting[e] &= graph.size(e) > 0;
                if (waiting[e]) {
                    simplex.fix(e, false);
                }
            }
        }
    }

    public long work() {
        return work + simplex.work();
    }

    /** Pivots and sifts until the whole relaxation is solved, or the work is used up. */
    public Simplex.End solve(long allowed) {
        long start = work();
        while (true) {
            Simplex.End end = simplex.solve(Double.NEGATIVE_INFINITY, allowed - (work() - start));
            if (end == Simplex.End.OUT_OF_WORK || !takeIn(end == Simplex.End.OPTIMAL)) {
                return end;
            }
            if (work() - start >= allowed) {
                return Simplex.End.OUT_OF_WORK;
            }
        }
    }

    private boolean takeIn(boolean weighted) {
        int before = simplex.freeCount();
        if (before == graph.edgeCount) {
            return false;
        }
        if (weighted) {
            simplex.prices(price);
        } else {
            simplex.ray(price);
        }
        double[] worth = new double[graph.edgeCount];
        double least = weighted ? Math.min(1e-4, 1e-9 * graph.meanWeight()) : 1e-9;
        for (int e = 0; e < worth.length; e++) {
            worth[e] = weighted ? (double) graph.weight[e] : 0;
            for (int p = graph.pinStart[e]; waiting[e] && p < graph.pinStart[e + 1]; p++) {
                worth[e] -= price[graph.pins[p]] * (double) graph.demand(p);
            }
        }
        if (!weighted) {
            // Of the edges that can mend the row, those that cost least at the present prices come first.
            simplex.prices(price);
            Arrays.setAll(
                    worth,
                    e -> waiting[e] && worth[e] > least ? graph.reducedWeight(e, price) : Double.NEGATIVE_INFINITY);
        }
        for (int v = 0; v < graph.vertexCount; v++) {
            takeBest(
                    v,
                    worth,
                    weighted ? least : Double.NEGATIVE_INFINITY,
                    SPARE + (long) Math.sqrt(graph.degree(v)) / 8,
                    simplex::release);
        }
        work += graph.pins.length / 2;
        return simplex.freeCount() > before;
    }

    private void takeBest(int vertex, double[] worth, double above, long count, IntConsumer taken) {
        IntHeapPriorityQueue best = new IntHeapPriorityQueue((a, b) -> Double.compare(worth[a], worth[b]));
        int degree = graph.degree(vertex);
        for (int i = 0; i < degree; i++) {
            // Each vertex starts elsewhere, so that ties do not all fall on the same few neighbours.
            int e = graph.incident[graph.incidentStart[vertex] + (int) ((i + vertex * 7919L) % degree)];
            if (waiting[e] && worth[e] > (best.size() < count ? above : worth[best.firstInt()])) {
                best.enqueue(e);
                if (best.size() > count) {
                    best.dequeueInt();
                }
            }
        }
        while (!best.isEmpty()) {
            waiting[best.firstInt()] = false;
            taken.accept(best.dequeueInt());
        }
    }
}
