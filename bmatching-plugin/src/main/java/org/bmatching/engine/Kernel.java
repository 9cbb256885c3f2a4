package org.bmatching.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.Reduction;
import org.bmatching.api.RuleStatistics;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Selections;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;

/**
 * What the exact reductions leave of a hypergraph. An optimal matching of the kernel lifts to an optimal matching of
 * the original. Immutable.
 *
 * @param <V> the type of the original's vertex ids
 * @param <E> the type of the original's edge ids
 */
public final class Kernel<V, E> {
    private final Hypergraph<V, E> original;
    private final Reduced reduced;
    private final Hypergraph<Integer, Integer> hypergraph;

    private Kernel(Hypergraph<V, E> original, PresolveOptions options) {
        this.original = original;
        reduced = Reducer.reduce(Graph.of(original), options);
        hypergraph = reduced.kernel.toHypergraph(original.isMinimizing());
    }

    /** Presolves with every rule. */
    public static <V, E> Kernel<V, E> of(Hypergraph<V, E> original) {
        return of(original, PresolveOptions.defaults());
    }

    public static <V, E> Kernel<V, E> of(Hypergraph<V, E> original, PresolveOptions options) {
        return new Kernel<>(original, options);
    }

    /** The undecided part. Its edges and vertices are numbered from 1, since an edge may stand for several originals. */
    public Hypergraph<Integer, Integer> hypergraph() {
        return hypergraph;
    }

    /** What a lifted matching weighs more than its kernel matching. */
    public long weightOffset() {
        return original.isMinimizing() ? -reduced.offset : reduced.offset;
    }

    /** What each enabled rule did. */
    public Map<Reduction, RuleStatistics> statistics() {
        return reduced.statistics(original.isMinimizing());
    }

    /** The original edges that are in every lifted matching. */
    public List<E> includedEdges() {
        return IntStream.range(0, original.edgeCount())
                .filter(reduced::isIncluded)
                .mapToObj(original.edgeIds()::get)
                .toList();
    }

    /**
     * The original edges that one kernel edge decides.
     *
     * @param ifSelected those that are selected when it is
     * @param otherwise those that are selected when it is not
     * @param <E> the type of the original's edge ids
     */
    public record Origin<E>(List<E> ifSelected, List<E> otherwise) {}

    /** What each edge of the kernel stands for, in their order. The lists are made anew on each call. */
    public List<Origin<E>> origins() {
        List<Origin<E>> origins = Stream.generate(() -> new Origin<E>(new ArrayList<>(1), new ArrayList<>(0)))
                .limit(hypergraph.edgeCount())
                .toList();
        for (int e = 0; e < original.edgeCount(); e++) {
            if (reduced.kernelEdge(e) >= 0) {
                Origin<E> origin = origins.get(reduced.kernelEdge(e));
                (reduced.opposes(e) ? origin.otherwise : origin.ifSelected)
                        .add(original.edgeIds().get(e));
            }
        }
        return origins;
    }

    /** The matching of the original for any matching of {@link #hypergraph()}. */
    public Matching<V, E> lift(Matching<Integer, Integer> matching) {
        if (!matching.hypergraph().equals(hypergraph)) {
            throw new IllegalArgumentException(
                    "The matching is not of this kernel. Maybe use Matching.of(kernel.hypergraph(), edgeIds).");
        }
        boolean[] lifted = reduced.lift(Selections.of(matching));
        return Matching.ofIndices(original, e -> lifted[e]);
    }
}
