package org.bmatching.internal.bound;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.List;
import org.bmatching.internal.graph.Graph;

/**
 * Vertex prices y as whole multiples of one over a power of ten, with their bound: the sum of b(v) y(v) and of the
 * positive reduced weights. Any prices of zero or more give a valid bound, and it is summed in integers, so rounding
 * can only loosen it.
 */
public final class ExactPrices {
    private static final int MAX_DECIMALS = 6;

    /** Each price times ten to the power of {@link #decimals}. */
    public final long[] scaled;

    public final int decimals;
    /** No matching of the graph is heavier. */
    public final long bound;

    private ExactPrices(long[] scaled, int decimals, long bound) {
        this.scaled = scaled;
        this.decimals = decimals;
        this.bound = bound;
    }

    /** The prices that are all zero, and whose bound is the sum of the positive weights. */
    public static ExactPrices zero(Graph graph) {
        return new ExactPrices(new long[graph.vertexCount], 0, graph.positiveWeight());
    }

    /** Rounds prices and computes their bound. Prices that do worse than zero prices give way to those. */
    public static ExactPrices round(Graph graph, double[] price) {
        long total = graph.positiveWeight();
        int decimals = 0;
        long scale = 1;
        while (decimals < MAX_DECIMALS && total <= Long.MAX_VALUE / 10 / scale) {
            decimals++;
            scale *= 10;
        }
        // What is left of the zero prices' bound. Counting down from it cannot overflow.
        long left = total * scale;
        long[] scaled = new long[graph.vertexCount];
        for (int v = 0; v < scaled.length; v++) {
            scaled[v] = Math.max(0, Math.round(price[v] * scale));
            if (scaled[v] > 0 && graph.capacity[v] > left / scaled[v]) {
                return zero(graph);
            }
            left -= graph.capacity[v] * scaled[v];
        }
        for (int e = 0; e < graph.edgeCount && left >= 0; e++) {
            long reduced = Math.max(0, graph.weight[e]) * scale;
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1] && reduced > 0; p++) {
                reduced -= scaled[graph.pins[p]];
            }
            left -= Math.max(0, reduced);
        }
        return left < 0 ? zero(graph) : new ExactPrices(scaled, decimals, (total * scale - left) / scale);
    }

    public BigDecimal price(int vertex) {
        BigDecimal price = BigDecimal.valueOf(scaled[vertex], decimals).stripTrailingZeros();
        return price.scale() < 0 ? price.setScale(0) : price;
    }

    /** The prices in another order: entry i is that of vertex {@code vertexAt[i]}, or zero where that is -1. */
    public List<BigDecimal> asList(int[] vertexAt) {
        return new AbstractList<>() {
            @Override
            public BigDecimal get(int index) {
                return vertexAt[index] < 0 ? BigDecimal.ZERO : price(vertexAt[index]);
            }

            @Override
            public int size() {
                return vertexAt.length;
            }
        };
    }
}
