package org.bmatching.host.internal.construct;

/** Finds out whether a step is quicker with the shortlist or without. Both give the same plan, so the clock may decide. */
final class StepRace {
    /** One step in so many goes to the slower way, since either changes as the plan fills and code is compiled. */
    private static final int STEPS_PER_CHECK = 32;

    /** The shortlist counts as the quicker one until its code has run this long. */
    private static final double WARM_UP = 1e9;

    /** The nanoseconds for a move, without the shortlist and with it. Each step counts half as much as the next. */
    private final double[] pace = new double[2];

    private double shortlisted;
    private long startedAt;
    private int steps;

    /** Says whether this step gets the shortlist. */
    boolean stepStarts(boolean hasShortlist, long now) {
        startedAt = now;
        boolean isQuicker = shortlisted < WARM_UP || pace[1] <= pace[0];
        return hasShortlist && isQuicker == (++steps % STEPS_PER_CHECK != 0);
    }

    void stepEnded(boolean wasShortlisted, int moves, long now) {
        int way = wasShortlisted ? 1 : 0;
        shortlisted += wasShortlisted ? (double) (now - startedAt) : 0;
        pace[way] = moves == 0 ? pace[way] : (pace[way] + (double) (now - startedAt) / moves) / 2;
    }
}
