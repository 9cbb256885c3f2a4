package org.bmatching.host.internal.guest;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.proof.ModelSearch;
import org.bmatching.host.internal.proof.PooledBound;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.search.BestScores;
import org.bmatching.host.internal.spi.Points;

/** The searches that bound the score of an application's constraint streams during one phase. */
final class PhaseBounds {
    private final Slots slots;
    private final LinearSearch linear;
    private final PooledBound pooled;

    /** Whether every constraint can only lower the score, by the solver's own weights. */
    private final boolean onlyPenalties;

    PhaseBounds(
            Workspace workspace,
            SharedPlan shared,
            List<Rule> rules,
            SolveOptions options,
            BooleanSupplier isNearlyLinear) {
        slots = shared.slots;
        linear = new LinearSearch(workspace, shared, options, this::isPerfect, isNearlyLinear);
        pooled = new PooledBound(slots, rules, this::isPerfect);
        onlyPenalties = rules.stream()
                .noneMatch(rule ->
                        IntStream.range(0, rule.weighted.weight().size()).anyMatch(rule::mayRaise));
    }

    /** A bound asks about every value, and the application may not expect those that its filters keep out. */
    List<SearchArm> arms(BestScores scores) {
        return slots.isRestricted() ? List.of() : List.of(linear, new BoundSearch(linear, pooled, scores));
    }

    boolean isOptimal(Points best) {
        return isPerfect(best) || linear.isOptimal(best);
    }

    private boolean isPerfect(Points best) {
        return onlyPenalties && best.isZero();
    }

    ScoreBound describe(Points best) {
        return isPerfect(best)
                ? ModelSearch.bounded(best, best, slots.host.hardLevels())
                : linear.isRefuted() || slots.isRestricted()
                        ? linear.describe(best)
                        : pooled.tighten(linear.describe(best), best);
    }
}
