package org.bmatching.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * How good a plan is, in the application's own score.
 *
 * @param score the plan's score, as the solver prints it
 * @param bound a score that no feasible plan beats, in the same form; empty if none is sound
 * @param levels the levels of that bound from the hardest down; empty if there is none
 * @param optimal whether the plan is feasible and reaches the bound
 * @param reason why there is no bound, with the constraint that prevents it; else empty
 */
public record ScoreBound(
        String score, Optional<String> bound, List<BigDecimal> levels, boolean optimal, String reason) {
    @Override
    public String toString() {
        return score
                + bound.map(best -> optimal ? " is optimal." : "; no feasible plan beats " + best + ".")
                        .orElse(" has no bound: " + reason);
    }
}
