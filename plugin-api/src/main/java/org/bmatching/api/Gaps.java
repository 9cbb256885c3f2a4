package org.bmatching.api;

/** The one definition of the gap. */
final class Gaps {
    private Gaps() {}

    static double between(long weight, long upperBound) {
        return weight >= upperBound ? 0 : (double) (upperBound - weight) / Math.max(1, Math.abs((double) upperBound));
    }
}
