package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;

/**
 * A graph seen as a choice in each of several groups. A group is a vertex that takes at most one edge, or else a single
 * edge. Edges are numbered anew, group by group, and keep only their other vertices.
 */
final class Choices {
    static final int NONE = -1;

    /** The edges in their new order, without the vertices that became groups. */
    final Graph rest;

    final int[] original;
    final int[] groupOf;

    /** The edges of group g run from {@code groupStart[g]} up to {@code groupStart[g + 1]}. */
    final int[] groupStart;

    final boolean[] required;

    /** The weight less the prices of the other vertices. */
    final float[] worth;

    Choices(Graph graph, double[] price) {
        boolean[] grouped = new boolean[graph.edgeCount];
        boolean[] isGroup = new boolean[graph.vertexCount];
        IntArrayList order = new IntArrayList(graph.edgeCount);
        IntArrayList starts = IntArrayList.of(0);
        BitSet mustChoose = new BitSet();
        for (int pass = 0; pass < 2; pass++) {
            for (int v = 0; v < graph.vertexCount; v++) {
                if (graph.minimum[v] == 1 - pass && canBeGroup(graph, v, grouped)) {
                    isGroup[v] = true;
                    for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
                        grouped[graph.incident[q]] = true;
                        order.add(graph.incident[q]);
                    }
                    mustChoose.set(starts.size() - 1, pass == 0);
                    starts.add(order.size());
                }
            }
        }
        for (int e = 0; e < graph.edgeCount; e++) {
            if (!grouped[e]) {
                order.add(e);
                starts.add(order.size());
            }
        }
        original = order.toIntArray();
        groupStart = starts.toIntArray();
        required = new boolean[groupStart.length - 1];
        groupOf = new int[original.length];
        for (int g = 0; g < required.length; g++) {
            required[g] = mustChoose.get(g);
            Arrays.fill(groupOf, groupStart[g], groupStart[g + 1], g);
        }
        rest = without(graph, isGroup, original);
        worth = new float[original.length];
        for (int g = 0; g < required.length; g++) {
            // Where one edge is always chosen only the differences count, and small numbers keep their precision.
            double base = required[g] ? rest.reducedWeight(groupStart[g], price) : 0;
            for (int e = groupStart[g]; e < groupStart[g + 1]; e++) {
                worth[e] = (float) (rest.reducedWeight(e, price) - base);
            }
        }
    }

    int groups() {
        return required.length;
    }

    float worth(int edge) {
        return edge == NONE ? 0 : worth[edge];
    }

    private static boolean canBeGroup(Graph graph, int vertex, boolean[] grouped) {
        boolean free = graph.capacity[vertex] == 1 && graph.degree(vertex) > 0;
        for (int q = graph.incidentStart[vertex]; free && q < graph.incidentStart[vertex + 1]; q++) {
            free = !grouped[graph.incident[q]] && graph.incidentDemand(q) == 1;
        }
        return free;
    }

    private static Graph without(Graph graph, boolean[] isGroup, int[] order) {
        GraphBuilder builder = new GraphBuilder();
        for (int e : order) {
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                if (!isGroup[graph.pins[p]]) {
                    builder.pin(graph.pins[p], graph.demand(p));
                }
            }
            builder.edge(graph.weight[e]);
        }
        long[] minimum = graph.minimum.clone();
        Arrays.setAll(minimum, v -> isGroup[v] ? 0 : minimum[v]);
        return builder.build(minimum, graph.capacity);
    }
}
