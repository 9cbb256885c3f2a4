package org.bmatching.internal.tree;

import org.bmatching.internal.graph.Outcome;

/** An exact search that can pause. */
public interface TreeSearch {
    /** Searches on for about this much work, or to the end, and returns the work done. */
    long advance(long work);

    boolean isFinished();

    /** From now on looks only for plans that are heavier than this. */
    void raise(long weight);

    Outcome outcome();

    /** Whether going on is likely to end in a proof. Until it has had the trial work, it is. */
    boolean isPromising(long trialWork);
}
