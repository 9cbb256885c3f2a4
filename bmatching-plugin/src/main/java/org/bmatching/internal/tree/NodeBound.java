package org.bmatching.internal.tree;

import java.util.Arrays;
import org.bmatching.internal.graph.Decided;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.simplex.Simplex;

/** What the open edges of a node can add at most, by any prices. They are rounded, and the rest is exact. */
final class NodeBound {
    private static final double MAX_SCALE = 0x1p61;

    /** The reduced weight of each open edge, the bound's sum, and the unit of weight in which both are given. */
    final long[] reduced;

    long sum;
    long scale;
    long work;

    private final Graph graph;
    private final Decided state;
    private final Simplex simplex;
    private final long[] scaled;
    private final double absoluteWeight;

    NodeBound(Graph graph, Decided state, Simplex simplex) {
        this.graph = graph;
        this.state = state;
        this.simplex = simplex;
        reduced = new long[graph.edgeCount];
        scaled = new long[graph.vertexCount];
        absoluteWeight = Arrays.stream(graph.weight)
                .mapToDouble(w -> Math.abs((double) w))
                .sum();
    }

    /** The bound of the node, with the edges that are in. */
    long of(double[] price) {
        compute(price, true);
        return state.weight() + Math.floorDiv(sum, scale);
    }

    /** Whether the prices prove that the node holds no plan. */
    boolean refutes(double[] ray) {
        compute(ray, false);
        return sum < 0;
    }

    /** The scale is the largest at which no partial sum can overflow. Where there is none, the prices are zero. */
    private void compute(double[] price, boolean weighted) {
        double size = weighted ? absoluteWeight : 0;
        for (int v = 0; v < scaled.length; v++) {
            boolean binds = price[v] > 0 ? state.slack[v] < state.openLoad[v] : graph.shortfall(v, state.slack) > 0;
            price[v] = binds && Double.isFinite(price[v]) ? price[v] : 0;
            size += 2 * Math.abs(price[v]) * (double) state.openLoad[v];
        }
        double room = Math.min(MAX_SCALE, 0x1p62 / size);
        scale = Math.max(1, (long) room);
        sum = 0;
        for (int v = 0; v < scaled.length; v++) {
            // Rounding towards zero keeps the sums within the size above.
            scaled[v] = room < 1 ? 0 : (long) (price[v] * (double) scale);
            sum += scaled[v] * (scaled[v] > 0 ? state.slack[v] : graph.shortfall(v, state.slack));
        }
        long pins = 0;
        for (int i = 0; i < simplex.freeCount(); i++) {
            int e = simplex.freeEdge(i);
            long rest = weighted ? graph.weight[e] * scale : 0;
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                rest -= scaled[graph.pins[p]] * graph.demand(p);
            }
            reduced[e] = rest;
            sum += Math.max(0, rest);
            pins += graph.size(e) + 6;
        }
        work += pins / 5 + scaled.length;
    }
}
