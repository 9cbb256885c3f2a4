package org.bmatching.internal.search;

/**
 * An annealing schedule. The temperature falls in a straight line over the sweeps, and then stays near zero for a few
 * more, which settle the walk into a local optimum.
 */
record Cooling(double from, double to, int sweeps) {
    private static final int SETTLING_SWEEPS = 2;

    float temperature(int sweep) {
        return (float) (sweep < sweeps ? from + (to - from) * sweep / sweeps : Math.min(to, from / 10) / 10);
    }

    boolean isOver(int sweep) {
        return sweep >= sweeps + SETTLING_SWEEPS;
    }

    /** Early sweeps are still close to where the walk started, so their matchings do not count as its result. */
    boolean counts(int sweep) {
        return sweep > sweeps / 4;
    }
}
