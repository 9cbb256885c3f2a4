package org.bmatching.internal.graph;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The difference between two matchings, cut into pieces that can be adopted independently. Two changed edges belong
 * together if they meet in a vertex that the union of both matchings overloads, or that their common edges leave
 * short; at any other vertex every mix fits. A piece gains if it leaves less shortfall, or as much and more weight.
 * Taking each piece from its better side gives a matching at least as good as both.
 */
public final class Difference {
    private Difference() {}

    /** The pieces whose flips take {@code current} towards {@code other} and gain at least {@code minimumGain}. */
    public static List<int[]> pieces(Graph graph, boolean[] current, boolean[] other, long minimumGain) {
        long[] union = graph.capacity.clone();
        long[] common = graph.hasMinimums ? graph.capacity.clone() : graph.capacity;
        for (int e = 0; e < graph.edgeCount; e++) {
            if (current[e] || other[e]) {
                graph.charge(e, union, 1);
            }
            if (graph.hasMinimums && current[e] && other[e]) {
                graph.charge(e, common, 1);
            }
        }
        List<int[]> pieces =
                Components.of(graph, e -> current[e] != other[e], v -> union[v] < 0 || graph.shortfall(v, common) > 0);
        long[] relief = graph.hasMinimums ? relief(graph, current, other) : null;
        pieces.removeIf(piece -> {
            long relieved = relief == null ? 0 : takeRelief(graph, piece, relief);
            return relieved < 0 || (relieved == 0 && gain(graph, current, piece) < minimumGain);
        });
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

    /** For each vertex, how much less it lacks in the other matching. */
    private static long[] relief(Graph graph, boolean[] current, boolean[] other) {
        long[] before = graph.slackOf(current);
        long[] after = graph.slackOf(other);
        return IntStream.range(0, graph.vertexCount)
                .mapToLong(v -> graph.shortfall(v, before) - graph.shortfall(v, after))
                .toArray();
    }

    /** A vertex with relief is in one piece only, so its entry can be cleared once it is counted. */
    private static long takeRelief(Graph graph, int[] piece, long[] relief) {
        long sum = 0;
        for (int e : piece) {
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                sum += relief[graph.pins[p]];
                relief[graph.pins[p]] = 0;
            }
        }
        return sum;
    }

    private static long gain(Graph graph, boolean[] current, int[] piece) {
        long gain = 0;
        for (int e : piece) {
            gain += current[e] ? -graph.weight[e] : graph.weight[e];
        }
        return gain;
    }
}
