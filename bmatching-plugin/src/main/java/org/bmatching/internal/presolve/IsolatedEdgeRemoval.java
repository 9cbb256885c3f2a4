package org.bmatching.internal.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bmatching.api.PresolveLimit;
import org.bmatching.api.PresolveOptions;

/**
 * Selects an edge that is the heaviest of its closed neighbourhood, if any two edges there share a vertex of
 * capacity 1. A matching holds at most one of them, which the edge can replace. Costs a test for each pair of
 * neighbours, but nearly always fails on the first.
 */
final class IsolatedEdgeRemoval implements Rule {
    private final ShrinkingGraph graph;
    private final int maxSize;
    private final int maxClique;
    private final IntArrayList clique = new IntArrayList();

    IsolatedEdgeRemoval(ShrinkingGraph graph, PresolveOptions options) {
        this.graph = graph;
        maxSize = options.limit(PresolveLimit.ISOLATED_EDGE_SIZE);
        maxClique = options.limit(PresolveLimit.ISOLATED_CLIQUE_SIZE);
    }

    @Override
    public boolean atEdge(int edge) {
        if (graph.size[edge] > maxSize || !mayBeIsolated(edge)) {
            return false;
        }
        clique.clear();
        clique.add(edge);
        for (int p = graph.pinStart[edge]; p < graph.pinEnd[edge]; p++) {
            int v = graph.pins[p];
            graph.compactVertex(v);
            for (int q = graph.incidentStart[v]; q < graph.incidentEnd[v]; q++) {
                int other = graph.incident[q];
                if (graph.weight[other] > graph.weight[edge] || !joinsClique(other)) {
                    return false;
                }
            }
        }
        graph.include(edge);
        return true;
    }

    private boolean mayBeIsolated(int edge) {
        graph.compactEdge(edge);
        boolean excludesAny = false;
        for (int p = graph.pinStart[edge]; p < graph.pinEnd[edge]; p++) {
            int v = graph.pins[p];
            if (graph.degree[v] > maxClique
                    || graph.markedDegree[v] > 0
                    || graph.thresholds.evictionCost(v, graph.weight[edge]) > graph.weight[edge]) {
                return false;
            }
            excludesAny |= graph.capacity[v] == 1;
        }
        return excludesAny;
    }

    private boolean joinsClique(int edge) {
        if (clique.contains(edge)) {
            return true;
        }
        for (int i = 0; i < clique.size(); i++) {
            if (!graph.meet(clique.getInt(i), edge, 1)) {
                return false;
            }
        }
        clique.add(edge);
        return clique.size() <= maxClique;
    }
}
