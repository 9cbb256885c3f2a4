package org.bmatching.optaplanner;

import org.bmatching.host.internal.session.StartSettings;
import org.bmatching.optaplanner.internal.OptaPlannerHost;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.phase.custom.CustomPhaseCommand;

/**
 * Gives every movable entity of the model a value, by a greedy or by first fit, whichever scores better. The score never falls: a feasible start stays
 * feasible, and a warm start stays where it is better.
 *
 * @param <S> the planning solution class
 */
public final class GreedyPhase<S> extends StartSettings implements CustomPhaseCommand<S> {
    @Override
    public void changeWorkingSolution(ScoreDirector<S> director) {
        construct(OptaPlannerHost.sessionOf(director), () -> false);
    }
}
