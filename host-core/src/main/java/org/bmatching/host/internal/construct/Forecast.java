package org.bmatching.host.internal.construct;

/** Tells from a construction heuristic's recent pace whether it is slow, and whether it will miss the time limit. */
final class Forecast {
    /** The pace is measured over this time. The better of the last two counts, since one may hold a pause of the machine. */
    private static final long INTERVAL = 150_000_000;

    /**
     * Cold code overstates what a heuristic needs, at first a hundredfold, and the plugin's own would slow its compiling down. So a
     * forecast counts by the square of the time over this, and not at all before the second time.
     */
    private static final double WARM_UP = 2.5e9;

    private static final double EARLIEST = 1e9;

    /** With less time left than this, a rough plan would be no further than the heuristic's. */
    private static final double LEAST_LEFT = 1.2e9;

    /** A heuristic that needs less than this is over before the plugin's code is warm. */
    private static final double SLOW = 1.5e9;

    /** A forecast counts against the limit in full only from this part of it on, so that a close call is made late. */
    private static final double SURE = 0.75;

    /** A false alarm can turn a feasible plan into an infeasible one, and a missed one only ends as the heuristic does alone. */
    private static final double MARGIN = 1.5;

    /** The part of the limit that the solver's own start takes, which the plugin does not see. */
    private static final double SET_UP = 0.1;

    private final double limit;
    private final long begin;
    private long intervalStart;
    private int openAtStart = -1;
    private double lastPace;
    private double needed;
    private double spent;

    /** Times are in nanoseconds, and the limit may be infinite. */
    Forecast(double limit, long now) {
        this.limit = limit;
        begin = now;
    }

    /** Whether it is time to measure. Until then the heuristic runs as it does alone. */
    boolean isDue(long now) {
        return now - begin >= EARLIEST - 2 * INTERVAL;
    }

    /** Hears of the entities that are still open, before each step. */
    void note(int open, long now) {
        spent = (double) (now - begin);
        if (openAtStart < 0) {
            restart(open, now);
        } else if (now - intervalStart >= INTERVAL && open < openAtStart) {
            double pace = (double) (now - intervalStart) / (openAtStart - open);
            needed = spent < EARLIEST ? 0 : open * Math.min(pace, lastPace) * Math.min(1, Math.pow(spent / WARM_UP, 2));
            lastPace = pace;
            intervalStart = now;
            openAtStart = open;
        }
    }

    /** Forgets the pace, since the steps are made in another way from now on. */
    void restart(int open, long now) {
        intervalStart = now;
        openAtStart = open;
        lastPace = 0;
        needed = 0;
    }

    boolean isSlow() {
        return needed > SLOW && left() > WARM_UP;
    }

    boolean isLate() {
        return needed * Math.min(1, spent / (SURE * limit)) > MARGIN * left() && left() > LEAST_LEFT;
    }

    double left() {
        return Math.max(0, (1 - SET_UP) * limit - spent);
    }
}
