package org.bmatching.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Edges that are decided in or out, with all that follows from the loads: an edge that no longer fits is out, and one
 * without which a minimum is out of reach is in. Decisions can be undone in reverse order.
 */
public final class Decided {
    private static final byte OPEN = 0;
    private static final byte IN = 1;
    private static final byte OUT = 2;

    /** Read only: the capacity that the edges decided in leave, and the demands of the open edges. */
    public final long[] slack;

    public final long[] openLoad;

    /** Pins visited. */
    public long work;

    private final Graph graph;
    private final byte[] state;
    private final long[] largestDemand;
    private final IntArrayList trail = new IntArrayList();
    private long weight;

    public Decided(Graph graph) {
        this.graph = graph;
        state = new byte[graph.edgeCount];
        slack = graph.capacity.clone();
        openLoad = new long[graph.vertexCount];
        Arrays.setAll(openLoad, graph::fullLoad);
        largestDemand = new long[graph.vertexCount];
        Arrays.setAll(largestDemand, graph::largestDemand);
    }

    public boolean isOpen(int edge) {
        return state[edge] == OPEN;
    }

    public boolean isIn(int edge) {
        return state[edge] == IN;
    }

    /** The weight of the edges that are in. */
    public long weight() {
        return weight;
    }

    /** The number of decisions, for {@link #undoTo}. */
    public int mark() {
        return trail.size();
    }

    /** The edge that was decided after a mark. */
    public int edgeAt(int mark) {
        return trail.getInt(mark);
    }

    /** Draws the conclusions that hold from the start, and says whether a plan may still exist. */
    public boolean settleAll() {
        return IntStream.range(0, graph.vertexCount).allMatch(this::settle) && settleFrom(0);
    }

    /** Decides an open edge and what follows, and says whether a plan may still exist. */
    public boolean decide(int edge, boolean in) {
        record(edge, in);
        return settleFrom(trail.size() - 1);
    }

    /** Decides an open edge and draws no conclusion. */
    public void record(int edge, boolean in) {
        state[edge] = in ? IN : OUT;
        trail.add(edge);
        shift(edge, 1);
    }

    /** Draws the conclusions of what was recorded since a mark, and says whether a plan may still exist. */
    public boolean settleFrom(int mark) {
        for (int next = mark; next < trail.size(); next++) {
            int edge = trail.getInt(next);
            for (int p = graph.pinStart[edge];
                    (state[edge] == IN || graph.hasMinimums) && p < graph.pinStart[edge + 1];
                    p++) {
                if (!settle(graph.pins[p])) {
                    return false;
                }
            }
        }
        return true;
    }

    public void undoTo(int mark) {
        while (trail.size() > mark) {
            int edge = trail.popInt();
            shift(edge, -1);
            state[edge] = OPEN;
        }
    }

    private boolean settle(int vertex) {
        if (openLoad[vertex] > 0 && Math.min(slack[vertex], spare(vertex)) < largestDemand[vertex]) {
            work += graph.degree(vertex);
            for (int q = graph.incidentStart[vertex]; q < graph.incidentStart[vertex + 1] && spare(vertex) >= 0; q++) {
                long demand = graph.incidentDemand(q);
                if (state[graph.incident[q]] == OPEN && (demand > slack[vertex] || demand > spare(vertex))) {
                    record(graph.incident[q], demand <= slack[vertex]);
                }
            }
        }
        return slack[vertex] >= 0 && spare(vertex) >= 0;
    }

    /** How much of the open load a vertex can do without. */
    private long spare(int vertex) {
        return graph.minimum[vertex] == 0 ? Long.MAX_VALUE : openLoad[vertex] - graph.shortfall(vertex, slack);
    }

    private void shift(int edge, int sign) {
        graph.charge(edge, openLoad, sign);
        if (state[edge] == IN) {
            graph.charge(edge, slack, sign);
            weight += sign * graph.weight[edge];
        }
        work += graph.size(edge);
    }
}
