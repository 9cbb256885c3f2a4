package org.bmatching.optaplanner;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Random;
import org.bmatching.host.internal.guest.MoveSource;
import org.bmatching.host.internal.search.Proposal;
import org.bmatching.host.internal.session.Session;
import org.bmatching.optaplanner.internal.Dialect;
import org.bmatching.optaplanner.internal.OptaPlannerHost;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;

/** The life cycle that all move selectors share. */
abstract class MoveFactory<S> implements MoveIteratorFactory<S, Move<S>> {
    private @Nullable String variableName;
    private @Nullable MoveSource source;

    abstract MoveSource createSource(Session session);

    /** Needed only if the entity has several variables that could select its edge, and no earlier phase named one. */
    public void setVariableName(String variableName) {
        this.variableName = variableName;
    }

    @Override
    public void phaseStarted(ScoreDirector<S> director) {
        source = createSource(OptaPlannerHost.sessionOf(director).select(variableName));
    }

    @Override
    public void phaseEnded(ScoreDirector<S> director) {
        if (source != null) {
            source.phaseEnded();
        }
        source = null;
    }

    @Override
    public long getSize(ScoreDirector<S> director) {
        return source == null ? 1 : source.size();
    }

    @Override
    public Iterator<Move<S>> createOriginalMoveIterator(ScoreDirector<S> director) {
        return moves(director, null);
    }

    @Override
    public Iterator<Move<S>> createRandomMoveIterator(ScoreDirector<S> director, Random workingRandom) {
        return moves(director, workingRandom);
    }

    private Iterator<Move<S>> moves(ScoreDirector<S> director, @Nullable Random workingRandom) {
        Iterator<Object> moves = requireNonNull(source).step(workingRandom);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return moves.hasNext();
            }

            @Override
            @SuppressWarnings("unchecked") // What is no proposal is a move of this solver.
            public Move<S> next() {
                Object next = moves.next();
                return next instanceof Proposal proposal ? Dialect.move(proposal, director) : (Move<S>) next;
            }
        };
    }
}
