package org.bmatching.host.internal.spi;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The application's own selectors in a union with the plugin's, and the phase that they are in. */
public interface HostMoves {
    /**
     * How far the termination says that the phase has got, with all that it may have been computed from.
     *
     * @param counts the steps, moves and score calculations, since each moment from which a termination counts them
     * @param millis the same for the time
     * @param atFirstScore whether the best score is still that of the first whole plan
     */
    record Gradient(double value, List<Long> counts, List<Long> millis, boolean atFirstScore) {}

    /** The selectors as the solver has built them. There may be none. */
    List<?> selectors();

    /** Their moves for this step. */
    Iterator<?> iterator();

    long size();

    /** Whether their moves in a step never run out. */
    boolean isEndless();

    /** The gradient at the start of this step, once; null if it was not taken. Asking has it taken for the next step. */
    @Nullable
    Gradient gradient();

    /** A seed that follows from the solver's, and leaves its random numbers as they are. */
    long seed();

    /** Has the phase end after this step, or says that it cannot. */
    boolean endPhase();
}
