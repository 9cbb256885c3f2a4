package org.bmatching.internal.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bmatching.api.PresolveLimit;
import org.bmatching.api.PresolveOptions;

/**
 * Let all vertices of an edge e be links, to neighbours N that share no vertex. If N outweighs e but no proper part of
 * N does, some optimum holds either e or all of N. They become one edge with the vertices of N and the weight
 * w(N) - w(e), and w(e) goes to the offset. Costs the sizes and vertex degrees of N.
 */
final class EdgeFolding implements Rule {
    /** Bounds the cost of one fold, so that folding into a huge edge or at a hub again and again stays linear. */
    private static final int MAX_COST = 2048;

    private final ShrinkingGraph graph;
    private final int maxSize;
    private final IntArrayList neighbours = new IntArrayList();

    EdgeFolding(ShrinkingGraph graph, PresolveOptions options) {
        this.graph = graph;
        maxSize = options.limit(PresolveLimit.FOLDING_EDGE_SIZE);
    }

    @Override
    public boolean atEdge(int edge) {
        if (graph.size[edge] > maxSize || !graph.linkedNeighbours(edge, neighbours)) {
            return false;
        }
        long total = 0;
        long lightest = Long.MAX_VALUE;
        for (int i = 0; i < neighbours.size(); i++) {
            total += graph.weight[neighbours.getInt(i)];
            lightest = Math.min(lightest, graph.weight[neighbours.getInt(i)]);
        }
        long own = graph.weight[edge];
        if (total <= own || total - lightest > own || !isCheap() || !isIndependent()) {
            return false;
        }
        int survivor = neighbours.getInt(0);
        graph.tie(edge, survivor, true);
        for (int i = 1; i < neighbours.size(); i++) {
            graph.absorb(survivor, neighbours.getInt(i));
        }
        // The new weight is at most that of the lightest neighbour, so the thresholds stay safe.
        graph.reweigh(survivor, total - own);
        graph.offset += own;
        return true;
    }

    private boolean isCheap() {
        long cost = 0;
        for (int i = 0; i < neighbours.size() && cost <= MAX_COST; i++) {
            int f = neighbours.getInt(i);
            graph.compactEdge(f);
            cost += graph.size[f];
            for (int p = graph.pinStart[f]; i > 0 && p < graph.pinEnd[f] && cost <= MAX_COST; p++) {
                cost += graph.degree[graph.pins[p]];
            }
        }
        return cost <= MAX_COST;
    }

    private boolean isIndependent() {
        for (int i = 0; i < neighbours.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (graph.meet(neighbours.getInt(i), neighbours.getInt(j), Integer.MAX_VALUE)) {
                    return false;
                }
            }
        }
        return true;
    }
}
