package org.bmatching.internal.graph;

/** The best matching that a solver found in a graph, and a bound on the graph's optimum. */
public final class Outcome {
    public final boolean[] selected;
    public final long weight;
    public final long bound;

    public Outcome(Graph graph, boolean[] selected, long bound) {
        this.selected = selected;
        weight = graph.weightOf(selected);
        this.bound = bound;
        if (bound < weight || !graph.isFeasible(selected)) {
            throw new IllegalStateException(
                    "An exact solver gave an infeasible matching, or a bound (" + bound + ") below " + weight + ".");
        }
    }

    /** The outcome that knows nothing beyond the matching. */
    public static Outcome unsolved(Graph graph, boolean[] selected) {
        return new Outcome(graph, selected, graph.positiveWeight());
    }

    public boolean isOptimal() {
        return weight == bound;
    }
}
