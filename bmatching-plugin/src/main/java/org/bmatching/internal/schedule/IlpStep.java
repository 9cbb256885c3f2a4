package org.bmatching.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.bmatching.api.BoundSource;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.ilp.Ilp;
import org.bmatching.internal.proof.Prover;
import org.jspecify.annotations.Nullable;

/**
 * Finishes the cuts and then proves with an ILP solver at hand. That is bounded by time, not by work, and may come to nothing, so
 * it has a thread of its own while the other steps go on.
 */
final class IlpStep implements Step {
    final List<String> warnings = new ArrayList<>();

    private final Board board;
    private final Ilp backend;
    private final Workers workers;
    private final Limit limit;
    private volatile boolean backendProved;
    private volatile boolean ended;
    private @Nullable Prover prover;
    private @Nullable CompletableFuture<Void> running;

    IlpStep(Board board, Ilp backend, Workers workers, Limit limit) {
        this.board = board;
        this.backend = backend;
        this.workers = workers;
        this.limit = limit.or(() -> ended);
    }

    boolean isOpen() {
        return running != null || (warnings.isEmpty() && (prover == null || !prover.isFinished()));
    }

    @Override
    public boolean isDue() {
        return running != null ? running.isDone() : isOpen();
    }

    @Override
    public long advance(long work) {
        if (running != null) {
            collect(running);
        } else if (prover == null && isWorthCuts() && !board.cuts().isFinished()) {
            return board.cuts().advance(work, board.weight());
        } else {
            Prover own = prover != null
                    ? prover
                    : new Prover(
                            board.graph, board.best, isWorthCuts() ? board.cuts() : null, this::solve, workers, limit);
            prover = own;
            running = workers.start(() -> own.step(Long.MAX_VALUE));
        }
        return 1;
    }

    /** Across a wide gap, cuts take long and rule out next to no edge. */
    private boolean isWorthCuts() {
        return board.isProvable() || !board.isCuttable();
    }

    /** Stops the proof, takes what it has found, and returns what went wrong in it. */
    List<String> end() {
        ended = true;
        if (running != null) {
            collect(running);
        }
        return warnings;
    }

    private void collect(CompletableFuture<Void> job) {
        running = null;
        try {
            Workers.await(job);
        } catch (Ilp.Unavailable e) {
            warnings.add(String.valueOf(e.getMessage()));
        }
        board.report(requireNonNull(prover).outcome(), backendProved ? BoundSource.ILP : BoundSource.SEARCH);
    }

    private Outcome solve(Graph part, boolean[] start, Limit until) {
        Outcome outcome = backend.solve(part, start, until);
        if (outcome.isOptimal()) {
            backendProved = true;
        }
        return outcome;
    }
}
