package org.bmatching.internal.proof;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.cuts.CutPrices;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Subgraph;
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

    /** Taking an edge of negative reduced weight lowers the prices' bound by as much, which can rule the edge out. */
    private void solveWhole(Graph cut, ExactPrices prices) {
        long unit = BigInteger.TEN.pow(prices.decimals).longValueExact();
        long spare = (prices.bound - outcome.weight) * unit;
        int[] edges = IntStream.range(0, graph.edgeCount)
                .filter(e -> outcome.selected[e] || cost(cut, e, prices.scaled, unit) <= spare)
                .toArray();
        Subgraph part = new Subgraph.Cutter(cut).cut(edges, cut.capacity);
        Outcome found = solver.solve(part.graph, part.restrict(outcome.selected), workers);
        boolean[] selected = new boolean[graph.edgeCount];
        part.expand(found.selected, selected);
        improve(new Outcome(graph, selected, found.bound));
    }

    /** The scaled reduced weight, negated. Its terms are part of the prices' bound, which is known to fit a long. */
    private static long cost(Graph graph, int edge, long[] price, long unit) {
        long cost = -graph.weight[edge] * unit;
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            cost += price[graph.pins[p]];
        }
        return cost;
    }

    private void improve(Outcome found) {
        boolean[] selected = found.weight > outcome.weight ? found.selected : outcome.selected;
        outcome = new Outcome(graph, selected, Math.min(outcome.bound, found.bound));
    }
}
