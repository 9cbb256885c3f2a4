package org.bmatching.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import org.bmatching.api.BoundSource;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.ilp.Ilp;
import org.bmatching.internal.proof.Prover;
import org.jspecify.annotations.Nullable;

/** Finishes the cuts and then proves with an ILP solver at hand. It is bounded by time, not by work. */
final class IlpStep implements Step {
    final List<String> warnings = new ArrayList<>();

    private final Board board;
    private final Ilp backend;
    private final Workers workers;
    private final Limit limit;
    private volatile boolean backendProved;
    private @Nullable Prover prover;

    IlpStep(Board board, Ilp backend, Workers workers, Limit limit) {
        this.board = board;
        this.backend = backend;
        this.workers = workers;
        this.limit = limit;
    }

    @Override
    public boolean isDue() {
        return warnings.isEmpty() && (prover == null || !prover.isFinished());
    }

    @Override
    public long advance(long work) {
        if (!board.cuts().isFinished()) {
            return board.cuts().advance(work, board.weight());
        }
        if (prover == null) {
            prover = new Prover(board.graph, board.best, board.cuts(), this::solve, workers, limit);
        }
        try {
            prover.step(Long.MAX_VALUE);
        } catch (Ilp.Unavailable e) {
            warnings.add(String.valueOf(e.getMessage()));
        }
        board.report(prover.outcome(), backendProved ? BoundSource.ILP : BoundSource.SEARCH);
        return work;
    }

    private Outcome solve(Graph part, boolean[] start, Limit until) {
        Outcome outcome = backend.solve(part, start, until);
        if (outcome.isOptimal()) {
            backendProved = true;
        }
        return outcome;
    }
}
