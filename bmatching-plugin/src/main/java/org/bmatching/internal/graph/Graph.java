package org.bmatching.internal.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.jspecify.annotations.Nullable;

/**
 * A hypergraph on flat arrays, indexed both ways. The arrays are open so that hot loops can keep them in registers;
 * nobody writes to them. The goal is the greatest weight. The absolute weights sum to at most
 * {@code Long.MAX_VALUE}, and the demands and the minimums each to at most a quarter of that.
 */
public final class Graph {
    /** The value of a selection that is no plan, and the bound of a graph that has none. */
    public static final long NO_PLAN = Long.MIN_VALUE;

    public final int edgeCount;
    public final int vertexCount;
    public final long[] weight;
    public final long[] capacity;

    /** Zero or more. */
    public final long[] minimum;

    public final boolean hasMinimums;
    /** The vertices of edge e are {@code pins[pinStart[e]]} up to {@code pinStart[e + 1]}, rising, without repeats. */
    public final int[] pinStart;

    public final int[] pins;
    /** The edges of vertex v are {@code incident[incidentStart[v]]} up to {@code incidentStart[v + 1]}, rising. */
    public final int[] incidentStart;

    public final int[] incident;

    /** The demands beside {@link #pins} and beside {@link #incident}; null if all are 1. */
    private final long @Nullable [] pinDemand;

    private final long @Nullable [] incidentDemand;

    public Graph(
            long[] weight, long[] minimum, long[] capacity, int[] pinStart, int[] pins, long @Nullable [] demands) {
        this.minimum = minimum;
        hasMinimums = Arrays.stream(minimum).anyMatch(least -> least > 0);
        pinDemand = demands == null || Arrays.stream(demands).allMatch(demand -> demand == 1) ? null : demands;
        incidentDemand = pinDemand == null ? null : new long[pins.length];
        this.weight = weight;
        this.capacity = capacity;
        this.pinStart = pinStart;
        this.pins = pins;
        edgeCount = weight.length;
        vertexCount = capacity.length;
        incidentStart = new int[vertexCount + 1];
        for (int v : pins) {
            incidentStart[v + 1]++;
        }
        for (int v = 0; v < vertexCount; v++) {
            incidentStart[v + 1] += incidentStart[v];
        }
        incident = new int[pins.length];
        int[] next = Arrays.copyOf(incidentStart, vertexCount);
        for (int e = 0; e < edgeCount; e++) {
            for (int p = pinStart[e]; p < pinStart[e + 1]; p++) {
                if (incidentDemand != null) {
                    incidentDemand[next[pins[p]]] = demand(p);
                }
                incident[next[pins[p]]++] = e;
            }
        }
    }

    /** The graph of a hypergraph; one that is to be minimised gets its weights negated. */
    public static Graph of(Hypergraph<?, ?> hypergraph) {
        long[] weight = new long[hypergraph.edgeCount()];
        int[] pinStart = new int[weight.length + 1];
        int[] pins = new int[hypergraph.pinCount()];
        long[] demands = hypergraph.hasDemands() ? new long[pins.length] : null;
        int end = 0;
        for (int e = 0; e < weight.length; e++) {
            weight[e] = hypergraph.isMinimizing() ? -hypergraph.weight(e) : hypergraph.weight(e);
            for (int i = 0; i < hypergraph.size(e); i++) {
                if (demands != null) {
                    demands[end] = hypergraph.demand(e, i);
                }
                pins[end++] = hypergraph.pin(e, i);
            }
            pinStart[e + 1] = end;
        }
        long[] minimum = new long[hypergraph.vertexCount()];
        Arrays.setAll(minimum, hypergraph::minimum);
        long[] capacity = new long[minimum.length];
        Arrays.setAll(capacity, hypergraph::longCapacity);
        return new Graph(weight, minimum, capacity, pinStart, pins, demands);
    }

    public Hypergraph<Integer, Integer> toHypergraph() {
        return toHypergraph(false);
    }

    /** The inverse of {@link #of}. */
    public Hypergraph<Integer, Integer> toHypergraph(boolean minimizing) {
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(vertexCount);
        for (int v = 0; v < vertexCount; v++) {
            builder.load(v + 1, minimum[v], capacity[v]);
        }
        for (int e = 0; e < edgeCount; e++) {
            int[] vertices = Arrays.copyOfRange(pins, pinStart[e], pinStart[e + 1]);
            Arrays.setAll(vertices, i -> vertices[i] + 1);
            if (pinDemand == null) {
                builder.edge(minimizing ? -weight[e] : weight[e], vertices);
            } else {
                builder.edgeWithDemands(
                        minimizing ? -weight[e] : weight[e],
                        vertices,
                        Arrays.copyOfRange(pinDemand, pinStart[e], pinStart[e + 1]));
            }
        }
        return builder.build().withMinimizing(minimizing);
    }

    /** The same edges and vertices with other weights. */
    public Graph withWeights(long[] weights) {
        return new Graph(weights, minimum, capacity, pinStart, pins, pinDemand);
    }

    /** A weight or bound with an offset added, unless it is {@link #NO_PLAN}. */
    public static long plus(long offset, long value) {
        return value == NO_PLAN ? NO_PLAN : offset + value;
    }

    public boolean hasDemands() {
        return pinDemand != null;
    }

