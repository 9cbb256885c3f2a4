package org.bmatching.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import java.util.function.BooleanSupplier;
import org.bmatching.timefold.internal.TimefoldHost;

/**
 * Gives every movable entity of the model a value, by a greedy or by first fit, whichever scores better. The score never falls: a feasible start stays
 * feasible, and a warm start stays where it is better.
 *
 * @param <S> the planning solution class
 */
public final class GreedyPhase<S> extends StartPhase<S> {
    @Override
    public void changeWorkingSolution(ScoreDirector<S> director, BooleanSupplier isTerminated) {
        construct(TimefoldHost.sessionOf(director), () -> interruptible && isTerminated.getAsBoolean());
    }
}
