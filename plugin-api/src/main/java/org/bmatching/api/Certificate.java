package org.bmatching.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * How good the matching in an application's own solution is. Pinned entities keep their values throughout.
 *
 * @param weight the weight of the selected edges, pinned ones included
 * @param upperBound no selection within the capacities and minimums is heavier; the smallest long if there is none
 * @param boundSource what that bound rests on
 * @param withinCapacity whether the solution keeps every capacity and minimum
 * @param matchingWeightOnly whether the score may hold other constraints, about which the bound says nothing
 * @param prices the price of each vertex that a movable edge uses; see {@link Prices}
 * @param warnings what went wrong without spoiling the certificate, such as OR-Tools failing to load
 */
public record Certificate(
        long weight,
        long upperBound,
        BoundSource boundSource,
        boolean withinCapacity,
        boolean matchingWeightOnly,
        Map<MatchingVertex, BigDecimal> prices,
        List<String> warnings) {

    /** The status of the whole solution, so never optimal if the score may hold other constraints. */
    public Status status() {
        if (!withinCapacity) {
            return Status.INFEASIBLE;
        }
        return weight == upperBound && !matchingWeightOnly ? Status.OPTIMAL : Status.FEASIBLE;
    }

    /** The distance from the weight to the bound, as a share of the bound. */
    public double gap() {
        return Gaps.between(weight, upperBound);
    }

    @Override
    public String toString() {
        return String.format(
                        Locale.ROOT,
                        "%s: weight %d, upper bound %d, gap %.4f%%",
                        status(),
                        weight,
                        upperBound,
                        100 * gap())
                + (matchingWeightOnly ? " (bounds the matching weight only, not the other constraints)" : "");
    }
}
