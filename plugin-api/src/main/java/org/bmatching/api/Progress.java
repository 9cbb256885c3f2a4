package org.bmatching.api;

import java.time.Duration;

/**
 * A moment of a solve.
 *
 * @param elapsed the time since the solve started
 * @param phase what was running, in a word for people
 * @param weight the weight of the best matching so far; the smallest long while none meets all minimums
 * @param upperBound the best bound so far, which is a lower bound when minimising; the smallest long once it is proven
 *     that there is no plan
 */
public record Progress(Duration elapsed, String phase, long weight, long upperBound) {
    /** Whether a matching that meets all minimums is known. */
    public boolean hasPlan() {
        return weight != Long.MIN_VALUE;
    }

    /** The distance from the weight to the bound, as a share of the bound; infinite without a plan. */
    public double gap() {
        return hasPlan() ? Gaps.around(weight, upperBound) : Double.POSITIVE_INFINITY;
    }
}
