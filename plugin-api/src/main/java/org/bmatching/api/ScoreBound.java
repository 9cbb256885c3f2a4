package org.bmatching.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How good a plan is, in the application's own score.
 *
 * @param score the plan's score, as the solver prints it
 * @param bound a score that no feasible plan beats, in the same form; empty if none is sound
 * @param levels the levels of that bound from the hardest down; empty if there is none
 * @param optimal whether the plan is feasible and reaches the bound
 * @param gap on the first level where they differ, the distance to the bound as a share of the larger of the two; empty without a bound or a feasible plan
 * @param reason why there is no bound, with the constraint that prevents it; else empty
 */
public record ScoreBound(
        String score,
        Optional<String> bound,
        List<BigDecimal> levels,
        boolean optimal,
        OptionalDouble gap,
        String reason) {
    @Override
    public String toString() {
        return score
                + bound.map(best -> optimal
                                ? " is optimal."
                                : "; no feasible plan beats " + best
                                        + (gap.isPresent()
                                                ? String.format(
                                                        Locale.ROOT,
                                                        ", a gap of %.1f %%.",
                                                        Math.ceil(1000 * gap.getAsDouble()) / 10)
                                                : "."))
                        .orElse(" has no bound: " + reason);
    }
}
