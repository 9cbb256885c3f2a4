package org.bmatching.internal.schedule;

import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.cuts.CutPrices;
import org.jspecify.annotations.Nullable;

/**
 * Adds cuts to the prices. While they last they get a thread of their own, or else three quarters of the work if a proof may
 * follow, and if not a share that grows to an eighth as the walks stop gaining.
 */
final class CutStep implements Step {
    /** After a failed proof, another is in reach if the gap is at most the weight of this many edges. */
    private static final double NEAR_EDGES = 20;

    private final Board board;
    private final double nearGap;
    private final boolean alone;
    private @Nullable PriceSolver running;
    private long nearWork;
    private long farWork;

    /** Unless {@code alone}, the walks run this step beside themselves. */
    CutStep(Board board, boolean alone) {
        this.board = board;
        this.alone = alone;
        nearGap = NEAR_EDGES * board.graph.meanWeight();
    }

    /** Whether cuts are worth having yet. */
    boolean isWanted() {
        return board.isCuttable() && (!alone || board.hasCuts() || board.finishedWalks >= WalkStep.FIRST_WALKS);
    }

    boolean isOpen() {
        return isWanted() && !board.cuts().isFinished();
    }

    @Override
    public boolean isDue() {
        return alone
                && isOpen()
                && (isNearProof()
                        ? nearWork < 3 * board.walkWork
                        : farWork < board.walkWork / 40 + board.fruitlessWork / 9);
    }

    @Override
    public long advance(long work) {
        boolean near = isNearProof();
        long slice = board.cuts().advance(work, board.weight()) + round();
        nearWork += near ? slice : 0;
        farWork += near ? 0 : slice;
        return slice;
    }

    private boolean isNearProof() {
        return board.isProvable() && (board.proofs == 0 || (double) board.bound() - (double) board.weight() <= nearGap);
    }

    /** Reports the rounding of the last round's relaxation, if that round has ended since the last call. */
    long round() {
        CutPrices cuts = board.cuts();
        PriceSolver ended = cuts.isFinished() ? cuts.prices() : cuts.prices().equals(running) ? null : running;
        running = cuts.prices();
        return ended == null ? 0 : board.round(ended);
    }
}
