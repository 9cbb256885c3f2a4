package org.bmatching.optaplanner.internal;

import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.AbstractMove;

/**
 * A move that cannot be done, which ends a phase in which no other is offered. An empty iterator ends it too, but then
 * OptaPlanner clears its queue before every move thread has taken the last step, and one of them waits in vain.
 */
final class EndOfMoves<S> extends AbstractMove<S> {
    @Override
    public boolean isMoveDoable(ScoreDirector<S> director) {
        return false;
    }

    @Override
    protected EndOfMoves<S> createUndoMove(ScoreDirector<S> director) {
        return this;
    }

    @Override
    protected void doMoveOnGenuineVariables(ScoreDirector<S> director) {
        throw new IllegalStateException("This move is not doable.");
    }

    @Override
    public EndOfMoves<S> rebase(ScoreDirector<S> destination) {
        return this;
    }
}
