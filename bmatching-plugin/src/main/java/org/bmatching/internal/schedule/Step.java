package org.bmatching.internal.schedule;

/** One method of the search. It works in slices, and reports plans and bounds to a board that all steps of its search share. */
interface Step {
    /** Whether it wants the next slice. */
    boolean isDue();

    /** Does about this much work, and returns how much it was, which is at least 1. */
    long advance(long work);
}
