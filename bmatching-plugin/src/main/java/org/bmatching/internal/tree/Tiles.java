package org.bmatching.internal.tree;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The edges of a partition as sets of bits, one for each vertex that takes exactly one edge. Their losses are their negated reduced
 * weights, in integers: a plan weighs at most the total of the prices less its losses, over the scale.
 */
final class Tiles {
    static final int MAX_EXACT = 256;

    /** A step of a beam cannot be paused, and would take too long with more edges. */
    private static final int MAX_EDGES = 30_000;

    /** Other vertices, such as the size of a fleet, tell parts apart that would else be one. */
    private static final int MAX_SIDES = 8;

    /** No sum of as many losses as there are bits overflows. */
    private static final long MAX_LOSS = 1L << 52;

    /** No plan loses more. */
    static final long MAX_BUDGET = MAX_EXACT * MAX_LOSS;

    final Graph graph;
    final int bitCount;
    final int words;

    /** The vertices that have no bit. */
    final int[] sides;

    /** By tile, in the order of the {@link #share}. Each has {@link #words} entries of the masks. */
    final int[] edge;

    final int[][] bits;
    final long[] masks;
    final long[] loss;

    /** The loss for each bit, rounded down. */
    final long[] share;

    private final long total;
    private final long scale;

    private Tiles(Graph graph, ExactPrices prices, int bitCount, int[][] ofEdge, long[] losses) {
        this.graph = graph;
        this.bitCount = bitCount;
        words = (bitCount + Long.SIZE - 1) / Long.SIZE;
        sides = IntStream.range(0, graph.vertexCount)
                .filter(v -> !Pairs.isExact(graph, v))
                .toArray();
        long[] shares = IntStream.range(0, graph.edgeCount)
                .mapToLong(e -> Math.floorDiv(losses[e], ofEdge[e].length))
                .toArray();
        edge = IntStream.range(0, graph.edgeCount)
                .boxed()
                .sorted(Comparator.comparingLong(e -> shares[e]))
                .mapToInt(e -> e)
                .toArray();
        bits = Arrays.stream(edge).mapToObj(e -> ofEdge[e]).toArray(int[][]::new);
        loss = Arrays.stream(edge).mapToLong(e -> losses[e]).toArray();
        share = Arrays.stream(edge).mapToLong(e -> shares[e]).toArray();
        masks = new long[words * edge.length];
        for (int tile = 0; tile < edge.length; tile++) {
            for (int bit : bits[tile]) {
                masks[tile * words + bit / Long.SIZE] |= 1L << bit;
            }
        }
        scale = prices.scale;
        total = prices.total(graph);
    }

    /** Null unless vertices and edges are few enough, and each edge has one that takes exactly one. */
    static @Nullable Tiles of(Graph graph, double[] price) {
        int[] exact = IntStream.range(0, graph.vertexCount)
                .filter(v -> Pairs.isExact(graph, v))
                .toArray();
        if (graph.edgeCount > MAX_EDGES
                || exact.length == 0
                || exact.length > MAX_EXACT
                || graph.vertexCount - exact.length > MAX_SIDES) {
            return null;
        }
        ExactPrices prices = ExactPrices.round(graph, price);
        long[] losses = IntStream.range(0, graph.edgeCount)
                .mapToLong(e -> -prices.reducedWeight(graph, e))
                .toArray();
        int[][] ofEdge = IntStream.range(0, graph.edgeCount)
                .mapToObj(e -> Arrays.stream(graph.pins, graph.pinStart[e], graph.pinStart[e + 1])
                        .map(v -> Arrays.binarySearch(exact, v))
                        .filter(bit -> bit >= 0)
                        .toArray())
                .toArray(int[][]::new);
        boolean suits = IntStream.range(0, graph.edgeCount)
                .allMatch(e -> Math.abs(losses[e]) < MAX_LOSS && ofEdge[e].length > 0);
        return suits ? new Tiles(graph, prices, exact.length, ofEdge, losses) : null;
    }

    /** The most that a plan can lose and still be heavier than this. */
    long budget(long weight) {
        BigInteger most = BigInteger.valueOf(MAX_BUDGET);
        BigInteger wanted = BigInteger.valueOf(weight).add(BigInteger.ONE).multiply(BigInteger.valueOf(scale));
        return BigInteger.valueOf(total)
                .subtract(wanted)
                .min(most)
                .max(most.negate())
                .longValueExact();
    }

    /** The most that a plan can weigh with these losses. */
    long weightAfter(long losses) {
        return Math.floorDiv(total - losses, scale);
    }
}
