package org.bmatching.optaplanner;

import java.util.IdentityHashMap;
import java.util.stream.Stream;
import org.bmatching.optaplanner.internal.OptaPlannerHost;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.selector.common.decorator.SelectionProbabilityWeightFactory;
import org.optaplanner.core.impl.heuristic.selector.move.MoveSelector;

/**
 * The {@code selectorProbabilityWeightFactoryClass} of a union that holds the plugin's move selectors and the
 * application's own. It gives each its share, and lets the phase end once the plan is proven optimal.
 *
 * @param <S> the planning solution class
 */
public final class MoveShares<S> implements SelectionProbabilityWeightFactory<S, MoveSelector<S>> {
    /** The guided moves are asked this many times as often as each other selector; they step back when not wanted. */
    static final double GUIDED_WEIGHT = 8;

    /** OptaPlanner's own moves are thousands of times cheaper than a batch, so they are asked far more often. */
    private static final double OWN_MOVES_WEIGHT = 1000;

    private final IdentityHashMap<MoveSelector<S>, Double> weights = new IdentityHashMap<>();

    @Override
    public double createProbabilityWeight(ScoreDirector<S> director, MoveSelector<S> selector) {
        double weight = weights.computeIfAbsent(selector, MoveShares::weightOf);
        return weight == OWN_MOVES_WEIGHT && OptaPlannerHost.sessionOf(director).isSolved() ? 0 : weight;
    }

    /** OptaPlanner wraps a move factory in a selector that tells it only by name. */
    private static double weightOf(MoveSelector<?> selector) {
        String name = selector.toString();
        if (name.contains(GuidedMoves.class.getName())) {
            return GUIDED_WEIGHT;
        }
        return Stream.<Class<?>>of(OneTwoSwapMoves.class, PerturbationMoves.class, IteratedLocalSearchMoves.class)
                        .anyMatch(type -> name.contains(type.getName()))
                ? 1
                : OWN_MOVES_WEIGHT;
    }
}
