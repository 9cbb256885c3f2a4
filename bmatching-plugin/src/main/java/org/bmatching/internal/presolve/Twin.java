package org.bmatching.internal.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bmatching.api.PresolveLimit;
import org.bmatching.api.PresolveOptions;

/**
 * Merges two edges whose vertices are all links, to the same neighbours. Whenever one is selected the other fits too,
 * so one edge with the vertices of the first and the weight of both stands for them. That argument needs neither the
 * paper's condition on weights nor independent neighbours. Costs the size of the smallest neighbour.
 */
final class Twin implements Rule {
    /** A huge neighbour is not searched, since each of its many neighbours would search it again. */
    private static final int MAX_NEIGHBOUR_SIZE = 256;

    private final ShrinkingGraph graph;
    private final int maxSize;
    private final IntArrayList neighbours = new IntArrayList();
    private final IntArrayList theirs = new IntArrayList();

    Twin(ShrinkingGraph graph, PresolveOptions options) {
        this.graph = graph;
        maxSize = options.limit(PresolveLimit.TWIN_EDGE_SIZE);
    }

    @Override
    public boolean atEdge(int edge) {
        if (graph.size[edge] > maxSize || !graph.linkedNeighbours(edge, neighbours)) {
            return false;
        }
        int via = neighbours.getInt(0);
        for (int i = 1; i < neighbours.size(); i++) {
            via = graph.size[neighbours.getInt(i)] < graph.size[via] ? neighbours.getInt(i) : via;
        }
        if (graph.size[via] > MAX_NEIGHBOUR_SIZE) {
            return false;
        }
        graph.compactEdge(via);
        for (int p = graph.pinStart[via]; p < graph.pinEnd[via]; p++) {
            int twin = graph.isLink(graph.pins[p]) ? graph.across(graph.pins[p], via) : edge;
            if (twin != edge
                    && graph.size[twin] <= maxSize
                    && graph.linkedNeighbours(twin, theirs)
                    && theirs.equals(neighbours)) {
                merge(edge, twin);
                return true;
            }
        }
        return false;
    }

    private void merge(int edge, int twin) {
        graph.tie(twin, edge, false);
        graph.reweigh(edge, graph.weight[edge] + graph.weight[twin]);
        for (int p = graph.pinStart[edge]; p < graph.pinEnd[edge]; p++) {
            graph.thresholds.refresh(graph.pins[p]);
        }
    }
}
