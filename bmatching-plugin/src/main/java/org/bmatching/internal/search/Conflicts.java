package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.bmatching.internal.graph.Graph;

/** For a graph whose capacities are all 1: the edges that each edge excludes. Immutable. */
final class Conflicts {
    /** The most pairs that are looked at, which bounds both the memory and the pause for building the lists. */
    private static final long MAX_PAIRS = 30_000_000;

    final int[] start;
    final int[] others;

    Conflicts(Graph graph) {
        start = new int[graph.edgeCount + 1];
        IntArrayList all = new IntArrayList();
        int[] seenFor = new int[graph.edgeCount];
        Arrays.fill(seenFor, -1);
        for (int e = 0; e < graph.edgeCount; e++) {
            seenFor[e] = e;
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                int v = graph.pins[p];
                for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
                    if (seenFor[graph.incident[q]] != e) {
                        seenFor[graph.incident[q]] = e;
                        all.add(graph.incident[q]);
                    }
                }
            }
            start[e + 1] = all.size();
        }
        others = all.toIntArray();
    }

    static boolean suit(Graph graph) {
        long pairs = 0;
        for (int v = 0; v < graph.vertexCount; v++) {
            if (graph.capacity[v] != 1) {
                return false;
            }
            pairs += (long) graph.degree(v) * graph.degree(v);
        }
        return pairs <= MAX_PAIRS;
    }
}
