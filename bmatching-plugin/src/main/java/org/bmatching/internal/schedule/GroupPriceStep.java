package org.bmatching.internal.schedule;

import org.bmatching.api.BoundSource;
import org.bmatching.internal.bound.GroupPrices;
import org.jspecify.annotations.Nullable;

/** Bounds the first open level of a large graph by rough prices, while that level's own search is far from any. */
final class GroupPriceStep implements Step {
    /** Its work for each unit that the other steps get. */
    private static final double SHARE = 0.2;

    /** The walks have this much work for each pin before it gets any. */
    private static final long HEAD_START_PER_PIN = 100;

    /** A step of the prices visits its pins in order, which is this many times faster than a walk. */
    private static final int PINS_PER_WORK = 8;

    private final LevelBoard board;
    private @Nullable GroupPrices prices;
    private int level;

    /** The work of all steps at which it is due again. */
    private long dueAt;

    GroupPriceStep(LevelBoard board) {
        this.board = board;
    }

    @Override
    public boolean isDue() {
        return board.pins >= LevelWalkStep.LARGE_PINS
                && board.hasPlan()
                && board.walkWork > HEAD_START_PER_PIN * board.pins
                && board.work >= dueAt
                && (prices == null || level != board.open || !prices.isFinished());
    }

    @Override
    public long advance(long work) {
        if (prices == null || level != board.open) {
            level = board.open;
            LevelPart part = board.problem.keeping(board.totals, level);
            prices = new GroupPrices(part.plain, part.firstEdge);
        }
        for (long done = 0; done < work && !prices.isFinished(); done += board.pins / PINS_PER_WORK) {
            prices.advance(board.totals[level]);
        }
        board.reportBound(level, prices.bound(), BoundSource.SEARCH);
        dueAt = board.work + work + Math.round((double) work / SHARE);
        return work;
    }
}
