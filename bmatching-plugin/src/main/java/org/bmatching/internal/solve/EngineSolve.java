package org.bmatching.internal.solve;

import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.Search;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.internal.graph.Difference;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.moves.Proposer;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.schedule.GuidedSearch;
import org.bmatching.internal.search.GreedyOrder;
import org.jspecify.annotations.Nullable;

/** A one-call solve that runs presolve, greedy and the guided search without a solver. A step is one batch. */
public final class EngineSolve<V, E> {
    private static final int MIN_EDGES = 1000;

    /** A packing of this size gets its first answer before presolve, which starts only with time for three more such greedies. */
    private static final int HUGE_EDGES = 2_000_000;

    private static final int GREEDIES_FOR_PRESOLVE = 3;

    /** Building the kernel, the greedy and the conclusion take about this many times as long as building the graph. */
    private static final int PASSES_AFTER_PRESOLVE = 6;

    private final OneCall<V, E> call;
    private final SolveOptions options;
    private final Limit end;
    private final Graph graph;
    private final double passSeconds;

    private EngineSolve(Hypergraph<V, E> hypergraph, SolveOptions options, @Nullable Matching<V, E> warmStart) {
        this.options = options;
        call = new OneCall<>(hypergraph, options);
        call.noteStart(warmStart);
        end = call.timeline.limit(1);
        double before = seconds();
        graph = Graph.of(hypergraph);
        passSeconds = seconds() - before;
    }

    /** Whether the hypergraph is so large that an entity for each edge, and a clone for each gain, would cost more than they give. */
    public static boolean suits(Hypergraph<?, ?> hypergraph, SolveOptions options) {
        return hypergraph.edgeCount() >= MIN_EDGES && options.search() == Search.DEFAULT;
    }

    public static <V, E> SolveResult<V, E> solve(
            Hypergraph<V, E> hypergraph, SolveOptions options, @Nullable Matching<V, E> warmStart) {
        EngineSolve<V, E> solve = new EngineSolve<>(hypergraph, options, warmStart);
        Graph graph = solve.graph;
        boolean[] plan =
                warmStart == null ? new boolean[graph.edgeCount] : GreedyOrder.repair(graph, warmStart::isSelected);
        return graph.edgeCount >= HUGE_EDGES && graph.isPacking()
                ? solve.greedyFirst(plan)
                : solve.presolveFirst(plan, warmStart != null);
    }

    private SolveResult<V, E> presolveFirst(boolean[] plan, boolean warm) {
        Analysis analysis = presolve(0);
        Reduced reduced = analysis.advice;
        double before = seconds();
        boolean[] start = GreedyOrder.matching(reduced.kernel, options.greedy());
        double greedySeconds = seconds() - before;
        if (warm) {
            Difference.adoptGains(reduced.kernel, start, reduced.project(plan));
        }
        Difference.adoptGains(graph, plan, search(analysis, start, greedySeconds));
        return call.conclude(analysis, plan);
    }

    private SolveResult<V, E> greedyFirst(boolean[] given) {
        double before = seconds();
        boolean[] plan = heavier(given, GreedyOrder.matching(graph, options.greedy()));
        call.timeline.note("greedy", graph.weightOf(plan), call.totalWeight);
        double greedySeconds = seconds() - before;
        if (!options.certify() && (end.getAsBoolean() || end.secondsLeft() < GREEDIES_FOR_PRESOLVE * greedySeconds)) {
            return call.conclude(new Analysis(graph, options.presolve(), () -> Reduced.untouched(graph)), plan);
        }
        Analysis analysis = presolve(2 * greedySeconds);
        return call.conclude(analysis, heavier(plan, search(analysis, analysis.advice.project(plan), greedySeconds)));
    }

    private Analysis presolve(double leastReserve) {
        double reserve = Math.max(leastReserve, PASSES_AFTER_PRESOLVE * passSeconds);
        return new Analysis(graph, options.presolve(), end.or(() -> end.secondsLeft() < reserve));
    }

    /** The best matching of the graph that the search finds from one of the kernel. */
    private boolean[] search(Analysis analysis, boolean[] start, double greedySeconds) {
        Reduced reduced = analysis.advice;
        call.timeline.note("greedy", Graph.plus(reduced.offset, reduced.kernel.valueOf(start)), analysis.bound());
        // On millions of edges a step takes seconds, and the conclusion as long as the greedy.
        double longest = greedySeconds;
        for (int steps = 0; !call.isDone(analysis, steps) && end.secondsLeft() > longest + greedySeconds; steps++) {
            double before = seconds();
            GuidedSearch search = analysis.search != null
                    ? analysis.search
                    : new GuidedSearch(reduced.kernel, start, options.seed(), new Workers(options.threads()));
            analysis.search = search;
            search.advance(Proposer.BATCH_WORK);
            call.timeline.note("search", Graph.plus(reduced.offset, search.weight()), analysis.bound());
            longest = Math.max(0.9 * longest, seconds() - before);
        }
        return reduced.lift(analysis.search == null ? start : analysis.search.best());
    }

    private boolean[] heavier(boolean[] one, boolean[] other) {
        return graph.weightOf(other) > graph.weightOf(one) ? other : one;
    }

    private double seconds() {
        return (double) call.timeline.elapsed().toNanos() / 1e9;
    }
}
