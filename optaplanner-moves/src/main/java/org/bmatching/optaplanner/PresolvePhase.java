package org.bmatching.optaplanner;

import org.bmatching.host.internal.config.StartSettings;
import org.bmatching.optaplanner.internal.OptaPlannerHost;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.phase.custom.CustomPhaseCommand;

/**
 * Reads the constraints, runs the exact reductions and keeps the kernel for the phases and moves that follow. It changes no variable.
 *
 * @param <S> the planning solution class
 */
public final class PresolvePhase<S> extends StartSettings implements CustomPhaseCommand<S> {
    /** OptaPlanner looks at its termination only between commands, so one waits this long for the reading, and the next goes on. */
    private static final long MAX_WAIT_NANOS = 400_000_000;

    @Override
    public void changeWorkingSolution(ScoreDirector<S> director) {
        long start = System.nanoTime();
        presolve(OptaPlannerHost.sessionOf(director), () -> System.nanoTime() - start > MAX_WAIT_NANOS);
    }
}
