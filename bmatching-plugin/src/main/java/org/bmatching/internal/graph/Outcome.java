package org.bmatching.internal.graph;

/** The best matching that a solver found in a graph, and a bound on the graph's optimum. */
public final class Outcome {
    /** Within the capacities. */
    public final boolean[] selected;

    /** {@link Graph#NO_PLAN} if the matching misses a minimum. */
    public final long weight;

    /** {@link Graph#NO_PLAN} if every matching does. */
    public final long bound;

    public Outcome(Graph graph, boolean[] selected, long bound) {
        this.selected = selected;
        weight = graph.valueOf(selected);
        this.bound = bound;
        if (bound < weight || !graph.isWithinCapacity(selected)) {
            throw new IllegalStateException(
                    "An exact solver gave an infeasible matching, or a bound (" + bound + ") below " + weight + ".");
        }
    }

    /** The outcome that knows nothing beyond the matching. */
    public static Outcome unsolved(Graph graph, boolean[] selected) {
        return new Outcome(graph, selected, graph.positiveWeight());
    }

    /** Whether nothing is left open: the matching is the best, or there is no plan. */
    public boolean isOptimal() {
        return weight == bound;
    }

    /** The same for a search in which only plans that are heavier than the threshold matter. */
    public boolean isOptimalAbove(long threshold) {
        return bound <= Math.max(threshold, weight);
    }
}