    /** Whether every demand is 1 and nothing has to be covered, which allows for faster methods. */
    public boolean isPacking() {
        return pinDemand == null && !hasMinimums;
    }

    /** The demand at a position of {@link #pins}. */
    public long demand(int pin) {
        return pinDemand == null ? 1 : pinDemand[pin];
    }

    /** The demand at a position of {@link #incident}. */
    public long incidentDemand(int position) {
        return incidentDemand == null ? 1 : incidentDemand[position];
    }

    /** What an edge takes of one of its vertices. */
    public long demand(int edge, int vertex) {
        return demand(Arrays.binarySearch(pins, pinStart[edge], pinStart[edge + 1], vertex));
    }

    /** The load of the vertex if all its edges were selected. Takes time linear in its degree if there are demands. */
    public long fullLoad(int vertex) {
        if (incidentDemand == null) {
            return degree(vertex);
        }
        long load = 0;
        for (int q = incidentStart[vertex]; q < incidentStart[vertex + 1]; q++) {
            load += incidentDemand[q];
        }
        return load;
    }

    /** The largest demand at the vertex, or 1 if it has no edge. */
    public long largestDemand(int vertex) {
        long largest = 1;
        for (int q = incidentStart[vertex]; incidentDemand != null && q < incidentStart[vertex + 1]; q++) {
            largest = Math.max(largest, incidentDemand[q]);
        }
        return largest;
    }

    /** The scale of the vertex's loads. */
    public double meanDemand(int vertex) {
        return degree(vertex) == 0 ? 1 : (double) fullLoad(vertex) / degree(vertex);
    }

    public int size(int edge) {
        return pinStart[edge + 1] - pinStart[edge];
    }

    public int degree(int vertex) {
        return incidentStart[vertex + 1] - incidentStart[vertex];
    }

    public boolean contains(int edge, int vertex) {
        return Arrays.binarySearch(pins, pinStart[edge], pinStart[edge + 1], vertex) >= 0;
    }

    public long weightOf(boolean[] selected) {
        long sum = 0;
        for (int e = 0; e < edgeCount; e++) {
            sum += selected[e] ? weight[e] : 0;
        }
        return sum;
    }

    /** The sum of the positive weights, which no matching exceeds. */
    public long positiveWeight() {
        long sum = 0;
        for (long w : weight) {
            sum += Math.max(0, w);
        }
        return sum;
    }

    /** The scale of the weights: the mean size of those that a plan may hold, or 1 if there is none. */
    public double meanWeight() {
        int count = 0;
        long sum = 0;
        for (long w : weight) {
            if (w > 0 || (w < 0 && hasMinimums)) {
                count++;
                sum += Math.abs(w);
            }
        }
        return count == 0 ? 1 : (double) sum / count;
    }

    /** The capacity that the selected edges leave at each vertex; negative where they exceed it. */
    public long[] slackOf(boolean[] selected) {
        long[] slack = capacity.clone();
        for (int e = 0; e < edgeCount; e++) {
            if (selected[e]) {
                charge(e, slack, 1);
            }
        }
        return slack;
    }

    /** Takes the edge's demands, so many times, from the slack of its vertices. */
    public void charge(int edge, long[] slack, int times) {
        for (int p = pinStart[edge]; p < pinStart[edge + 1]; p++) {
            slack[pins[p]] -= times * demand(p);
        }
    }

    public boolean fits(int edge, long[] slack) {
        for (int p = pinStart[edge]; p < pinStart[edge + 1]; p++) {
            if (slack[pins[p]] < demand(p)) {
                return false;
            }
        }
        return true;
    }

    /** What a vertex with this much slack lacks to reach its minimum. */
    public long shortfall(int vertex, long[] slack) {
        return Math.max(0, minimum[vertex] - (capacity[vertex] - slack[vertex]));
    }

    /** Whether the edge has a vertex that is under its minimum. */
    public boolean isNeeded(int edge, long[] slack) {
        for (int p = pinStart[edge]; hasMinimums && p < pinStart[edge + 1]; p++) {
            if (shortfall(pins[p], slack) > 0) {
                return true;
            }
        }
        return false;
    }

    /** What all vertices together lack. */
    public long shortfallOf(boolean[] selected) {
        if (!hasMinimums) {
            return 0;
        }
        long[] slack = slackOf(selected);
        return IntStream.range(0, vertexCount)
                .mapToLong(v -> shortfall(v, slack))
                .sum();
    }

    public boolean isWithinCapacity(boolean[] selected) {
        return Arrays.stream(slackOf(selected)).allMatch(slack -> slack >= 0);
    }

    public boolean isFeasible(boolean[] selected) {
        return isWithinCapacity(selected) && shortfallOf(selected) == 0;
    }

    /** The weight of a selection within the capacities, or {@link #NO_PLAN} if it misses a minimum. */
    public long valueOf(boolean[] selected) {
        return shortfallOf(selected) == 0 ? weightOf(selected) : NO_PLAN;
    }

    /** The edge's weight less the prices of its demands. */
    public double reducedWeight(int edge, double[] price) {
        double reduced = (double) weight[edge];
        for (int p = pinStart[edge]; p < pinStart[edge + 1]; p++) {
            reduced -= price[pins[p]] * (double) demand(p);
        }
        return reduced;
    }
}
