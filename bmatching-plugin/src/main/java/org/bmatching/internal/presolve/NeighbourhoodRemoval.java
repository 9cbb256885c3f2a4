package org.bmatching.internal.presolve;

import org.bmatching.api.PresolveLimit;
import org.bmatching.api.PresolveOptions;

/**
 * Selects an edge e that weighs at least the sum, over its vertices v, of the b(v)-th heaviest other edge at v. Any
 * matching without e can evict its lightest edge at each full vertex of e, take e, and lose nothing. Costs the size
 * of e.
 */
final class NeighbourhoodRemoval implements Rule {
    private final ShrinkingGraph graph;
    private final int maxSize;

    NeighbourhoodRemoval(ShrinkingGraph graph, PresolveOptions options) {
        this.graph = graph;
        maxSize = options.limit(PresolveLimit.NEIGHBOURHOOD_EDGE_SIZE);
    }

    @Override
    public boolean atEdge(int edge) {
        if (graph.size[edge] > maxSize) {
            return false;
        }
        graph.compactEdge(edge);
        long left = graph.weight[edge];
        for (int p = graph.pinStart[edge]; p < graph.pinEnd[edge]; p++) {
            int v = graph.pins[p];
            left -= graph.thresholds.evictionCost(v, graph.weight[edge]);
            if (left < 0 || graph.markedDegree[v] > 0) {
                return false;
            }
        }
        graph.include(edge);
        return true;
    }
}
