package org.bmatching.api;

import java.time.Duration;

/**
 * A moment of a solve.
 *
 * @param elapsed the time since the solve started
 * @param phase what was running, in a word for people
 * @param weight the weight of the best matching so far
 * @param upperBound the best bound so far
 */
public record Progress(Duration elapsed, String phase, long weight, long upperBound) {
    /** The distance from the weight to the bound, as a share of the bound. */
    public double gap() {
        return Gaps.between(weight, upperBound);
    }
}
