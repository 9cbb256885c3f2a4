package org.bmatching.internal.schedule;

import static java.util.Objects.requireNonNull;

import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.search.BlendWalks;
import org.jspecify.annotations.Nullable;

/**
 * Walks across the levels, which bound nothing but start sooner than a level's own search. {@link LevelWalks} go first. On a
 * packing whose first level cannot have all that it wants, {@link BlendWalks} follow.
 */
final class LevelWalkStep implements Step {
    /** On a graph with so many pins a level's own search takes seconds to say anything, and waits until the walks stall. */
    static final int LARGE_PINS = 300_000;

    private static final int SMALL_PINS = 50_000;

    /** Its work for each unit of the levels' own searches: on a graph between small and large, and once it has stalled. */
    private static final double MEDIUM_SHARE = 5;

    private static final double STALLED_SHARE = 0.2;
    private static final double BLEND_STEPS = 1000;

    private final LevelBoard board;
    private final long seed;
    private final Workers workers;
    private final long greatestFirst;
    private final boolean mayBlend;
    private final @Nullable LevelWalks walks;
    private final Drought walkDrought;
    private final Drought blendDrought;
    private @Nullable BlendWalks blend;

    /** The work of the levels' own searches at which it is due again. */
    private double dueAt;

    LevelWalkStep(LevelBoard board, long seed, Workers workers) {
        this.board = board;
        this.seed = seed;
        this.workers = workers;
        greatestFirst = board.bounds[0];
        mayBlend = board.bounds.length > 1 && board.problem.graph().isPacking();
        walks = LevelWalks.suits(board.problem) ? new LevelWalks(board.problem, seed) : null;
        walkDrought = new Drought(board.pins);
        blendDrought = new Drought(board.pins);
    }

    @Override
    public boolean isDue() {
        return (walks != null || blends()) && (Double.isInfinite(share()) || dueAt <= (double) board.levelWork);
    }

    @Override
    public long advance(long work) {
        Drought drought = drought();
        dueAt = Math.max(dueAt, (double) (board.levelWork - work)) + (double) work / share();
        boolean[] found = blends()
                ? blend().advance(work, board.best)
                : requireNonNull(walks).advance(work, board.best);
        drought.charge(work, found != null && board.report(found));
        board.walkWork += work;
        return work;
    }

    private boolean blends() {
        return mayBlend && board.totals[0] < greatestFirst && (walks == null || walks.hasCooled());
    }

    private Drought drought() {
        return blends() ? blendDrought : walkDrought;
    }

    private double share() {
        if (drought().hasStalled()) {
            return STALLED_SHARE;
        }
        return board.pins < SMALL_PINS ? 1 : board.pins < LARGE_PINS ? MEDIUM_SHARE : Double.POSITIVE_INFINITY;
    }

    private BlendWalks blend() {
        if (blend == null) {
            blend = new BlendWalks(board.problem.blended(BLEND_STEPS), board.problem.softStep(), seed, workers);
        }
        return blend;
    }
}
