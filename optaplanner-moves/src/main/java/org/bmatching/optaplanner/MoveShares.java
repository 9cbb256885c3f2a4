package org.bmatching.optaplanner;

import org.bmatching.optaplanner.internal.UnionLink;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.selector.common.decorator.SelectionProbabilityWeightFactory;
import org.optaplanner.core.impl.heuristic.selector.move.MoveSelector;

/**
 * The {@code selectorProbabilityWeightFactoryClass} of a union that holds the plugin's move selectors and the
 * application's own. It shows the plugin those selectors and the termination, so that it keeps their rules and shares the time, and
 * can end the phase at a proof if that was asked for.
 *
 * @param <S> the planning solution class
 */
public final class MoveShares<S> implements SelectionProbabilityWeightFactory<S, MoveSelector<S>> {
    private final UnionLink<S> link = new UnionLink<>();

    @Override
    public double createProbabilityWeight(ScoreDirector<S> director, MoveSelector<S> selector) {
        return link.weigh(director, selector);
    }
}
