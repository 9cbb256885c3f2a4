package org.bmatching.internal.schedule;

import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.cuts.CutPrices;
import org.jspecify.annotations.Nullable;

/**
 * Adds cuts to the prices. They get up to three quarters of the work if a proof may follow, and if not a share that grows to an
 * eighth as the walks stop gaining.
 */
final class CutStep implements Step {
    /** After a failed proof, another is in reach if the gap is at most the weight of this many edges. */
    private static final double NEAR_EDGES = 20;

    /** Within this gap, more walks gain less than the roundings that the cuts bring. */
    private static final double NARROW_GAP = 0.003;

    private final Board board;
    private final double nearGap;
    private final int threads;
    private @Nullable PriceSolver running;
    private long nearWork;
    private long farWork;

    /** With several threads, the walks run this step beside themselves. */
    CutStep(Board board, int threads) {
        this.board = board;
        this.threads = threads;
        nearGap = NEAR_EDGES * board.graph.meanWeight();
    }

    /** Whether cuts are worth having yet. */
    boolean isWanted() {
        int walks = board.gap() < NARROW_GAP ? 1 : WalkStep.FIRST_WALKS;
        return board.isCuttable() && (board.hasCuts() || board.finishedWalks >= walks * threads);
    }

    boolean isOpen() {
        return isWanted() && !board.cuts().isFinished();
    }

    /** Whether the cuts have had less than their share. */
    boolean isOwed() {
        return isOpen()
                && (isNearProof()
                        ? nearWork < 3 * board.walkWork
                        : farWork < board.walkWork / 40 + board.fruitlessWork / 9);
    }

    @Override
    public boolean isDue() {
        return threads == 1 && isOwed();
    }

    @Override
    public long advance(long work) {
        long slice = board.cuts().advance(work, board.weight()) + round();
        charge(slice);
        return slice;
    }

    void charge(long work) {
        if (isNearProof()) {
            nearWork += work;
        } else {
            farWork += work;
        }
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
