package org.bmatching.api;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The least and the greatest load of each vertex. Immutable. */
final class Loads {
    private final long[] capacities;

    /** Null if no vertex has a minimum. */
    private final long @Nullable [] minimums;

    Loads(List<?> ids, IntToLongFunction minimum, IntToLongFunction capacity) {
        capacities = new long[ids.size()];
        long[] least = null;
        long total = 0;
        for (int v = 0; v < capacities.length; v++) {
            long low = minimum.applyAsLong(v);
            capacities[v] = capacity.applyAsLong(v);
            if (low != 0 || capacities[v] < 0) {
                check(ids.get(v), low, capacities[v]);
                if (low > Hypergraph.MAX_TOTAL_LOAD - total) {
                    throw new IllegalArgumentException("minimum " + low + " of vertex " + ids.get(v)
                            + " takes the total past " + Hypergraph.MAX_TOTAL_LOAD + ". Maybe use a coarser unit.");
                }
                total += low;
                least = least == null ? new long[capacities.length] : least;
                least[v] = low;
            }
        }
        minimums = least;
    }

    static void check(Object vertex, long minimum, long capacity) {
        if (capacity < 0) {
            throw new IllegalArgumentException("capacity " + capacity + " of vertex " + vertex + " is negative");
        }
        if (minimum < 0 || minimum > capacity) {
            throw new IllegalArgumentException("minimum " + minimum + " of vertex " + vertex
                    + " is not between 0 and its capacity of " + capacity);
        }
    }

    long capacity(int vertex) {
        return capacities[vertex];
    }

    long minimum(int vertex) {
        return minimums == null ? 0 : minimums[vertex];
    }

    boolean hasMinimums() {
        return minimums != null;
    }
}
