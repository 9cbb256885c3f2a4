package org.bmatching.host.internal.session;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.internal.solve.Analysis;
import org.bmatching.internal.solve.EngineSolve;
import org.bmatching.internal.solve.OneCall;
import org.jspecify.annotations.Nullable;

/** A one-call solve that runs through a solver, on a solution whose entities are the edges in their order. */
public final class HostedSolve<V, E> {
    private final Hypergraph<V, E> hypergraph;
    private final OneCall<V, E> call;

    public HostedSolve(Hypergraph<V, E> hypergraph, SolveOptions options) {
        this.hypergraph = hypergraph;
        call = new OneCall<>(hypergraph, options);
    }

    /** The engine's own answer, unless the problem is one for the solver. */
    public static <V, E> Optional<SolveResult<V, E>> withoutSolver(
            Hypergraph<V, E> hypergraph, SolveOptions options, @Nullable Matching<V, E> warmStart) {
        return EngineSolve.suits(hypergraph, options)
                ? Optional.of(EngineSolve.solve(hypergraph, options, warmStart))
                : Optional.empty();
    }

    public void start(Session session, @Nullable Matching<V, E> warmStart) {
        session.workspace.declareImmutable(Graph.of(hypergraph), call.timeline.limit(1));
        call.noteStart(warmStart);
    }

    /** Notes the best score so far, whose soft level is the weight with costs negated. */
    public void note(Session session, String phase, long hard, long soft) {
        call.note(session.workspace.analysisSoFar(), phase, hard == 0, soft);
    }

    /** Safe to ask from any thread. */
    public boolean isOutOfTime() {
        return call.isOutOfTime();
    }

    /** Whether the search should end after this many steps. */
    public boolean isDone(Session session, int steps) {
        return call.isDone(session.workspace.analysisSoFar(), steps);
    }

    /** Adds the bound and, on request, the proof to the solver's answer. */
    public SolveResult<V, E> conclude(Session session, IntPredicate isSelected) {
        Analysis analysis = session.workspace.analysis();
        // A custom pipeline may stop at a solution that is over capacity or holds edges of no weight.
        return call.conclude(analysis, GreedyOrder.repair(analysis.graph, isSelected));
    }
}
