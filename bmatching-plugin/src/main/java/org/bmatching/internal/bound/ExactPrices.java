package org.bmatching.internal.bound;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Vertex prices y as whole multiples of one over a power of ten, with their bound: the sum of y(v) times the capacity, or
 * times the minimum where y(v) is negative, and of the positive reduced weights. Any prices give a valid bound, and it is
 * summed in integers, so rounding can only loosen it.
 */
public final class ExactPrices {
    private static final int MAX_DECIMALS = 6;

    /** A price is for one unit, so large demands need finer ones. */
    private static final int MAX_DECIMALS_WITH_DEMANDS = 18;

    /** Each price times ten to the power of {@link #decimals}. */
    public final long[] scaled;

    public final int decimals;
    /** No matching of the graph is heavier. */
    public final long bound;

    /** Ten to the power of {@link #decimals}. */
    public final long scale;

    private ExactPrices(long[] scaled, int decimals, long bound) {
        scale = BigInteger.TEN.pow(decimals).longValueExact();
        this.scaled = scaled;
        this.decimals = decimals;
        this.bound = bound;
    }

    /** The prices that are all zero, and whose bound is the sum of the positive weights. */
    public static ExactPrices zero(Graph graph) {
        return new ExactPrices(new long[graph.vertexCount], 0, graph.positiveWeight());
    }

    /** Prices of 1 and -1 that only mark vertices, and prove nothing. */
    public static ExactPrices marks(int[] signs) {
        return new ExactPrices(Arrays.stream(signs).asLongStream().toArray(), 0, Long.MAX_VALUE);
    }

    /** Rounds prices and computes their bound. Prices that do worse than zero prices give way to those. */
    public static ExactPrices round(Graph graph, double[] price) {
        ExactPrices rounded = graph.isPacking() ? ofPacking(graph, price) : of(graph, price, true);
        return rounded != null && rounded.bound <= graph.positiveWeight() ? rounded : zero(graph);
    }

    /**
     * Rounded prices that prove that the graph has no plan, or null if these do not: with all weights zero any plan would
     * weigh 0, so a bound below that leaves none. Their bound is {@link Graph#NO_PLAN}.
     */
    public static @Nullable ExactPrices refutation(Graph graph, double[] ray) {
        double largest = IntStream.range(0, ray.length)
                .mapToDouble(v -> Math.abs(ray[v]))
                .max()
                .orElse(0);
        ExactPrices rounded =
                largest > 0 ? of(graph, Arrays.stream(ray).map(y -> y / largest).toArray(), false) : null;
        return rounded != null && rounded.bound < 0
                ? new ExactPrices(rounded.scaled, rounded.decimals, Graph.NO_PLAN)
                : null;
    }

    /** Takes as many decimals as keep every partial sum far within a long, or returns null if none does. */
    private static @Nullable ExactPrices of(Graph graph, double[] price, boolean weighted) {
        double[] sane = new double[price.length];
        double size = weighted
                ? Arrays.stream(graph.weight)
                        .mapToDouble(w -> Math.abs((double) w))
                        .sum()
                : 0;
        double loads = 0;
        for (int v = 0; v < sane.length; v++) {
            long full = graph.fullLoad(v);
            sane[v] = (price[v] > 0 ? graph.capacity[v] < full : graph.minimum[v] > 0) && Double.isFinite(price[v])
                    ? price[v]
                    : 0;
            double load = 2.0 * (double) full + (double) graph.minimum[v] + 1;
            size += Math.abs(sane[v]) * load;
            loads += load;
        }
        int decimals = -1;
        double largest = (double) IntStream.range(0, sane.length)
                .mapToLong(graph::largestDemand)
                .max()
                .orElse(1);
        while (decimals < Math.min(MAX_DECIMALS_WITH_DEMANDS, MAX_DECIMALS + Math.log10(largest))
                && size * Math.pow(10, decimals + 1.0) + loads / 2 < 0x1p62) {
            decimals++;
        }
        if (decimals < 0) {
            return null;
        }
        long scale = BigInteger.TEN.pow(decimals).longValueExact();
        long[] scaled = Arrays.stream(sane)
                .mapToLong(y -> Math.round(y * (double) scale))
                .toArray();
        long sum = total(graph, scaled);
        for (int e = 0; e < graph.edgeCount; e++) {
            sum += Math.max(0, reducedWeight(graph, e, scaled, weighted ? scale : 0));
        }
        return new ExactPrices(scaled, decimals, Math.floorDiv(sum, scale));
    }

    /** The vertices' part of the bound, times the {@link #scale}. */
    public long total(Graph graph) {
        return total(graph, scaled);
    }

    private static long total(Graph graph, long[] scaled) {
        long sum = 0;
        for (int v = 0; v < scaled.length; v++) {
            sum += scaled[v] * (scaled[v] > 0 ? graph.capacity[v] : graph.minimum[v]);
        }
        return sum;
    }

    /** Times the {@link #scale}. */
    public long reducedWeight(Graph graph, int edge) {
        return reducedWeight(graph, edge, scaled, scale);
    }

    private static long reducedWeight(Graph graph, int edge, long[] scaled, long scale) {
        long reduced = graph.weight[edge] * scale;
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            reduced -= scaled[graph.pins[p]] * graph.demand(p);
        }
        return reduced;
    }

    /**
     * Whether every plan of at least this weight agrees with the sign of the edge's reduced weight: 1 if it must have the
     * edge, -1 if it cannot, else 0. Going against the sign lowers the bound by the reduced weight.
     */
    public int verdict(Graph graph, int edge, long weight) {
        return weight != Graph.NO_PLAN && width(graph, edge) > bound - weight
                ? Long.signum(reducedWeight(graph, edge))
                : 0;
    }

    /** What going against the sign of the edge's reduced weight costs the bound at least. */
    public long width(Graph graph, int edge) {
        return Math.abs(reducedWeight(graph, edge)) / scale;
    }

    private static ExactPrices ofPacking(Graph graph, double[] price) {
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

    /** A view of the prices, by vertex. */
    public List<BigDecimal> asList() {
        return new AbstractList<>() {
            @Override
            public BigDecimal get(int index) {
                return price(index);
            }

            @Override
            public int size() {
                return scaled.length;
            }
        };
    }
}
