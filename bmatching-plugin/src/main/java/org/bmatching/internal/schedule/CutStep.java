package org.bmatching.internal.schedule;

import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.cuts.CutPrices;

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
    private long nearWork;

    CutStep(Board board) {
        this.board = board;
        nearGap = NEAR_EDGES * board.graph.meanWeight();
    }

    /** Whether cuts are worth having yet. */
    boolean isWanted() {
        int walks = board.gap() < NARROW_GAP ? 1 : WalkStep.FIRST_WALKS;
        return board.isCuttable() && (board.hasCuts() || board.finishedWalks >= walks);
    }

    boolean isOpen() {
        return isWanted() && !board.cuts().isFinished();
    }

    /** Whether the cuts have had less than their share. */
    @Override
    public boolean isDue() {
        return isOpen()
                && (isNearProof()
                        ? nearWork < 3 * board.walkWork
                        : board.cutWork - nearWork < board.walkWork / 40 + board.fruitlessWork / 9);
    }

    @Override
    public long advance(long work) {
        CutPrices cuts = board.cuts();
        PriceSolver prices = cuts.prices();
        long weight = board.weight();
        long[] done = new long[2];
        // A relaxation that has ended is rounded while it is cut.
        board.workers.run(
                cuts.isRefining(weight) ? 1 : 2,
                i -> done[i] = i == 0 ? cuts.advance(work, weight) : board.round(prices));
        long slice = done[0] + done[1];
        board.cutWork += slice;
        nearWork += isNearProof() ? slice : 0;
        return slice;
    }

    private boolean isNearProof() {
        return board.isProvable() && (board.proofs == 0 || (double) board.bound() - (double) board.weight() <= nearGap);
    }
}
