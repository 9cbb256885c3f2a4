package org.bmatching.host.internal.guest;

import java.util.List;
import org.bmatching.host.internal.search.BestScores;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.time.TimeAllocator;
import org.bmatching.host.internal.time.WorkClock;
import org.jspecify.annotations.Nullable;

/** One of the plugin's ways of searching, in slices between the application's moves. */
interface SearchArm {
    /** Changes to the working solution, with the score that the application gives them, and that from which they were searched. */
    record Offer(List<Change> changes, Points score, Points from) {}

    /**
     * What a slice should know. Times are those of the clock.
     *
     * @param share the part of the time that this arm gets at present
     * @param dueAt when a round that begins now should be over
     * @param remaining how long the phase goes on at least if nobody gains, as far as that is known
     * @param alone whether the application has no moves of its own in this phase
     */
    record Turn(WorkClock clock, BestScores scores, double share, double dueAt, double remaining, boolean alone) {}

    /** Works for a slice and charges the clock. It leaves the working solution as it was. */
    @Nullable
    Offer run(Turn turn);

    /** What it is good for, given the nanoseconds until a time limit. */
    TimeAllocator.Role role(double remaining);

    /** Whether its last slice ended at a point where having gained nothing says something. */
    default boolean hasResult() {
        return true;
    }
}
