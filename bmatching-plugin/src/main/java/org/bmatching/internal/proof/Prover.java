package org.bmatching.internal.proof;

import org.bmatching.internal.bound.PriceSolver;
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
    private final @Nullable PriceSolver prices;
    private final Workers workers;
    private final ComponentSolver solver;
    private @Nullable PieceProof pieces;
    private boolean piecesAreOver;
    private boolean finished;
    private int spareSteps;
    private Outcome outcome;

    /**
     * Without cuts the kernel is solved as it is, which is the quickest way for a tiny one. Without an ILP and a limit,
     * the outcome is the same on every run.
     */
    public Prover(
            Graph kernel, boolean[] start, @Nullable CutPrices cuts, @Nullable Ilp ilp, Workers workers, Limit limit) {
        graph = kernel;
        prices = cuts == null ? null : cuts.prices();
        this.workers = workers;
        solver = new ComponentSolver(ilp, limit);
        outcome = new Outcome(graph, start.clone(), cuts == null ? graph.positiveWeight() : cuts.bound());
    }

    /** Lets so many steps of this work go on with pieces for which it ran out. */
    public void persist(int steps, long work) {
        spareSteps = steps;
        solver.bePatient(steps * work);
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
        if (prices == null) {
            improve(solver.solve(graph, outcome.selected, forWhole()));
            finished = true;
        } else if (!piecesAreOver && (pieces != null || (graph.isPacking() && PieceProof.suits(prices.graph)))) {
            if (pieces == null) {
                pieces = new PieceProof(prices, outcome.selected, solver, workers);
                if (spareSteps > 0) {
                    pieces.widen();
                }
            }
            piecesAreOver = !pieces.round() && !(solver.isExhausted() && spareSteps-- > 0);
            improve(pieces.outcome());
        } else {
            if (solver.hasIlp() || graph.edgeCount <= MAX_WHOLE_EDGES) {
                improve(solver.solveCore(prices.graph, prices.best(), outcome.selected, forWhole()));
            }
            finished = true;
        }
    }

    /** Components share the work, so side by side their outcome would depend on timing. */
    private Workers forWhole() {
        return solver.hasIlp() ? workers : Workers.ALONE;
    }

    private void improve(Outcome found) {
        boolean[] selected = found.weight > outcome.weight ? found.selected : outcome.selected;
        outcome = new Outcome(graph, selected, Math.min(outcome.bound, found.bound));
    }
}
