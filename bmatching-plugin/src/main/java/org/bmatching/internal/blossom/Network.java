package org.bmatching.internal.blossom;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * A graph in which each node takes at most one link, and whose matchings are those of a graph with capacities. A vertex has a node
 * for each unit of capacity. An edge between two vertices with several nodes has two nodes of its own, which take either each other or
 * a node of each end. A link is two arcs, 2k and 2k + 1.
 */
public final class Network {
    /** Weights are multiplied by this, so that halves of halves are whole. */
    static final int SCALE = 4;

    private static final int NONE = -1;

    /** The links may outnumber the edges by this factor, or else be the second number. No network has more than the third. */
    private static final long GROWTH = 24;

    private static final long FEW_LINKS = 4_000_000;
    private static final long MAX_LINKS = 16_000_000;

    final Graph graph;
    final int nodeCount;

    /** The nodes of vertex v start at {@code first[v]}. A vertex whose limits always hold has none. */
    final int[] first;

    final boolean[] required;

    /** A guess at the duals. */
    final long[] guess;

    final int[] tail;

    /** For each link, the edge that is selected with it, or -1. */
    final int[] edgeOf;

    final long[] linkWeight;

    /** The arcs that leave each node, with their heads and weights beside them. */
    final int[] outStart;

    final int[] outArc;
    final int[] outHead;
    final long[] outWeight;

    private int links;
    private int nodes;

    private Network(Graph graph, int[] first, int nodeCount, int linkCount) {
        this.graph = graph;
        this.first = first;
        this.nodeCount = nodeCount;
        required = new boolean[nodeCount];
        guess = new long[nodeCount];
        tail = new int[2 * linkCount];
        edgeOf = new int[linkCount];
        linkWeight = new long[linkCount];
        outStart = new int[nodeCount + 1];
        outArc = new int[tail.length];
        outHead = new int[tail.length];
        outWeight = new long[tail.length];
        nodes = first[graph.vertexCount];
    }

    public static boolean isGraph(Graph graph) {
        return !graph.hasDemands() && IntStream.range(0, graph.edgeCount).allMatch(e -> graph.size(e) <= 2);
    }

    /** Null if it is no graph, if a vertex lacks the edges for its minimum, or if the network or its sums would be too large. */
    public static @Nullable Network of(Graph graph) {
        if (!isGraph(graph)) {
            return null;
        }
        int[] first = new int[graph.vertexCount + 1];
        for (int v = 0; v < graph.vertexCount; v++) {
            int most = (int) Math.min(graph.capacity[v], graph.degree(v));
            if (graph.minimum[v] > most) {
                return null;
            }
            first[v + 1] = first[v] + (most == graph.degree(v) && graph.minimum[v] == 0 ? 0 : most);
        }
        long nodes = first[graph.vertexCount];
        long links = 0;
        double greatest = 0;
        for (int e = 0; e < graph.edgeCount; e++) {
            long one = copies(graph, first, e, 0);
            long other = copies(graph, first, e, 1);
            boolean between = one > 1 && other > 1;
            nodes += between ? 2 : (one < 0 ? 1 : 0) + (other < 0 ? 1 : 0);
            links += between ? one + other + 1 : Math.abs(one * other);
            greatest = Math.max(greatest, Math.abs((double) graph.weight[e]));
        }
        boolean fits = links <= Math.min(MAX_LINKS, Math.max(FEW_LINKS, GROWTH * graph.edgeCount))
                && nodes <= 2 * MAX_LINKS
                && SCALE * greatest * (graph.hasMinimums || nodes > first[graph.vertexCount] ? nodes + 2.0 : 2)
                        < 0x1p58;
        return fits ? new Network(graph, first, (int) nodes, (int) links).build() : null;
    }

    /** The nodes at one end of an edge, or -1 if nothing limits it there. */
    private static int copies(Graph graph, int[] first, int edge, int end) {
        if (end >= graph.size(edge)) {
            return NONE;
        }
        int v = graph.pins[graph.pinStart[edge] + end];
        return first[v + 1] > first[v] ? first[v + 1] - first[v] : graph.capacity[v] == 0 ? 0 : NONE;
    }

    private Network build() {
        long[] weights = {};
        for (int v = 0; v < graph.vertexCount; v++) {
            int count = first[v + 1] - first[v];
            weights = LongArrays.grow(weights, graph.degree(v), 0);
            for (int i = 0; i < graph.degree(v) && count > 0; i++) {
                weights[i] = graph.weight[graph.incident[graph.incidentStart[v] + i]];
            }
            if (count > 0) {
                Arrays.sort(weights, 0, graph.degree(v));
                Arrays.fill(guess, first[v], first[v + 1], Math.max(0, weights[graph.degree(v) - count] * (SCALE / 2)));
                Arrays.fill(required, first[v], first[v] + (int) graph.minimum[v], true);
            }
        }
        IntStream.range(0, graph.edgeCount).forEach(this::add);
        for (int node : tail) {
            outStart[node + 1]++;
        }
        Arrays.parallelPrefix(outStart, Integer::sum);
        int[] next = outStart.clone();
        for (int arc = 0; arc < tail.length; arc++) {
            int place = next[tail[arc]]++;
            outArc[place] = arc;
            outHead[place] = tail[arc ^ 1];
            outWeight[place] = linkWeight[arc >> 1];
        }
        return this;
    }

    private void add(int edge) {
        int ones = copies(graph, first, edge, 0);
        int others = copies(graph, first, edge, 1);
        int one = ones < 0 ? nodes++ : first[graph.pins[graph.pinStart[edge]]];
        int other = others < 0 ? nodes++ : first[graph.pins[graph.pinStart[edge] + 1]];
        long weight = SCALE * graph.weight[edge];
        if (ones > 1 && others > 1) {
            int near = nodes++;
            int far = nodes++;
            Arrays.fill(required, near, far + 1, true);
            guess[near] = weight / 2 - guess[one];
            guess[far] = weight / 2 - guess[other];
            link(near, 1, far, 1, 0, NONE);
            link(one, ones, near, 1, weight / 2, edge);
            link(far, 1, other, others, weight / 2, NONE);
        } else {
            link(one, Math.abs(ones), other, Math.abs(others), weight, edge);
        }
    }

    private void link(int one, int ones, int other, int others, long weight, int edge) {
        for (int i = 0; i < ones * others; i++) {
            tail[2 * links] = one + i % ones;
            tail[2 * links + 1] = other + i / ones;
            edgeOf[links] = edge;
            linkWeight[links++] = weight;
        }
    }
}
