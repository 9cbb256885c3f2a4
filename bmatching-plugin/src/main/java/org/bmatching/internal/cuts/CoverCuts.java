package org.bmatching.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;

/**
 * If some edges together overload a vertex, at most all but one of them fit. The same count holds once every edge with a
 * demand at least as large as theirs is added.
 */
final class CoverCuts {
    private final Graph graph;
    private final double[] fraction;

    CoverCuts(Graph graph, double[] fraction) {
        this.graph = graph;
        this.fraction = fraction;
    }

    void separate(Cuts cuts) {
        for (int v = 0; v < graph.vertexCount; v++) {
            if (graph.largestDemand(v) > 1) {
                at(v, cuts);
            }
        }
    }

    /** Fills the vertex with the edges that the relaxation gives up least of for each unit of demand. */
    private void at(int vertex, Cuts cuts) {
        int[] all = IntStream.range(graph.incidentStart[vertex], graph.incidentStart[vertex + 1])
                .toArray();
        IntArrays.mergeSort(all, (p, q) -> Double.compare(missing(p), missing(q)));
        long load = 0;
        long largest = 0;
        int size = 0;
        for (; size < all.length && load <= graph.capacity[vertex]; size++) {
            load += graph.incidentDemand(all[size]);
            largest = Math.max(largest, graph.incidentDemand(all[size]));
        }
        if (load <= graph.capacity[vertex]) {
            return;
        }
        IntArrayList members = new IntArrayList();
        for (int i = 0; i < all.length; i++) {
            if (i < size || graph.incidentDemand(all[i]) >= largest) {
                members.add(graph.incident[all[i]]);
            }
        }
        cuts.offer(members, size - 1);
    }

    private double missing(int position) {
        double x = fraction[graph.incident[position]];
        return x < Cuts.TOLERANCE ? Double.POSITIVE_INFINITY : (1 - x) / (double) graph.incidentDemand(position);
    }
}
