package org.bmatching.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The weights, pins and demands of edges, in flat arrays that grow. */
final class EdgeTable {
    /** Null while every demand is 1. */
    private long @Nullable [] demands;

    private long totalDemand;
    private long[] weights = new long[0];
    private int[] starts = new int[1];
    private int[] pins = new int[0];
    private int count;
    private long absoluteTotal;

    /** Appends an edge. Sorts {@code vertices} in place, and drops repeats. */
    void add(Object id, long weight, int[] vertices) {
        if (weight == Long.MIN_VALUE || Math.abs(weight) > Long.MAX_VALUE - absoluteTotal) {
            throw new IllegalArgumentException("weight " + weight + " of edge " + id + " takes the total weight past "
                    + Long.MAX_VALUE + ". Maybe use a coarser unit of weight.");
        }
        absoluteTotal += Math.abs(weight);
        if (count == weights.length) {
            weights = Arrays.copyOf(weights, grown(count));
            starts = Arrays.copyOf(starts, weights.length + 1);
        }
        int end = starts[count];
        if (vertices.length > pins.length - end) {
            pins = Arrays.copyOf(pins, grown(Math.addExact(end, vertices.length)));
        }
        Arrays.sort(vertices);
        for (int i = 0; i < vertices.length; i++) {
            if (i == 0 || vertices[i] != vertices[i - 1]) {
                pins[end++] = vertices[i];
            }
        }
        weights[count++] = weight;
        starts[count] = end;
    }

    /** Appends an edge whose vertices are distinct, with the demand at each. */
    void add(Object id, long weight, int[] vertices, long[] amounts) {
        long total = totalDemand;
        for (long amount : amounts) {
            if (amount <= 0 || amount > Hypergraph.MAX_TOTAL_LOAD - total) {
                throw new IllegalArgumentException("demand " + amount + " of edge " + id
                        + (amount <= 0
                                ? " is not positive"
                                : " takes the total past " + Hypergraph.MAX_TOTAL_LOAD
                                        + ". Maybe use a coarser unit."));
            }
            total += amount;
        }
        int[] sorted = vertices.clone();
        add(id, weight, sorted);
        totalDemand = total;
        for (int i = 0; i < vertices.length; i++) {
            if (amounts[i] != 1) {
                demands = demands == null
                        ? new long[pins.length]
                        : demands.length < pins.length ? Arrays.copyOf(demands, pins.length) : demands;
                demands[starts[count - 1] + Arrays.binarySearch(sorted, vertices[i])] = amounts[i];
            }
        }
    }

    boolean hasDemands() {
        return demands != null;
    }

    /** The array of demands leaves out those of 1. */
    long demand(int position) {
        return demands == null || position >= demands.length ? 1 : Math.max(1, demands[position]);
    }

    /** A copy without spare room. */
    EdgeTable copy() {
        EdgeTable copy = new EdgeTable();
        copy.weights = Arrays.copyOf(weights, count);
        copy.starts = Arrays.copyOf(starts, count + 1);
        copy.pins = Arrays.copyOf(pins, starts[count]);
        copy.demands = demands == null ? null : Arrays.copyOf(demands, starts[count]);
        copy.count = count;
        copy.absoluteTotal = absoluteTotal;
        return copy;
    }

    int count() {
        return count;
    }

    long weight(int edge) {
        return weights[edge];
    }

    int start(int edge) {
        return starts[edge];
    }

    int pin(int position) {
        return pins[position];
    }

    private static int grown(int size) {
        return (int) Math.min(Integer.MAX_VALUE - 8L, 16L + size + size / 2);
    }
}
