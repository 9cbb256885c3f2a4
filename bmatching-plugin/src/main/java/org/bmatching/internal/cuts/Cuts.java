package org.bmatching.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.bmatching.internal.graph.Graph;

/**
 * Inequalities that every matching meets but a fractional solution breaks. Each says "at most k of these edges", so
 * it is simply one more vertex, and everything that works on graphs works with cuts.
 */
public final class Cuts {
    /** A fraction this close to 0 or 1 counts as whole, and a load this close to the capacity as full. */
    static final double TOLERANCE = 0.01;

    private static final double MIN_VIOLATION = 0.05;

    private final Graph graph;
    private final double[] fraction;
    private final List<int[]> members = new ArrayList<>();
    private final IntArrayList capacities = new IntArrayList();
    private final Set<IntList> seen = new HashSet<>();

    private Cuts(Graph graph, double[] fraction) {
        this.graph = graph;
        this.fraction = fraction;
    }

    /** The graph with violated cuts appended as vertices; the same graph if none was found. */
    public static Graph strengthen(Graph graph, double[] fraction, double[] price) {
        return strengthen(graph, fraction, price, false);
    }

    /** {@code thorough} adds the cuts that pay only where the gap is wide. */
    static Graph strengthen(Graph graph, double[] fraction, double[] price, boolean thorough) {
        Cuts cuts = new Cuts(graph, fraction);
        new CliqueCuts(graph, fraction, price).separate(cuts);
        new ParityCuts(graph, fraction).separate(cuts);
        if (graph.hasDemands()) {
            new CoverCuts(graph, fraction).separate(cuts);
        }
        if (thorough && graph.isPacking()) {
            new RankCuts(graph, fraction).separate(cuts);
        }
        return cuts.members.isEmpty() ? graph : cuts.appended();
    }

    public static boolean isFractional(double fraction) {
        return fraction > TOLERANCE && fraction < 1 - TOLERANCE;
    }

    /** Keeps a valid inequality if it is violated and new. */
    void offer(IntArrayList edges, int capacity) {
        double load = 0;
        IntArrayList support = new IntArrayList();
        edges.sort(null);
        for (int i = 0; i < edges.size(); i++) {
            load += fraction[edges.getInt(i)];
            if (fraction[edges.getInt(i)] > TOLERANCE) {
                support.add(edges.getInt(i));
            }
        }
        if (load > capacity + MIN_VIOLATION && seen.add(support)) {
            members.add(edges.toIntArray());
            capacities.add(capacity);
        }
    }

    private Graph appended() {
        int[] start = new int[graph.edgeCount + 1];
        for (int[] cut : members) {
            for (int e : cut) {
                start[e + 1]++;
            }
        }
        for (int e = 0; e < graph.edgeCount; e++) {
            start[e + 1] += start[e] + graph.size(e);
        }
        int[] pins = new int[start[graph.edgeCount]];
        long[] demands = graph.hasDemands()
                ? LongStream.generate(() -> 1).limit(pins.length).toArray()
                : null;
        int[] next = new int[graph.edgeCount];
        for (int e = 0; e < graph.edgeCount; e++) {
            System.arraycopy(graph.pins, graph.pinStart[e], pins, start[e], graph.size(e));
            for (int i = 0; demands != null && i < graph.size(e); i++) {
                demands[start[e] + i] = graph.demand(graph.pinStart[e] + i);
            }
            next[e] = start[e] + graph.size(e);
        }
        long[] capacity = Arrays.copyOf(graph.capacity, graph.vertexCount + members.size());
        for (int c = 0; c < members.size(); c++) {
            capacity[graph.vertexCount + c] = capacities.getInt(c);
            for (int e : members.get(c)) {
                pins[next[e]++] = graph.vertexCount + c;
            }
        }
        return new Graph(graph.weight, Arrays.copyOf(graph.minimum, capacity.length), capacity, start, pins, demands);
    }
}
