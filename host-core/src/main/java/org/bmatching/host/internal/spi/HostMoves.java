package org.bmatching.host.internal.spi;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The application's own selectors in a union with the plugin's, and the phase that they are in. */
public interface HostMoves {
    /**
     * How far the termination says that the phase has got, with all that it may have been computed from.
     *
     * @param steps the steps of the phase, and those since its best plan
     * @param counts the score calculations and moves
     * @param millis the time of the solve and of the phase, and then that since the best plan of each
     * @param window the nanoseconds over which a termination without a gradient watches for progress, or infinity
     * @param takenAt the machine's clock, in nanoseconds
     */
    record Gradient(double value, List<Long> steps, List<Long> counts, List<Long> millis, double window, long takenAt) {

        /** The first of the times that start anew with each best plan. */
        public static final int SINCE_BEST = 2;
    }

    /** The selectors as the solver has built them. There may be none. */
    List<?> selectors();

    /** Their moves for this step. */
    Iterator<?> iterator();

    long size();

    /** Whether their moves in a step never run out. */
    boolean isEndless();

    /** Has the gradient taken when the next step starts. */
    void requestGradient();

    /** The gradient that was taken since the last call, if any. */
    @Nullable
    Gradient gradient();

    /** A seed that follows from the solver's, and leaves its random numbers as they are. */
    long seed();

    /** Has the phase end after this step, or says that it cannot. */
    boolean endPhase();
}
