package org.bmatching.engine;

import java.time.Duration;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.PresolveOptions;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Selections;
import org.bmatching.internal.moves.PaperSearch;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;
import org.bmatching.internal.search.GreedyOrder;

/** The paper's heuristics. They prove nothing; each call is independent and thread-safe. */
public final class Heuristics {
    private static final long SLICE = 1_000_000;

    private Heuristics() {}

    /** Takes each edge of positive weight that fits, in the order of the priority. Linear time. */
    public static <V, E> Matching<V, E> greedy(Hypergraph<V, E> hypergraph, GreedyPriority priority) {
        boolean[] selected = GreedyOrder.matching(Graph.of(hypergraph), priority);
        return Matching.ofIndices(hypergraph, e -> selected[e]);
    }

    /**
     * Improves a matching by perturbations and (1,2)-swaps, until k rounds in a row bring no new best or the time is
     * up. With k = 0 it only swaps.
     */
    public static <V, E> Matching<V, E> iteratedLocalSearch(
            Matching<V, E> start, long k, long seed, Duration timeLimit) {
        if (k < 0) {
            throw new IllegalArgumentException("The number of fruitless rounds (" + k + ") is negative.");
        }
        Limit limit = new Limit(timeLimit, Thread.currentThread()::isInterrupted);
        Reduced selectable = Reducer.reduce(Graph.of(start.hypergraph()), PresolveOptions.none());
        PaperSearch search = new PaperSearch(selectable.kernel, selectable.project(Selections.of(start)), k, seed);
        while (!search.isFinished() && !limit.getAsBoolean()) {
            search.advance(SLICE);
        }
        boolean[] selected = selectable.lift(search.best());
        return Matching.ofIndices(start.hypergraph(), e -> selected[e]);
    }
}
