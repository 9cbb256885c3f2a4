package org.bmatching.optaplanner;

import org.optaplanner.core.api.score.director.ScoreDirector;

/**
 * Runs the exact reductions and keeps the kernel for the phases and moves that follow. It changes no variable.
 *
 * @param <S> the planning solution class
 */
public final class PresolvePhase<S> extends StartPhase<S> {
    @Override
    public void changeWorkingSolution(ScoreDirector<S> director) {
        session(director).presolve(presolve);
    }
}
