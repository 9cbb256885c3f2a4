package org.bmatching.host.internal.construct;

/** Finds out whether steps are quicker with the shortlist or without. Both give the same plan, so the clock may decide. */
final class StepRace {
    /** The slower way gets this part of the other's time, since either changes as the plan fills and code is compiled. */
    private static final double CHECKS = 1.0 / 32;

    /** The shortlist counts as the quicker one until its code has run this long. Steps fade over the same time. */
    private static final double WARM_UP = 5e8;

    /** The recent nanoseconds and moves, without the shortlist and with it. */
    private final double[] nanos = new double[2];

    private final double[] moves = new double[2];

    private double shortlisted;

    /** The time that the slower way is owed. */
    private double owed;

    private boolean isCheck;
    private long startedAt;

    /** Says whether this step gets the shortlist. */
    boolean stepStarts(boolean hasShortlist, long now) {
        startedAt = now;
        isCheck = owed > 0;
        boolean isQuicker = shortlisted < WARM_UP || nanos[1] * moves[0] <= nanos[0] * moves[1];
        return hasShortlist && isQuicker != isCheck;
    }

    void stepEnded(boolean wasShortlisted, int stepMoves, long now) {
        double time = stepMoves == 0 ? 0 : (double) (now - startedAt);
        double fading = Math.exp(-time / WARM_UP);
        for (int way = 0; way < nanos.length; way++) {
            boolean isOwn = wasShortlisted == (way == 1);
            nanos[way] = fading * nanos[way] + (isOwn ? time : 0);
            moves[way] = fading * moves[way] + (isOwn ? stepMoves : 0);
        }
        shortlisted += wasShortlisted ? time : 0;
        owed += shortlisted == 0 ? 0 : isCheck ? -time : CHECKS * time;
    }
}
