package org.bmatching.internal.presolve;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * For each vertex, a weight that no more edges exceed than the vertex has capacity. It is the (b + 1)-th largest weight
 * when fresh, and stays a safe overestimate while edges vanish or get lighter, so no change costs a rescan.
 */
final class Thresholds {
    private final ShrinkingGraph graph;
    private final long[] threshold;
    /** At least the number of edges heavier than the threshold, and at most the capacity. */
    private final int[] heavier;

    private long[] scratch = new long[0];

    Thresholds(ShrinkingGraph graph) {
        this.graph = graph;
        threshold = new long[graph.capacity.length];
        heavier = new int[threshold.length];
        Arrays.fill(threshold, Long.MAX_VALUE);
    }

    /** The most that an edge of this weight must evict to get room at the vertex; the maximum if it may be more. */
    long evictionCost(int vertex, long weight) {
        long cost = threshold[vertex];
        return weight > cost || heavier[vertex] < graph.capacity[vertex] ? cost : Long.MAX_VALUE;
    }

    /** Recomputes the threshold of a vertex. */
    void refresh(int vertex) {
        graph.compactVertex(vertex);
        int degree = graph.degree[vertex];
        int capacity = graph.capacity[vertex];
        scratch = LongArrays.grow(scratch, degree, 0);
        for (int i = 0; i < degree; i++) {
            scratch[i] = graph.weight[graph.incident[graph.incidentStart[vertex] + i]];
        }
        long value = degree <= capacity ? 0 : Math.max(0, largest(degree, capacity));
        int count = 0;
        for (int i = 0; i < degree; i++) {
            count += scratch[i] > value ? 1 : 0;
        }
        threshold[vertex] = value;
        heavier[vertex] = count;
    }

    /** Call after the capacity of the vertex was lowered for an edge of this weight. */
    void edgeIncluded(int vertex, long weight) {
        if (weight > threshold[vertex]) {
            heavier[vertex]--;
        }
        if (heavier[vertex] > graph.capacity[vertex]) {
            threshold[vertex] = Long.MAX_VALUE;
            heavier[vertex] = 0;
        }
    }

    /** The entry of scratch with {@code rank} entries before it in falling order. */
    private long largest(int count, int rank) {
        if (rank != 1) {
            Arrays.sort(scratch, 0, count);
            return scratch[count - 1 - rank];
        }
        long first = Long.MIN_VALUE;
        long second = Long.MIN_VALUE;
        for (int i = 0; i < count; i++) {
            second = Math.max(second, Math.min(first, scratch[i]));
            first = Math.max(first, scratch[i]);
        }
        return second;
    }
}
