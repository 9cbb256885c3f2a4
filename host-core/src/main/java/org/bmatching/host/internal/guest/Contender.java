package org.bmatching.host.internal.guest;

import java.util.List;
import org.bmatching.host.internal.binding.Change;
import org.bmatching.host.internal.search.BestScores;
import org.bmatching.host.internal.spi.Points;
import org.jspecify.annotations.Nullable;

/** One way of searching for a better plan, in slices between the application's moves. */
interface Contender {
    /** Changes to the working solution, with the score that the application gives them. */
    record Offer(List<Change> changes, Points score) {}

    /**
     * What a slice should know.
     *
     * @param fraction the part of the time that this contender gets at present
     * @param hasLed whether the plugin has gained in this phase, and so may take more memory
     * @param alone whether the application has no moves of its own in this phase
     */
    record Turn(Pace pace, BestScores scores, double fraction, boolean hasLed, boolean alone) {}

    /** Works for a slice and charges the pace. It leaves the working solution as it was. */
    @Nullable
    Offer run(Turn turn);

    /** Its claim on the plugin's time, where 1 is usual; 0 while it has nothing to do. */
    double claim(boolean hasLed);

    /** Whether it would be too early to judge it. */
    default boolean isMidRound() {
        return false;
    }

    /** Whether it has yet to begin its search, so that having gained nothing says nothing. */
    default boolean isPreparing() {
        return false;
    }

    /** How likely it is to beat the application, which sets the length of the plugin's trial. */
    default Promise promise() {
        return Promise.NONE;
    }

    /** In rising order. */
    enum Promise {
        NONE,
        /** It sees the whole score. */
        WHOLE_SCORE,
        /** The same, and it has not weighed two moves for each option yet. */
        UNTRIED,
        /** The whole score is a b-matching, on which the engine gains or ends with a proof. */
        MATCHING
    }
}
