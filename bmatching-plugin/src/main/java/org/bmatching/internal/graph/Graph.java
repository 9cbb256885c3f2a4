package org.bmatching.internal.graph;

import java.util.Arrays;
import org.bmatching.api.Hypergraph;

/**
 * A hypergraph on flat arrays, indexed both ways. The arrays are open so that hot loops can keep them in registers;
 * nobody writes to them. The absolute weights sum to at most {@code Long.MAX_VALUE}.
 */
public final class Graph {
    public final int edgeCount;
    public final int vertexCount;
    public final long[] weight;
    public final int[] capacity;
    /** The vertices of edge e are {@code pins[pinStart[e]]} up to {@code pinStart[e + 1]}, rising, without repeats. */
    public final int[] pinStart;

    public final int[] pins;
    /** The edges of vertex v are {@code incident[incidentStart[v]]} up to {@code incidentStart[v + 1]}, rising. */
    public final int[] incidentStart;

    public final int[] incident;

    public Graph(long[] weight, int[] capacity, int[] pinStart, int[] pins) {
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
                incident[next[pins[p]]++] = e;
            }
        }
    }

    public static Graph of(Hypergraph<?, ?> hypergraph) {
        long[] weight = new long[hypergraph.edgeCount()];
        int[] pinStart = new int[weight.length + 1];
        int[] pins = new int[hypergraph.pinCount()];
        int end = 0;
        for (int e = 0; e < weight.length; e++) {
            weight[e] = hypergraph.weight(e);
            for (int i = 0; i < hypergraph.size(e); i++) {
                pins[end++] = hypergraph.pin(e, i);
            }
            pinStart[e + 1] = end;
        }
        int[] capacity = new int[hypergraph.vertexCount()];
        Arrays.setAll(capacity, hypergraph::capacity);
        return new Graph(weight, capacity, pinStart, pins);
    }

    public Hypergraph<Integer, Integer> toHypergraph() {
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(vertexCount);
        for (int v = 0; v < vertexCount; v++) {
            builder.capacity(v + 1, capacity[v]);
        }
        for (int e = 0; e < edgeCount; e++) {
            int[] vertices = new int[size(e)];
            for (int i = 0; i < vertices.length; i++) {
                vertices[i] = pins[pinStart[e] + i] + 1;
            }
            builder.edge(weight[e], vertices);
        }
        return builder.build();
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

    /** The scale of the weights: the mean of the positive ones, or 1 if there is none. */
    public double meanWeight() {
        int count = 0;
        for (long w : weight) {
            count += w > 0 ? 1 : 0;
        }
        return count == 0 ? 1 : (double) positiveWeight() / count;
    }

    /** The capacity that the selected edges leave at each vertex; negative where they exceed it. */
    public int[] slackOf(boolean[] selected) {
        int[] slack = capacity.clone();
        for (int e = 0; e < edgeCount; e++) {
            if (selected[e]) {
                charge(e, slack, 1);
            }
        }
        return slack;
    }

    /** Takes {@code units} from the slack of each vertex of the edge. */
    public void charge(int edge, int[] slack, int units) {
        for (int p = pinStart[edge]; p < pinStart[edge + 1]; p++) {
            slack[pins[p]] -= units;
        }
    }

    public boolean fits(int edge, int[] slack) {
        for (int p = pinStart[edge]; p < pinStart[edge + 1]; p++) {
            if (slack[pins[p]] <= 0) {
                return false;
            }
        }
        return true;
    }

    public boolean isFeasible(boolean[] selected) {
        for (int slack : slackOf(selected)) {
            if (slack < 0) {
                return false;
            }
        }
        return true;
    }

    /** The edge's weight less the prices of its vertices. */
    public double reducedWeight(int edge, double[] price) {
        double reduced = (double) weight[edge];
        for (int p = pinStart[edge]; p < pinStart[edge + 1]; p++) {
            reduced -= price[pins[p]];
        }
        return reduced;
    }
}
