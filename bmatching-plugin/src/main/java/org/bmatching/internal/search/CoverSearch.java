package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * A search for covers by weighting vertices. It keeps a selection that costs less than the best cover, and trades edges in it to
 * serve the vertices that are short. Those grow more urgent with each step for which they stay so.
 */
public final class CoverSearch {
    /** An edge stays for this many steps after the one that added it. */
    private static final int TENURE = 2;

    private final Graph graph;
    private final Dice dice;
    private final boolean[] selected;
    private final int[] load;
    private final long[] urgency;

    /** The urgency that an edge would serve if it were added, or give up if it were dropped. */
    private final long[] stake;

    private final double[] perCost;
    private final long[] changedAt;
    private final Members chosen;
    private final Members lacking;
    private long weight;
    private long step;
    private long work;

    /** A set of numbers in no order. */
    private static final class Members {
        final IntArrayList items = new IntArrayList();
        final int[] place;

        Members(int count) {
            place = new int[count];
        }

        void add(int item) {
            place[item] = items.size();
            items.add(item);
        }

        void remove(int item) {
            items.set(place[item], items.topInt());
            place[items.popInt()] = place[item];
        }
    }

    /** The start need not be a cover. */
    public CoverSearch(Graph graph, boolean[] start, Dice dice) {
        this.graph = graph;
        this.dice = dice;
        selected = new boolean[graph.edgeCount];
        load = new int[graph.vertexCount];
        urgency = new long[graph.vertexCount];
        stake = new long[graph.edgeCount];
        perCost = Arrays.stream(graph.weight)
                .mapToDouble(own -> -1.0 / (double) own)
                .toArray();
        changedAt = new long[graph.edgeCount];
        chosen = new Members(graph.edgeCount);
        lacking = new Members(graph.vertexCount);
        for (int v = 0; v < graph.vertexCount; v++) {
            if (graph.minimum[v] > 0) {
                lacking.add(v);
                urge(v);
            }
        }
        IntStream.range(0, start.length).filter(e -> start[e]).forEach(this::flip);
    }

    /** Whether every edge costs, no capacity binds, and all edges together are a cover. */
    public static boolean suits(Graph graph) {
        return graph.hasMinimums
                && !graph.hasDemands()
                && Arrays.stream(graph.weight).allMatch(weight -> weight < 0)
                && IntStream.range(0, graph.vertexCount)
                        .allMatch(v -> graph.capacity[v] >= graph.degree(v) && graph.minimum[v] <= graph.degree(v));
    }

    public long work() {
        return work;
    }

    /** Searches for about this much work, and returns the last cover that it found heavier than {@code best}, if any. */
    public boolean @Nullable [] advance(long allowed, long best) {
        boolean[] found = null;
        long toBeat = best;
        for (long limit = work + allowed; work < limit; ) {
            step++;
            work += 20;
            if (lacking.items.isEmpty() && weight > toBeat) {
                toBeat = weight;
                found = selected.clone();
                work += selected.length / 16;
            }
            if (!lacking.items.isEmpty() && !chosen.items.isEmpty() && toBeat != Graph.NO_PLAN) {
                flip(leastMissed());
            }
            for (boolean first = true; !lacking.items.isEmpty() && (first || weight > toBeat + 1); first = false) {
                flip(bestAt(lacking.items.getInt(dice.below(lacking.items.size()))));
            }
            while (weight <= toBeat && !chosen.items.isEmpty()) {
                flip(leastMissed());
            }
            lacking.items.forEach(this::urge);
        }
        return found;
    }

    private void urge(int vertex) {
        urgency[vertex]++;
        for (int q = graph.incidentStart[vertex]; q < graph.incidentStart[vertex + 1]; q++) {
            stake[graph.incident[q]]++;
        }
        work += graph.degree(vertex) / 2;
    }

    /** An edge that has just changed waits, unless there is no other. Of equal ones, that which has rested longest goes. */
    private int bestAt(int vertex) {
        int best = -1;
        double most = Double.NEGATIVE_INFINITY;

        for (int q = graph.incidentStart[vertex]; q < graph.incidentStart[vertex + 1]; q++) {
            int e = graph.incident[q];
            double gain = changedAt[e] == step ? -1 : (double) stake[e] * perCost[e];
            if (gain >= most && !selected[e] && (gain > most || changedAt[e] < changedAt[best])) {
                best = e;
                most = gain;
            }
        }
        work += graph.degree(vertex);
        return best;
    }

    private int leastMissed() {
        int[] edges = chosen.items.elements();
        int best = edges[0];
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < chosen.items.size(); i++) {
            int e = edges[i];
            double loss = (double) stake[e] * perCost[e];
            if (loss <= least && changedAt[e] < step - TENURE && (loss < least || changedAt[e] < changedAt[best])) {
                best = e;
                least = loss;
            }
        }
        work += chosen.items.size() / 2;
        return best;
    }

    private void flip(int edge) {
        boolean adding = !selected[edge];
        int sign = adding ? 1 : -1;
        selected[edge] = adding;
        changedAt[edge] = step;
        weight += sign * graph.weight[edge];
        if (adding) {
            chosen.add(edge);
        } else {
            chosen.remove(edge);
        }
        long own = stake[edge];
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            load[v] += sign;
            // The spare load with the edge: at 0 the vertex matters to the edges that are out, and at 1 to those that
            // are in.
            long spare = load[v] + (adding ? 0 : 1) - graph.minimum[v];
            if (spare == 0 || spare == 1) {
                restake(v, spare == 1, -sign * urgency[v]);
            }
            if (spare == 0 && adding) {
                lacking.remove(v);
            } else if (spare == 0) {
                lacking.add(v);
            }
        }
        stake[edge] = own;
        work += graph.size(edge);
    }

    private void restake(int vertex, boolean ofSelected, long change) {
        for (int q = graph.incidentStart[vertex]; q < graph.incidentStart[vertex + 1]; q++) {
            int e = graph.incident[q];
            stake[e] += selected[e] == ofSelected ? change : 0;
        }
        work += graph.degree(vertex) / 2;
    }
}
