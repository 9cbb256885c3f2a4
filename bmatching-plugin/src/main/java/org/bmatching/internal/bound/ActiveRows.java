package org.bmatching.internal.bound;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Some edges of a graph with the vertices that they touch, laid out for {@link ActiveLp}. One is built at every restart, so unlike a
 * subgraph it has no index by vertex and leaves the pins unsorted.
 */
final class ActiveRows {
    /** Edges are sorted by size within blocks of this many, which keeps branches predictable and pins close. */
    private static final int BLOCK = 4096;

    private static final int SIZE_CLASSES = 12;

    /** The graph's index of each edge. */
    final int[] edges;

    /** The graph's index of each vertex. */
    final int[] vertices;

    final int[] pinStart;
    final int[] pins;

    /** Null if every demand is 1. */
    final double @Nullable [] demand;

    /** For each vertex, the number of these edges at it and the sum of their demands; later those of all parts. */
    final double[] degree;

    final double[] fullLoad;

    private final int[] number;

    ActiveRows(Graph graph, IntArrayList chosen) {
        edges = bySizeInBlocks(graph, chosen);
        pinStart = new int[edges.length + 1];
        for (int e = 0; e < edges.length; e++) {
            pinStart[e + 1] = pinStart[e] + graph.size(edges[e]);
        }
        pins = new int[pinStart[edges.length]];
        demand = graph.hasDemands() ? new double[pins.length] : null;
        number = new int[graph.vertexCount];
        IntArrayList touched = new IntArrayList();
        for (int e = 0; e < edges.length; e++) {
            copy(graph, e, touched);
        }
        vertices = touched.toIntArray();
        degree = new double[vertices.length];
        fullLoad = new double[vertices.length];
        for (int p = 0; p < pins.length; p++) {
            degree[pins[p]]++;
            fullLoad[pins[p]] += demand == null ? 1 : demand[p];
        }
    }

    /** The place of a vertex of the graph in {@link #vertices}, or -1. */
    int numberOf(int vertex) {
        return number[vertex] - 1;
    }

    /** Vertices are numbered from 1 as they come. */
    private void copy(Graph graph, int edge, IntArrayList touched) {
        for (int p = pinStart[edge], from = graph.pinStart[edges[edge]]; p < pinStart[edge + 1]; p++, from++) {
            int v = graph.pins[from];
            if (number[v] == 0) {
                touched.add(v);
                number[v] = touched.size();
            }
            pins[p] = number[v] - 1;
            if (demand != null) {
                demand[p] = (double) graph.demand(from);
            }
        }
    }

    private static int[] bySizeInBlocks(Graph graph, IntArrayList edges) {
        int[] sorted = new int[edges.size()];
        int[] position = new int[SIZE_CLASSES + 2];
        for (int from = 0; from < sorted.length; from += BLOCK) {
            int to = Math.min(sorted.length, from + BLOCK);
            Arrays.fill(position, 0);
            position[0] = from;
            for (int i = from; i < to; i++) {
                position[Math.min(SIZE_CLASSES, graph.size(edges.getInt(i))) + 1]++;
            }
            for (int s = 0; s <= SIZE_CLASSES; s++) {
                position[s + 1] += position[s];
            }
            for (int i = from; i < to; i++) {
                sorted[position[Math.min(SIZE_CLASSES, graph.size(edges.getInt(i)))]++] = edges.getInt(i);
            }
        }
        return sorted;
    }
}
