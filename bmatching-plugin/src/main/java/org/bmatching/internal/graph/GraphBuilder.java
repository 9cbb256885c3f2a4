package org.bmatching.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** Collects the edges of a {@link Graph} pin by pin. */
public final class GraphBuilder {
    private final LongArrayList weights = new LongArrayList();
    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList pins = new IntArrayList();

    /** Adds a vertex to the open edge, in any order and as often as it comes. */
    public void pin(int vertex) {
        pins.add(vertex);
    }

    /** Closes the open edge. */
    public void edge(long weight) {
        int start = starts.getInt(weights.size());
        int[] all = pins.elements();
        Arrays.sort(all, start, pins.size());
        int end = start;
        for (int p = start; p < pins.size(); p++) {
            if (end == start || all[p] != all[end - 1]) {
                all[end++] = all[p];
            }
        }
        pins.size(end);
        starts.add(end);
        weights.add(weight);
    }

    public int edgeCount() {
        return weights.size();
    }

    public Graph build(int[] capacity) {
        return new Graph(weights.toLongArray(), capacity, starts.toIntArray(), pins.toIntArray());
    }

    /** Whether {@link #build} would give a graph equal to this one. */
    public boolean describes(Graph graph, int[] capacity) {
        return Arrays.equals(capacity, graph.capacity)
                && Arrays.equals(weights.elements(), 0, weights.size(), graph.weight, 0, graph.edgeCount)
                && Arrays.equals(starts.elements(), 0, starts.size(), graph.pinStart, 0, graph.pinStart.length)
                && Arrays.equals(pins.elements(), 0, pins.size(), graph.pins, 0, graph.pins.length);
    }
}
