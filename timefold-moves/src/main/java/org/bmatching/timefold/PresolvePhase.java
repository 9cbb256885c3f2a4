package org.bmatching.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import java.util.function.BooleanSupplier;
import org.bmatching.timefold.internal.TimefoldHost;

/**
 * Runs the exact reductions on the graph of the matching interfaces, and keeps the kernel for the phases and moves that follow. It changes no variable.
 *
 * @param <S> the planning solution class
 */
public final class PresolvePhase<S> extends StartPhase<S> {
    @Override
    public void changeWorkingSolution(ScoreDirector<S> director, BooleanSupplier isTerminated) {
        presolve(TimefoldHost.sessionOf(director));
    }
}
