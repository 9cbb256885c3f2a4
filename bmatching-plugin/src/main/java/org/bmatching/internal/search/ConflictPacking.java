package org.bmatching.internal.search;

import java.util.Arrays;
import org.bmatching.internal.graph.Graph;

/** A matching for capacity 1 that keeps, for every edge, what forcing it in would gain. */
final class ConflictPacking {
    /** Marks the gain of a selected edge, so that no scan picks it. */
    static final long TAKEN = Long.MIN_VALUE;

    final boolean[] selected;
    /** The weight of the edge less that of the selected edges that it excludes, or TAKEN. */
    final long[] gain;

    long weight;
    long work;

    private final Graph graph;
    private final Conflicts conflicts;
    private final int[] holder;

    ConflictPacking(Graph graph, Conflicts conflicts) {
        this.graph = graph;
        this.conflicts = conflicts;
        selected = new boolean[graph.edgeCount];
        gain = graph.weight.clone();
        holder = new int[graph.vertexCount];
        Arrays.fill(holder, -1);
    }

    void addAll(boolean[] matching) {
        for (int e = 0; e < matching.length; e++) {
            if (matching[e]) {
                force(e);
            }
        }
    }

    /** The selected edge at the vertex, or -1. */
    int holder(int vertex) {
        return holder[vertex];
    }

    /** Selects the edge and evicts those in its way. */
    void force(int edge) {
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            if (holder[v] >= 0) {
                remove(holder[v]);
            }
            holder[v] = edge;
        }
        selected[edge] = true;
        gain[edge] = TAKEN;
        spread(edge, graph.weight[edge]);
    }

    private void remove(int edge) {
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            holder[graph.pins[p]] = -1;
        }
        selected[edge] = false;
        gain[edge] = graph.weight[edge];
        spread(edge, -graph.weight[edge]);
    }

    private void spread(int edge, long change) {
        weight += change;
        int[] others = conflicts.others;
        int end = conflicts.start[edge + 1];
        for (int i = conflicts.start[edge]; i < end; i++) {
            gain[others[i]] -= change;
        }
        work += 8 + (end - conflicts.start[edge]) / 6;
    }
}
