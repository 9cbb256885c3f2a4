package org.bmatching.internal.schedule;

import org.bmatching.api.BoundSource;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.proof.Prover;
import org.jspecify.annotations.Nullable;

/** Tries a proof in plain Java: at once on a tiny kernel, else by pieces once the cuts are in. */
final class PieceStep implements Step {
    /** A step of a proof gets this much work, about a third of a second, since it cannot be paused. */
    static final long WORK = 30_000_000;

    /** Kernels up to this many edges go to the branch and bound at once. */
    private static final int TINY_EDGES = 60;

    private final Board board;
    private final @Nullable CutStep cuts;
    private @Nullable Prover prover;
    private long weightAtLastProof = Graph.NO_PLAN;

    /** Without cuts, this is the step for tiny kernels. */
    PieceStep(Board board, @Nullable CutStep cuts) {
        this.board = board;
        this.cuts = cuts;
    }

    /** A failed proof is tried again for a better matching, each time after twice as much walking. */
    @Override
    public boolean isDue() {
        if (cuts == null) {
            return board.graph.edgeCount <= TINY_EDGES && board.proofs == 0;
        }
        boolean again =
                board.weight() > weightAtLastProof && (board.proofs == 0 || board.walkWork >> board.proofs > 2 * WORK);
        return board.isProvable() && cuts.isWanted() && !cuts.isOpen() && (prover != null || again);
    }

    @Override
    public long advance(long work) {
        if (prover == null) {
            // One thread, since pieces that share a budget in parallel would make the outcome depend on timing.
            prover = new Prover(
                    board.graph, board.best, cuts == null ? null : board.cuts(), null, new Workers(1), Limit.none());
            weightAtLastProof = board.weight();
        }
        prover.step(WORK + 10L * board.graph.pins.length);
        board.report(prover.outcome(), BoundSource.SEARCH);
        if (prover.isFinished()) {
            prover = null;
            board.proofs++;
        }
        return WORK;
    }
}
