package org.bmatching.optaplanner;

import org.bmatching.host.internal.session.StartSettings;
import org.bmatching.optaplanner.internal.OptaPlannerHost;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.phase.custom.CustomPhaseCommand;

/**
 * Runs the exact reductions on the graph of the matching interfaces, and keeps the kernel for the phases and moves that follow. It changes no variable.
 *
 * @param <S> the planning solution class
 */
public final class PresolvePhase<S> extends StartSettings implements CustomPhaseCommand<S> {

    @Override
    public void changeWorkingSolution(ScoreDirector<S> director) {
        presolve(OptaPlannerHost.sessionOf(director));
    }
}
