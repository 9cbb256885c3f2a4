package org.bmatching.internal.schedule;

/** Adds cuts to the prices. While they last they get a thread of their own, or else two thirds of the work if a proof may follow, and if not a share that grows to an eighth as the walks stop gaining. */
final class CutStep implements Step {
    private final Board board;
    private final boolean alone;
    private long done;

    /** Unless {@code alone}, the walks run this step beside themselves. */
    CutStep(Board board, boolean alone) {
        this.board = board;
        this.alone = alone;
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
                && done < (board.isProvable() ? 2 * board.walkWork : board.walkWork / 40 + board.fruitlessWork / 9);
    }

    @Override
    public long advance(long work) {
        long slice = board.cuts().advance(work, board.weight()) + roundIfFinished();
        done += slice;
        return slice;
    }

    long roundIfFinished() {
        return board.cuts().isFinished()
                ? board.round(board.cuts().graph(), board.cuts().prices())
                : 0;
    }
}
