package org.bmatching.internal.simplex;

import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;

/** The edges that are not fixed, which at first are all. */
final class FreeEdges {
    /** The first {@link #count} entries, in no lasting order. */
    final int[] edges;

    int count;
    long pins;

    private final Graph graph;

    /** Where each edge stands in the list, or -1. */
    private final int[] position;

    FreeEdges(Graph graph) {
        this.graph = graph;
        edges = IntStream.range(0, graph.edgeCount).toArray();
        position = edges.clone();
        count = graph.edgeCount;
        pins = graph.pins.length;
    }

    boolean contains(int edge) {
        return position[edge] >= 0;
    }

    void remove(int edge) {
        int last = edges[--count];
        edges[position[edge]] = last;
        position[last] = position[edge];
        position[edge] = -1;
        pins -= graph.size(edge);
    }

    void add(int edge) {
        position[edge] = count;
        edges[count++] = edge;
        pins += graph.size(edge);
    }
}
