package org.bmatching.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;

/**
 * Loads that may leave their range, at a cost. Within its range a vertex costs its price for each unit that is not used;
 * outside, each unit costs a penalty, which rises while the vertex is violated and slowly falls while it is not.
 */
final class SoftLoads {

    /** Penalties settle where about this many vertices are violated at a time. */
    private static final double VIOLATED = 1;

    final long[] load;
    int violated;
    long work;

    private final Graph graph;
    private final int[] pins;
    private final int[] pinStart;
    private final long[] demand;
    private final long[] minimum;
    private final long[] capacity;
    private final double[] price;
    private final double[] penalty;
    private final double[] unit;
    private final double decayShare;

    /** The first penalty is given for an edge of mean demand. */
    SoftLoads(Graph graph, double[] price, double firstPenalty) {
        this.graph = graph;
        this.price = price;
        pins = graph.pins;
        pinStart = graph.pinStart;
        demand = IntStream.range(0, pins.length).mapToLong(graph::demand).toArray();
        minimum = graph.minimum;
        capacity = graph.capacity;
        load = new long[graph.vertexCount];
        unit = IntStream.range(0, load.length)
                .mapToDouble(v -> firstPenalty / graph.meanDemand(v))
                .toArray();
        penalty = unit.clone();
        violated = (int) Arrays.stream(minimum).filter(least -> least > 0).count();
        long used =
                IntStream.range(0, load.length).filter(v -> graph.degree(v) > 0).count();
        decayShare = Math.min(0.3, VIOLATED / (double) Math.max(1, used));
    }

    double cost(int vertex, long at) {
        long within = Math.min(Math.max(at, minimum[vertex]), capacity[vertex]);
        return penalty[vertex] * (double) Math.abs(at - within) - price[vertex] * (double) within;
    }

    /** What adding the edge, or removing it with the sign -1, would cost. */
    double costOf(int edge, int sign) {
        double sum = 0;
        for (int p = pinStart[edge], end = pinStart[edge + 1]; p < end; p++) {
            int v = pins[p];
            sum += cost(v, load[v] + sign * demand[p]) - cost(v, load[v]);
        }
        work += 2 + pinStart[edge + 1] - pinStart[edge];
        return sum;
    }

    /** Changes the loads for a moment, without counting violations. */
    void shift(int edge, int sign) {
        for (int p = pinStart[edge], end = pinStart[edge + 1]; p < end; p++) {
            load[pins[p]] += sign * demand[p];
        }
    }

    /** Counts the change of a vertex that had another load. */
    void settle(int vertex, long before) {
        violated += (isViolated(vertex, load[vertex]) ? 1 : 0) - (isViolated(vertex, before) ? 1 : 0);
    }

    boolean isViolated(int vertex, long at) {
        return at > capacity[vertex] || at < minimum[vertex];
    }

    /** Raises the penalties of the violated vertices by a share. */
    void adaptPenalties(double rise) {
        double decay = 1 - rise * decayShare;
        for (int v = 0; v < load.length; v++) {
            penalty[v] = isViolated(v, load[v])
                    ? Math.min(1e9 * unit[v], penalty[v] * (1 + rise))
                    : Math.max(1e-3 * unit[v], penalty[v] * decay);
        }
        work += graph.vertexCount / 2;
    }
}
