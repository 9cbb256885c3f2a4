package org.bmatching.optaplanner;

import org.bmatching.optaplanner.internal.Construction;
import org.optaplanner.core.api.score.director.ScoreDirector;

/**
 * Gives every movable edge entity a value, by a greedy on the kernel. The score never falls: a feasible start stays
 * feasible, and a warm start stays where it is better.
 *
 * @param <S> the planning solution class
 */
public final class GreedyPhase<S> extends StartPhase<S> {
    @Override
    public void changeWorkingSolution(ScoreDirector<S> director) {
        Construction.run(session(director), priority);
    }
}
