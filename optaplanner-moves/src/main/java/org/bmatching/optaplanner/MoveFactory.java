package org.bmatching.optaplanner;

import java.util.Iterator;
import java.util.Random;
import org.bmatching.optaplanner.internal.MoveSource;
import org.bmatching.optaplanner.internal.Session;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;

/** The life cycle that all move selectors share. */
abstract class MoveFactory<S> implements MoveIteratorFactory<S, Move<S>> {
    private @Nullable String variableName;
    private @Nullable MoveSource<S> source;

    abstract MoveSource<S> createSource(Session<S> session, long seed);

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
        source = null;
    }

    @Override
    public long getSize(ScoreDirector<S> director) {
        return MoveSource.size(Session.of(director, variableName));
    }

    @Override
    public Iterator<Move<S>> createOriginalMoveIterator(ScoreDirector<S> director) {
        return createRandomMoveIterator(director, new Random(0));
    }

    @Override
    public Iterator<Move<S>> createRandomMoveIterator(ScoreDirector<S> director, Random workingRandom) {
        if (source == null) {
            source = createSource(Session.of(director, variableName), workingRandom.nextLong());
        }
        return source.step();
    }
}
