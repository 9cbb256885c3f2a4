package org.bmatching.internal.search;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;

/**
 * Deals out parts of a large graph, so that threads share one walk instead of each making its own. Parts are stretches of a
 * breadth-first order, which starts somewhere else for each deal, so that no border stays.
 */
final class Regions {
    private static final int MIN_EDGES = 10_000;

    /** With more than this share of the pins at a border, chains would run into it all the time. */
    private static final double MAX_BORDER = 0.7;

    private final Graph graph;
    private final int count;
    private final Dice dice;
    private int[] regionOf = new int[0];
    private int dealt;

    Regions(Graph graph, int threads, Dice dice) {
        this.graph = graph;
        this.dice = dice;
        count = threads > 1 && graph.edgeCount >= MIN_EDGES && borderShare(deal(threads)) <= MAX_BORDER ? threads : 1;
    }

    /** How many parts make up the graph. */
    int count() {
        return count;
    }

    /** The edges of the next part. */
    IntPredicate next() {
        if (count == 1) {
            return e -> true;
        }
        int region = dealt++ % count;
        regionOf = region == 0 ? deal(count) : regionOf;
        int[] own = regionOf;
        return e -> own[e] == region;
    }

    private int[] deal(int parts) {
        int[] region = new int[graph.edgeCount];
        Arrays.fill(region, -1);
        boolean[] visited = new boolean[graph.vertexCount];
        int[] order = new int[graph.edgeCount];
        int root = dice.below(order.length);
        for (int head = 0, size = 0; head < order.length; head++) {
            for (; head == size; root = (root + 1) % order.length) {
                size = reach(root, region, order, size, parts);
            }
            for (int p = graph.pinStart[order[head]]; p < graph.pinStart[order[head] + 1]; p++) {
                int v = graph.pins[p];
                for (int q = graph.incidentStart[v]; !visited[v] && q < graph.incidentStart[v + 1]; q++) {
                    size = reach(graph.incident[q], region, order, size, parts);
                }
                visited[v] = true;
            }
        }
        return region;
    }

    /** Appends the edge to the order unless it is in it, and returns the new size. */
    private static int reach(int edge, int[] region, int[] order, int size, int parts) {
        if (region[edge] >= 0) {
            return size;
        }
        region[edge] = (int) ((long) size * parts / order.length);
        order[size] = edge;
        return size + 1;
    }

    private double borderShare(int[] region) {
        long pins = IntStream.range(0, graph.vertexCount)
                .filter(v -> IntStream.range(graph.incidentStart[v] + 1, graph.incidentStart[v + 1])
                        .anyMatch(q -> region[graph.incident[q]] != region[graph.incident[q - 1]]))
                .mapToLong(graph::degree)
                .sum();
        return (double) pins / graph.pins.length;
    }
}
