package org.bmatching.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Splits a set of edges into the groups that are connected through chosen vertices. */
public final class Components {
    private Components() {}

    /** The groups, each in breadth-first order. Takes time linear in the size of the graph. */
    public static List<int[]> of(Graph graph, IntPredicate isMember, IntPredicate connects) {
        boolean[] edgeSeen = new boolean[graph.edgeCount];
        boolean[] vertexSeen = new boolean[graph.vertexCount];
        List<int[]> groups = new ArrayList<>();
        IntArrayList group = new IntArrayList();
        for (int first = 0; first < graph.edgeCount; first++) {
            if (edgeSeen[first] || !isMember.test(first)) {
                continue;
            }
            edgeSeen[first] = true;
            group.clear();
            group.add(first);
            for (int i = 0; i < group.size(); i++) {
                int e = group.getInt(i);
                for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                    int v = graph.pins[p];
                    if (!vertexSeen[v] && connects.test(v)) {
                        vertexSeen[v] = true;
                        collect(graph, v, isMember, edgeSeen, group);
                    }
                }
            }
            groups.add(group.toIntArray());
        }
        return groups;
    }

    private static void collect(Graph graph, int vertex, IntPredicate isMember, boolean[] seen, IntArrayList group) {
        for (int q = graph.incidentStart[vertex]; q < graph.incidentStart[vertex + 1]; q++) {
            int e = graph.incident[q];
            if (!seen[e] && isMember.test(e)) {
                seen[e] = true;
                group.add(e);
            }
        }
    }
}
