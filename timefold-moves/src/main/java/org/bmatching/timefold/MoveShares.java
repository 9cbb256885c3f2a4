package org.bmatching.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.impl.heuristic.selector.common.decorator.SelectionProbabilityWeightFactory;
import ai.timefold.solver.core.impl.heuristic.selector.move.MoveSelector;
import org.bmatching.host.internal.search.SelectorWeights;
import org.bmatching.timefold.internal.TimefoldHost;

/**
 * The {@code selectorProbabilityWeightFactoryClass} of a union that holds the plugin's move selectors and the
 * application's own. It gives each its share, and lets the phase end once the plan is proven optimal.
 *
 * @param <S> the planning solution class
 */
public final class MoveShares<S> implements SelectionProbabilityWeightFactory<S, MoveSelector<S>> {
    private final SelectorWeights weights = new SelectorWeights();

    @Override
    public double createProbabilityWeight(ScoreDirector<S> director, MoveSelector<S> selector) {
        return weights.of(selector, TimefoldHost.sessionOf(director));
    }
}
