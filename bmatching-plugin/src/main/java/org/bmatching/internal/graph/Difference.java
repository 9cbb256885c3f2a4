package org.bmatching.internal.graph;

import java.util.List;

/**
 * The difference between two matchings, cut into pieces that can be adopted independently. Two changed edges belong
 * together if they meet in a vertex that the union of both matchings overloads; at any other vertex every mix fits.
 * Taking each piece from its better side gives a matching at least as heavy as both.
 */
public final class Difference {
    private Difference() {}

    /** The pieces whose flips take {@code current} towards {@code other} and gain at least {@code minimumGain}. */
    public static List<int[]> pieces(Graph graph, boolean[] current, boolean[] other, long minimumGain) {
        int[] slack = graph.capacity.clone();
        for (int e = 0; e < graph.edgeCount; e++) {
            if (current[e] || other[e]) {
                graph.charge(e, slack, 1);
            }
        }
        List<int[]> pieces = Components.of(graph, e -> current[e] != other[e], v -> slack[v] < 0);
        pieces.removeIf(piece -> gain(graph, current, piece) < minimumGain);
        return pieces;
    }

    /** Changes {@code current} by every piece of {@code other} that is no worse, and returns the weight gained. */
    public static long adopt(Graph graph, boolean[] current, boolean[] other) {
        return adopt(graph, current, other, 0);
    }

    /** The same for strict gains only, so that a matching which is already optimal stays as it is. */
    public static long adoptGains(Graph graph, boolean[] current, boolean[] other) {
        return adopt(graph, current, other, 1);
    }

    private static long adopt(Graph graph, boolean[] current, boolean[] other, long minimumGain) {
        long gained = 0;
        for (int[] piece : pieces(graph, current, other, minimumGain)) {
            gained += gain(graph, current, piece);
            for (int e : piece) {
                current[e] = !current[e];
            }
        }
        return gained;
    }

    private static long gain(Graph graph, boolean[] current, int[] piece) {
        long gain = 0;
        for (int e : piece) {
            gain += current[e] ? -graph.weight[e] : graph.weight[e];
        }
        return gain;
    }
}
