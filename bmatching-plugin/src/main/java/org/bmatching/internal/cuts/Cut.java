package org.bmatching.internal.cuts;

import java.util.Arrays;

/**
 * An inequality that every matching meets: the demands of its selected edges sum to at most the capacity.
 *
 * @param edges rising
 * @param demands beside the edges
 * @param halved for a zero-half cut, the vertices whose sum it is half of
 * @param once the edges whose "at most once" is part of that sum
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Cut(int[] edges, int[] demands, long capacity, int[] halved, int[] once) {
    /** The cut that allows so many of these edges. */
    static Cut counting(int[] edges, int capacity) {
        int[] demands = new int[edges.length];
        Arrays.fill(demands, 1);
        return new Cut(Arrays.stream(edges).sorted().toArray(), demands, capacity, new int[0], new int[0]);
    }

    double load(double[] fraction) {
        double load = 0;
        for (int i = 0; i < edges.length; i++) {
            load += fraction[edges[i]] * demands[i];
        }
        return load;
    }
}
