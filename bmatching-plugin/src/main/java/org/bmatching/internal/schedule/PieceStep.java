package org.bmatching.internal.schedule;

import org.bmatching.api.BoundSource;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.proof.Prover;
import org.bmatching.internal.tree.BranchAndBound;
import org.jspecify.annotations.Nullable;

/** Tries a proof in plain Java: at once on a tiny kernel, else by pieces once the cuts are in. */
final class PieceStep implements Step {
    /** A step of a proof gets this much work, about a third of a second, since it cannot be paused. */
    static final long WORK = 30_000_000;

    /** Kernels up to this many edges go to the branch and bound at once. */
    private static final int TINY_EDGES = 60;

    /** A failed proof is worth another try once the gap has shrunk to this share. */
    private static final double NARROWED = 0.7;

    /** Hard pieces get further steps: at least so many, and this many times the walks' work so far. */
    private static final int MIN_SPARE_STEPS = 12;

    private static final int PATIENCE = 10;

    private final Board board;

    /** A gap of one edge's weight is worth ever longer tries on the hard pieces. */
    private final double closeGap;

    private final @Nullable CutStep cuts;
    private @Nullable Prover prover;
    private int spareSteps = MIN_SPARE_STEPS;
    private long walkWorkAtLastProof;
    private double gapAtLastProof = Double.POSITIVE_INFINITY;
    private long weightAtLastProof = Graph.NO_PLAN;

    /** Without cuts, this is the step for tiny kernels. */
    PieceStep(Board board, @Nullable CutStep cuts) {
        this.board = board;
        this.cuts = cuts;
        closeGap = board.graph.meanWeight();
    }

    /** A failed proof is tried again after more cuts, and for a better matching, each time after twice as much walking. */
    @Override
    public boolean isDue() {
        if (cuts == null) {
            return board.graph.edgeCount <= TINY_EDGES && board.proofs == 0;
        }
        boolean again = gap() < NARROWED * gapAtLastProof
                || (isClose() && board.walkWork - walkWorkAtLastProof > spareSteps * WORK / 8)
                || (board.weight() > weightAtLastProof && board.walkWork >> board.proofs > 2 * WORK);
        return board.isProvable() && cuts.isWanted() && !cuts.isOpen() && (prover != null || again);
    }

    @Override
    public long advance(long work) {
        if (prover == null) {
            prover = new Prover(
                    board.graph, board.best, cuts == null ? null : board.cuts(), null, board.workers, Limit.none());
            weightAtLastProof = board.weight();
            if (isClose()) {
                spareSteps = (int) Math.max(MIN_SPARE_STEPS, PATIENCE * board.walkWork / WORK);
                prover.persist(spareSteps, WORK);
            }
        }
        prover.step(WORK + 10L * board.graph.pins.length);
        board.report(prover.outcome(), BoundSource.SEARCH);
        if (prover.isFinished()) {
            prover = null;
            board.proofs++;
            gapAtLastProof = gap();
            walkWorkAtLastProof = board.walkWork;
            if (cuts != null && !BranchAndBound.suits(board.graph)) {
                board.cuts().resume();
            }
        }
        return WORK;
    }

    private boolean isClose() {
        return board.proofs > 0 && gap() <= closeGap && !BranchAndBound.suits(board.graph);
    }

    private double gap() {
        return (double) board.bound() - (double) board.weight();
    }
}
