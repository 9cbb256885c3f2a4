package org.bmatching.internal.proof;

import org.bmatching.internal.bound.Core;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.cuts.CutPrices;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.ilp.Ilp;
import org.jspecify.annotations.Nullable;

/**
 * Proves a matching of a kernel optimal, or finds a better one: by pieces, and where that fails by solving each
 * component whole, less the edges that the prices rule out. Not thread-safe.
 */
public final class Prover {
    /** Without an ILP, a kernel with more edges is not tried whole. */
    private static final int MAX_WHOLE_EDGES = 6000;

    private final Graph graph;
    private final @Nullable CutPrices cuts;
    private final Workers workers;
    private final ComponentSolver solver;
    private final boolean hasIlp;
    private @Nullable PieceProof pieces;
    private boolean piecesAreOver;
    private boolean finished;
    private Outcome outcome;

    /**
     * Without cuts the kernel is solved as it is, which is the quickest way for a tiny one. Without an ILP and a limit,
     * the outcome is the same on every run.
     */
    public Prover(
            Graph kernel, boolean[] start, @Nullable CutPrices cuts, @Nullable Ilp ilp, Workers workers, Limit limit) {
        graph = kernel;
        this.cuts = cuts;
        this.workers = workers;
        solver = new ComponentSolver(ilp, limit);
        hasIlp = ilp != null;
        outcome = new Outcome(graph, start.clone(), cuts == null ? graph.positiveWeight() : cuts.bound());
    }

    /** The best matching and bound so far; it stands even if a step threw. */
    public Outcome outcome() {
        return outcome;
    }

    public boolean isFinished() {
        return finished || outcome.isOptimal();
    }

    /** Does the next step, which is a round of pieces or the whole. A step that needs more than this work fails. */
    public void step(long work) {
        solver.allow(work);
        solver.limitIlp(Long.MAX_VALUE);
        if (cuts == null) {
            improve(solver.solve(graph, outcome.selected, workers));
            finished = true;
        } else if (!piecesAreOver && (pieces != null || PieceProof.suits(cuts.graph()))) {
            if (pieces == null) {
                pieces = new PieceProof(cuts.graph(), cuts.prices(), outcome.selected, solver, workers);
            }
            piecesAreOver = !pieces.round();
            improve(pieces.outcome());
        } else {
            if (hasIlp || graph.edgeCount <= MAX_WHOLE_EDGES) {
                solveWhole(cuts.graph(), cuts.prices().best());
            }
            finished = true;
        }
    }

    /** Solves what the prices leave open for a plan that is at least as good as the best one. */
    private void solveWhole(Graph cut, ExactPrices prices) {
        Core core = Core.of(cut, prices, outcome.weight);
        if (core == null) {
            improve(new Outcome(graph, outcome.selected, outcome.weight));
            return;
        }
        Outcome found = solver.solve(core.graph, core.start(outcome.selected), workers);
        improve(new Outcome(graph, core.lift(found.selected), Graph.plus(core.offset, found.bound)));
    }

    private void improve(Outcome found) {
        boolean[] selected = found.weight > outcome.weight ? found.selected : outcome.selected;
        outcome = new Outcome(graph, selected, Math.min(outcome.bound, found.bound));
    }
}
