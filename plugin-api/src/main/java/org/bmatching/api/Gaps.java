package org.bmatching.api;

/** The one definition of the gap. */
final class Gaps {
    private Gaps() {}

    static double between(long weight, long upperBound) {
        return weight >= upperBound ? 0 : (double) (upperBound - weight) / Math.max(1, Math.abs((double) upperBound));
    }

    /** For a bound on either side of the weight. */
    static double around(long weight, long bound) {
        return weight <= bound ? between(weight, bound) : between(-weight, -bound);
    }
}
