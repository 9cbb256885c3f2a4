package org.bmatching.internal.solve;

import java.time.Duration;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.bmatching.api.PresolveOptions;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;
import org.bmatching.internal.schedule.GuidedSearch;
import org.jspecify.annotations.Nullable;

/** What is known about one graph. It outlives phases, and is dropped when a problem change alters the graph. */
public final class Analysis {
    public final Graph graph;
    public final PresolveOptions options;
    /** The kernel for the matching objective alone. With side constraints it is only advice. */
    public final Reduced advice;

    public final Duration presolveTime;

    public @Nullable GuidedSearch search;

    private final long kernelWeight;
    private boolean @Nullable [] marked;
    private @Nullable Reduced aroundMarked;

    public Analysis(Graph graph, PresolveOptions options, BooleanSupplier stop) {
        this(graph, options, () -> Reducer.forSearch(graph, options, stop));
    }

    Analysis(Graph graph, PresolveOptions options, Supplier<Reduced> presolve) {
        this.graph = graph;
        this.options = options;
        long start = System.nanoTime();
        advice = presolve.get();
        presolveTime = Duration.ofNanos(System.nanoTime() - start);
        kernelWeight = advice.kernel.positiveWeight();
    }

    /** The kernel that keeps the optimum of a score whose other constraints look only at the marked edges. */
    public Reduced around(boolean[] markedEdges, BooleanSupplier stop) {
        if (aroundMarked == null || !Arrays.equals(marked, markedEdges)) {
            aroundMarked = Reducer.reduce(graph, options, markedEdges, stop);
        }
        // Keeping this very array makes the next comparison immediate.
        marked = markedEdges;
        return aroundMarked;
    }

    /** No matching of the graph is heavier. */
    public long bound() {
        return Graph.plus(advice.offset, search == null ? kernelWeight : search.bound());
    }
}
