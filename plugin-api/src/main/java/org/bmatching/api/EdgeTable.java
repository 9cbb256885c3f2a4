package org.bmatching.api;

import java.util.Arrays;

/** The weights and pins of edges, in flat arrays that grow. */
final class EdgeTable {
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

    /** A copy without spare room. */
    EdgeTable copy() {
        EdgeTable copy = new EdgeTable();
        copy.weights = Arrays.copyOf(weights, count);
        copy.starts = Arrays.copyOf(starts, count + 1);
        copy.pins = Arrays.copyOf(pins, starts[count]);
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
