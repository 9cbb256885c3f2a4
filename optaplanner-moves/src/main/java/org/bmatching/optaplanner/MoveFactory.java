package org.bmatching.optaplanner;

import java.util.Iterator;
import java.util.Random;
import org.bmatching.host.internal.search.MoveSource;
import org.bmatching.host.internal.search.Proposal;
import org.bmatching.host.internal.session.Session;
import org.bmatching.optaplanner.internal.OptaPlannerHost;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;

/** The life cycle that all move selectors share. */
abstract class MoveFactory<S> implements MoveIteratorFactory<S, Move<S>> {
    private @Nullable String variableName;
    private @Nullable MoveSource source;

    abstract MoveSource createSource(Session session, long seed);

    /** Needed only if the entity has several variables that could select its edge, and no earlier phase named one. */
    public void setVariableName(String variableName) {
        this.variableName = variableName;
    }

    @Override
    public void phaseStarted(ScoreDirector<S> director) {
        source = null;
        getSize(director);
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
        return MoveSource.size(OptaPlannerHost.sessionOf(director).select(variableName));
    }

    @Override
    public Iterator<Move<S>> createOriginalMoveIterator(ScoreDirector<S> director) {
        return moves(director, new Random(0), true);
    }

    @Override
    public Iterator<Move<S>> createRandomMoveIterator(ScoreDirector<S> director, Random workingRandom) {
        return moves(director, workingRandom, false);
    }

    private Iterator<Move<S>> moves(ScoreDirector<S> director, Random workingRandom, boolean inOrder) {
        if (source == null) {
            source = createSource(OptaPlannerHost.sessionOf(director).select(variableName), workingRandom.nextLong());
        }
        Iterator<Proposal> proposals = source.step(inOrder);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return proposals.hasNext();
            }

            @Override
            public Move<S> next() {
                return Dialect.move(proposals.next(), director);
            }
        };
    }
}
