package org.bmatching.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the edges of a {@link Graph} pin by pin. */
public final class GraphBuilder {
    private final LongArrayList weights = new LongArrayList();
    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList pins = new IntArrayList();

    /** Null while every demand is 1. */
    private @Nullable LongArrayList demands;

    /** Adds a vertex to the open edge, in any order. It may come again, and then counts once. */
    public void pin(int vertex) {
        pin(vertex, 1);
    }

    /** The same with a positive demand. */
    public void pin(int vertex, long demand) {
        if (demands == null && demand != 1) {
            demands = new LongArrayList(pins.elements().length);
            demands.size(pins.size());
            Arrays.fill(demands.elements(), 1);
        }
        pins.add(vertex);
        if (demands != null) {
            demands.add(demand);
        }
    }

    /** Closes the open edge. */
    public void edge(long weight) {
        int start = starts.getInt(weights.size());
        int[] all = pins.elements();
        long[] amounts = demands == null ? null : demands.elements();
        if (amounts == null) {
            Arrays.sort(all, start, pins.size());
        } else {
            it.unimi.dsi.fastutil.Arrays.quickSort(
                    start, pins.size(), (a, b) -> Integer.compare(all[a], all[b]), (a, b) -> {
                        IntArrays.swap(all, a, b);
                        LongArrays.swap(amounts, a, b);
                    });
        }
        int end = start;
        for (int p = start; p < pins.size(); p++) {
            if (end == start || all[p] != all[end - 1]) {
                if (amounts != null) {
                    amounts[end] = amounts[p];
                }
                all[end++] = all[p];
            }
        }
        pins.size(end);
        if (demands != null) {
            demands.size(end);
        }
        starts.add(end);
        weights.add(weight);
    }

    /** Adds all pins of another graph's edge to the open edge. */
    public void pinsOf(Graph graph, int edge) {
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            pin(graph.pins[p], graph.demand(p));
        }
    }

    public int edgeCount() {
        return weights.size();
    }

    public Graph build(long[] capacity) {
        return build(new long[capacity.length], capacity);
    }

    public Graph build(long[] minimum, long[] capacity) {
        return new Graph(
                weights.toLongArray(),
                minimum,
                capacity,
                starts.toIntArray(),
                pins.toIntArray(),
                demands == null ? null : demands.toLongArray());
    }

    /** Whether {@link #build} would give a graph equal to this one. */
    public boolean describes(Graph graph, long[] minimum, long[] capacity) {
        return Arrays.equals(capacity, graph.capacity)
                && Arrays.equals(minimum, graph.minimum)
                && Arrays.equals(weights.elements(), 0, weights.size(), graph.weight, 0, graph.edgeCount)
                && Arrays.equals(starts.elements(), 0, starts.size(), graph.pinStart, 0, graph.pinStart.length)
                && Arrays.equals(pins.elements(), 0, pins.size(), graph.pins, 0, graph.pins.length)
                && IntStream.range(0, pins.size())
                        .allMatch(p -> graph.demand(p) == (demands == null ? 1 : demands.getLong(p)));
    }
}
