package org.bmatching.internal.graph;

import java.util.Arrays;

/** A changing set of edges, with the selected edges of each vertex at hand. It may exceed capacities and miss minimums. */
public final class Selection {
    public final Graph graph;
    /** Read only: whether each edge is selected. */
    public final boolean[] selected;

    private final long[] load;
    private final int[] held;
    /** The selected edges of vertex v start at {@code graph.incidentStart[v]}. */
    private final int[] holders;

    private long weight;
    private int size;
    private long overload;
    private long shortfall;

    public Selection(Graph graph) {
        this.graph = graph;
        selected = new boolean[graph.edgeCount];
        load = new long[graph.vertexCount];
        held = new int[graph.vertexCount];
        shortfall = Arrays.stream(graph.minimum).sum();
        holders = new int[graph.pins.length];
    }

    /** Flips an edge, and returns how many other holders it had to pass to do so. */
    public int flip(int edge) {
        if (selected[edge]) {
            return remove(edge);
        }
        add(edge);
        return 0;
    }

    private void add(int edge) {
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            holders[graph.incidentStart[v] + held[v]++] = edge;
            shift(v, graph.demand(p));
        }
        selected[edge] = true;
        weight += graph.weight[edge];
        size++;
    }

    private int remove(int edge) {
        int passed = 0;
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            shift(v, -graph.demand(p));
            int last = graph.incidentStart[v] + --held[v];
            int slot = last;
            while (holders[slot] != edge) {
                slot--;
            }
            holders[slot] = holders[last];
            passed += last - slot;
        }
        selected[edge] = false;
        weight -= graph.weight[edge];
        size--;
        return passed;
    }

    private void shift(int vertex, long change) {
        long before = load[vertex];
        load[vertex] += change;
        overload += Math.max(0, load[vertex] - graph.capacity[vertex]) - Math.max(0, before - graph.capacity[vertex]);
        if (graph.hasMinimums) {
            shortfall +=
                    Math.max(0, graph.minimum[vertex] - load[vertex]) - Math.max(0, graph.minimum[vertex] - before);
        }
    }

    public long weight() {
        return weight;
    }

    public int size() {
        return size;
    }

    /** The sum over all vertices of the load beyond capacity. */
    public long overload() {
        return overload;
    }

    /** The sum over all vertices of what they lack to reach their minimum. */
    public long shortfall() {
        return shortfall;
    }

    public boolean isFeasible() {
        return overload == 0 && shortfall == 0;
    }

    /** The number of selected edges at the vertex. */
    public int holders(int vertex) {
        return held[vertex];
    }

    /** One of the {@link #holders} selected edges at the vertex. */
    public int holder(int vertex, int position) {
        return holders[graph.incidentStart[vertex] + position];
    }

    public boolean isFull(int vertex) {
        return load[vertex] >= graph.capacity[vertex];
    }

    /** Whether the vertex at a position of the graph's pins has room for the demand there. */
    public boolean hasRoom(int pin) {
        return load[graph.pins[pin]] + graph.demand(pin) <= graph.capacity[graph.pins[pin]];
    }

    /** Whether selecting the edge would gain weight or help a vertex towards its minimum. */
    public boolean isWanted(int edge) {
        for (int p = graph.pinStart[edge]; shortfall > 0 && p < graph.pinStart[edge + 1]; p++) {
            if (load[graph.pins[p]] < graph.minimum[graph.pins[p]]) {
                return true;
            }
        }
        return graph.weight[edge] > 0;
    }

    /** Whether every vertex of the edge has room for it. */
    public boolean fits(int edge) {
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            if (!hasRoom(p)) {
                return false;
            }
        }
        return true;
    }
}
