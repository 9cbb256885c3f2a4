package org.bmatching.internal.graph;

/** A changing set of edges, with the selected edges of each vertex at hand. It may exceed capacities. */
public final class Selection {
    public final Graph graph;
    /** Read only: whether each edge is selected. */
    public final boolean[] selected;

    private final int[] load;
    /** The selected edges of vertex v start at {@code graph.incidentStart[v]}. */
    private final int[] holders;

    private long weight;
    private int size;
    private int overload;

    public Selection(Graph graph) {
        this.graph = graph;
        selected = new boolean[graph.edgeCount];
        load = new int[graph.vertexCount];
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
            holders[graph.incidentStart[v] + load[v]++] = edge;
            overload += load[v] > graph.capacity[v] ? 1 : 0;
        }
        selected[edge] = true;
        weight += graph.weight[edge];
        size++;
    }

    private int remove(int edge) {
        int passed = 0;
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            overload -= load[v] > graph.capacity[v] ? 1 : 0;
            int last = graph.incidentStart[v] + --load[v];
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

    public long weight() {
        return weight;
    }

    public int size() {
        return size;
    }

    /** The sum over all vertices of the load beyond capacity. */
    public int overload() {
        return overload;
    }

    public int load(int vertex) {
        return load[vertex];
    }

    /** One of the {@link #load} selected edges at the vertex. */
    public int holder(int vertex, int position) {
        return holders[graph.incidentStart[vertex] + position];
    }

    public boolean isFull(int vertex) {
        return load[vertex] >= graph.capacity[vertex];
    }

    /** Whether every vertex of the edge has room for one more. */
    public boolean fits(int edge) {
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            if (isFull(graph.pins[p])) {
                return false;
            }
        }
        return true;
    }
}
