package org.bmatching.internal.proof;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.internal.bound.LiftedPrices;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.cuts.Cuts;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.ilp.OrTools;
import org.bmatching.internal.search.GreedyOrder;

/** The vertices that a {@link PieceProof} keeps as constraints, and what each edge is worth once it has paid the others. */
final class KeptVertices {
    private static final long MAX_SCALE = 1 << 10;
    private static final int CENTRING_SWEEPS = 3;

    /** An edge is nearly tight if its reduced weight is within this share of its weight from zero. */
    private static final double TIGHT = 0.1;

    /** Prices and values are in units of one weight divided by this. */
    final long scale;

    final long[] price;

    /** The scaled weight less the prices of the priced-out vertices. */
    final long[] value;

    /** The capacity of a kept vertex, and an unlimited one for the others. */
    final long[] capacity;

    /** The edges at a vertex that was kept since the caller cleared them; at first all. */
    final boolean[] changed;

    private final Graph graph;
    private final long[] reduced;
    private final boolean[] kept;
    private final Clusters clusters;

    /** The vertices that were passed over because they would join hard clusters. */
    private final boolean[] between;

    /** A kept vertex of each edge, or -1. In a piece, it stands for all. */
    private final int[] lastKept;

    private final IntArrayList newlyKept = new IntArrayList();
    private final IntArrayList neighbours = new IntArrayList();

    /** Keeps the vertices at which the relaxation is fractional or differs from the incumbent. */
    KeptVertices(PriceSolver prices, boolean[] incumbent) {
        graph = prices.graph;
        long heaviest = Arrays.stream(graph.weight).max().orElse(1);
        scale = Math.max(1, Math.min(MAX_SCALE, OrTools.MAX_FLOAT_WEIGHT / heaviest));
        double[] centred = prices.price.clone();
        LiftedPrices.centre(graph, centred, CENTRING_SWEEPS);
        price = new long[graph.vertexCount];
        Arrays.setAll(price, v -> Math.max(0, Math.min(heaviest * scale, Math.round(centred[v] * (double) scale))));
        value = new long[graph.edgeCount];
        for (int e = 0; e < value.length; e++) {
            value[e] = graph.weight[e] * scale;
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                value[e] -= price[graph.pins[p]] * graph.demand(p);
            }
        }
        reduced = value.clone();
        kept = new boolean[graph.vertexCount];
        capacity = new long[graph.vertexCount];
        Arrays.fill(capacity, Long.MAX_VALUE);
        changed = new boolean[graph.edgeCount];
        Arrays.fill(changed, true);
        between = new boolean[graph.vertexCount];
        lastKept = new int[graph.edgeCount];
        Arrays.fill(lastKept, -1);
        clusters = new Clusters(graph, prices.fraction, price);
        keepWhereInDoubt(prices.fraction, incumbent);
    }

    /** The most doubtful edges go first, so that hard clusters part where they are least tied. */
    private void keepWhereInDoubt(double[] fraction, boolean[] incumbent) {
        int[] edges = IntStream.range(0, graph.edgeCount)
                .filter(e -> Cuts.isFractional(fraction[e]) || (incumbent[e] ? reduced[e] < 0 : reduced[e] > 0))
                .toArray();
        for (int i : GreedyOrder.descending(edges.length, i -> Cuts.doubt(fraction[edges[i]]))) {
            keepPricedVertices(edges[i]);
        }
        long[] slack = graph.slackOf(incumbent);
        for (int v = 0; v < graph.vertexCount; v++) {
            if (slack[v] > 0 && price[v] > 0) {
                keep(v, false);
            }
        }
    }

    boolean contains(int vertex) {
        return kept[vertex];
    }

    /** The price of all capacity that is priced out. */
    long pricedOut() {
        long sum = 0;
        for (int v = 0; v < graph.vertexCount; v++) {
            sum += kept[v] ? 0 : graph.capacity[v] * price[v];
        }
        return sum;
    }

    /**
     * Keeps the vertices that a selection overloads, or leaves room at though they have a price. Those between hard clusters
     * wait until there is no other.
     */
    void keepViolated(boolean[] selection) {
        long[] slack = graph.slackOf(selection);
        int[] violated = IntStream.range(0, graph.vertexCount)
                .filter(v -> !kept[v] && (slack[v] < 0 || (slack[v] > 0 && price[v] > 0)))
                .toArray();
        newlyKept.clear();
        Arrays.stream(violated).forEach(v -> keep(v, false));
        if (newlyKept.isEmpty()) {
            Arrays.fill(between, false);
            Arrays.stream(violated).forEach(v -> keep(v, true));
        }
    }

    /** Keeps so many rings of vertices around those that were kept last. */
    void widen(int rings) {
        for (int ring = 0, next = 0; ring < rings; ring++) {
            for (int end = newlyKept.size(); next < end; next++) {
                keepTightNeighbours(newlyKept.getInt(next));
            }
        }
    }

    private void keepTightNeighbours(int vertex) {
        for (int q = graph.incidentStart[vertex]; q < graph.incidentStart[vertex + 1]; q++) {
            int e = graph.incident[q];
            if ((double) Math.abs(reduced[e]) <= TIGHT * (double) (graph.weight[e] * scale)) {
                keepPricedVertices(e);
            }
        }
    }

    private void keepPricedVertices(int edge) {
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            if (price[graph.pins[p]] > 0) {
                keep(graph.pins[p], false);
            }
        }
    }

    private void keep(int vertex, boolean evenBetweenClusters) {
        if (kept[vertex] || (between[vertex] && !evenBetweenClusters)) {
            return;
        }
        findNeighbours(vertex);
        between[vertex] = !evenBetweenClusters && clusters.areApart(neighbours);
        if (!between[vertex]) {
            clusters.join(vertex, neighbours);
            kept[vertex] = true;
            newlyKept.add(vertex);
            capacity[vertex] = graph.capacity[vertex];
            for (int q = graph.incidentStart[vertex]; q < graph.incidentStart[vertex + 1]; q++) {
                value[graph.incident[q]] += price[vertex] * graph.incidentDemand(q);
                changed[graph.incident[q]] = true;
                lastKept[graph.incident[q]] = vertex;
            }
        }
    }

    /** The kept vertices with which this one would share a piece. */
    private void findNeighbours(int vertex) {
        neighbours.clear();
        for (int q = graph.incidentStart[vertex]; q < graph.incidentStart[vertex + 1]; q++) {
            int e = graph.incident[q];
            if (value[e] >= 0 && lastKept[e] >= 0) {
                neighbours.add(lastKept[e]);
            } else if (value[e] < 0 && value[e] + price[vertex] * graph.incidentDemand(q) >= 0) {
                for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                    if (kept[graph.pins[p]]) {
                        neighbours.add(graph.pins[p]);
                    }
                }
            }
        }
    }
}
