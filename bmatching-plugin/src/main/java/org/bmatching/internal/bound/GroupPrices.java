package org.bmatching.internal.bound;

import java.util.Arrays;
import org.bmatching.internal.graph.Graph;

/**
 * Rough prices for a graph whose edges come in groups, of which a plan takes at most one each. A group always has the price of its
 * best edge, so a few hundred subgradient steps on the other vertices give a bound, long before a large relaxation is solved.
 */
public final class GroupPrices {
    private static final int ITERATIONS = 300;
    private static final int ITERATIONS_PER_BOUND = 30;

    /** The step shrinks after this many that have not lowered the bound. */
    private static final int PATIENCE = 12;

    /** The part of a direction that is kept for the next. */
    private static final double MOMENTUM = 0.5;

    private final Graph graph;
    private final int[] firstEdge;
    private final double[] price;
    private final double[] direction;
    private final double[] load;
    private final boolean[] isOwn;
    private double[] bestPrice;
    private double least = Double.POSITIVE_INFINITY;
    private double pace = 1;
    private int failures;
    private int iterations;
    private long bound = Long.MAX_VALUE;

    /** The first vertex of a group with several edges must be its own. */
    public GroupPrices(Graph graph, int[] firstEdge) {
        this.graph = graph;
        this.firstEdge = firstEdge;
        price = new double[graph.vertexCount];
        direction = new double[price.length];
        load = new double[price.length];
        isOwn = new boolean[price.length];
        bestPrice = price.clone();
    }

    /** No matching is heavier. It is summed in integers. */
    public long bound() {
        return bound;
    }

    public boolean isFinished() {
        return iterations >= ITERATIONS;
    }

    /** Takes a step, which visits each pin, toward the weight of a known plan. */
    public void advance(long known) {
        Arrays.fill(load, 0);
        double sum = 0;
        for (int group = 0; group + 1 < firstEdge.length; group++) {
            sum += choose(group);
        }
        double norm = 0;
        for (int v = 0; v < price.length; v++) {
            double limit = (double)
                    (price[v] > 0 || (price[v] == 0 && load[v] > (double) graph.minimum[v])
                            ? graph.capacity[v]
                            : graph.minimum[v]);
            double excess = price[v] == 0 && load[v] >= (double) graph.minimum[v]
                    ? Math.max(0, load[v] - limit)
                    : load[v] - limit;
            sum += isOwn[v] ? 0 : price[v] * limit;
            direction[v] = isOwn[v] ? 0 : MOMENTUM * direction[v] + (1 - MOMENTUM) * excess;
            norm += direction[v] * direction[v];
        }
        if (sum < least) {
            least = sum;
            bestPrice = price.clone();
            failures = 0;
        } else if (++failures % PATIENCE == 0) {
            pace /= 2;
        }
        double step = norm == 0 ? 0 : pace * (1 - MOMENTUM) * Math.max(0, sum - (double) known) / norm;
        for (int v = 0; v < price.length; v++) {
            double next = price[v] + step * direction[v];
            price[v] = next * price[v] < 0 || (next < 0 && graph.minimum[v] == 0) ? 0 : next;
        }
        if (++iterations % ITERATIONS_PER_BOUND == 0) {
            bound = Math.min(bound, ExactPrices.round(graph, bestPrice).bound);
        }
    }

    /** Loads the vertices of a group's best edge, unless it does better without, and returns its reduced weight. */
    private double choose(int group) {
        boolean hasOwn = firstEdge[group + 1] - firstEdge[group] > 1;
        int own = hasOwn ? graph.pins[graph.pinStart[firstEdge[group]]] : -1;
        double best = hasOwn && graph.minimum[own] > 0 ? Double.NEGATIVE_INFINITY : 0;
        int chosen = -1;
        for (int e = firstEdge[group]; e < firstEdge[group + 1]; e++) {
            double reduced = (double) graph.weight[e];
            for (int p = graph.pinStart[e] + (hasOwn ? 1 : 0); p < graph.pinStart[e + 1]; p++) {
                reduced -= price[graph.pins[p]] * (double) graph.demand(p);
            }
            chosen = reduced > best ? e : chosen;
            best = Math.max(best, reduced);
        }
        for (int p = chosen < 0 ? 0 : graph.pinStart[chosen]; chosen >= 0 && p < graph.pinStart[chosen + 1]; p++) {
            load[graph.pins[p]] += (double) graph.demand(p);
        }
        if (hasOwn) {
            isOwn[own] = true;
            price[own] = best;
        }
        return best;
    }
}
