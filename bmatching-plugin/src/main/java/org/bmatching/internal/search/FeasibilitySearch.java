package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Looks for any plan, whatever it weighs, by weighting the vertices that are outside their limits, as the breakout method and feasibility
 * jump do. It makes the best flip at a random violated vertex. If that gains nothing, all violated vertices weigh more.
 */
public final class FeasibilitySearch {
    /** A step compares at most this many flips. */
    private static final int CANDIDATES = 64;

    /** An edge that was flipped stays so for one step, or up to this many. */
    private static final int TENURE = 3;

    private final Graph graph;
    private final Dice dice;
    private final boolean[] selected;
    private final long[] slack;

    /** What a unit of excess or shortfall costs at each vertex, and by what that grows. */
    private final double[] penalty;

    private final double[] unit;
    private final long[] tabuUntil;
    private final IntArrayList violated = new IntArrayList();
    private final int[] place;
    private long steps;
    private long work;

    public FeasibilitySearch(Graph graph, boolean[] start, Dice dice) {
        this.graph = graph;
        this.dice = dice;
        selected = start.clone();
        slack = graph.slackOf(start);
        unit = IntStream.range(0, graph.vertexCount)
                .mapToDouble(v -> 1 / graph.meanDemand(v))
                .toArray();
        penalty = unit.clone();
        tabuUntil = new long[graph.edgeCount];
        place = new int[graph.vertexCount];
        Arrays.fill(place, -1);
        IntStream.range(0, graph.vertexCount).forEach(this::note);
    }

    public long work() {
        return work;
    }

    /** Does about this much work, and returns a plan if it has one. */
    public boolean @Nullable [] advance(long more) {
        for (long end = work + more; work < end && !violated.isEmpty(); steps++) {
            step();
        }

        return violated.isEmpty() ? selected : null;
    }

    private void step() {
        int best = -1;
        double bestGain = Double.NEGATIVE_INFINITY;

        int vertex = violated.getInt(dice.below(violated.size()));
        int degree = graph.degree(vertex);
        int offset = degree == 0 ? 0 : dice.below(degree);
        int seen = 0;
        for (int left = CANDIDATES; seen < degree && left > 0; seen++) {
            int edge = graph.incident[graph.incidentStart[vertex] + (offset + seen) % degree];
            if (selected[edge] == (slack[vertex] < 0) && tabuUntil[edge] <= steps) {
                left--;
                double gain = gainOf(edge);
                if (gain > bestGain || (gain == bestGain && tabuUntil[edge] < tabuUntil[best])) {
                    best = edge;
                    bestGain = gain;
                }
            }
        }
        work += 10 + seen;
        if (bestGain <= 0) {
            violated.forEach(v -> penalty[v] += unit[v]);
            work += violated.size();
        }
        if (best >= 0) {
            flip(best);
        }
    }

    private double gainOf(int edge) {
        int sign = selected[edge] ? 1 : -1;
        double gain = 0;
        for (int pin = graph.pinStart[edge]; pin < graph.pinStart[edge + 1]; pin++) {
            int v = graph.pins[pin];
            gain += penalty[v] * (double) (violation(v, slack[v]) - violation(v, slack[v] + sign * graph.demand(pin)));
        }
        work += 2L * graph.size(edge);
        return gain;
    }

    private long violation(int vertex, long free) {
        return Math.max(0, Math.max(-free, graph.minimum[vertex] - (graph.capacity[vertex] - free)));
    }

    private void flip(int edge) {
        selected[edge] = !selected[edge];
        graph.charge(edge, slack, selected[edge] ? 1 : -1);
        tabuUntil[edge] = steps + 2 + dice.below(TENURE);
        for (int pin = graph.pinStart[edge]; pin < graph.pinStart[edge + 1]; pin++) {
            note(graph.pins[pin]);
        }
    }

    private void note(int vertex) {
        boolean isViolated = violation(vertex, slack[vertex]) > 0;
        if (isViolated && place[vertex] < 0) {
            place[vertex] = violated.size();
            violated.add(vertex);
        } else if (!isViolated && place[vertex] >= 0) {
            int last = violated.topInt();
            violated.set(place[vertex], last);
            place[last] = place[vertex];
            violated.popInt();
            place[vertex] = -1;
        }
    }
}
