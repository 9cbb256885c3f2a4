package org.bmatching.optaplanner.internal;

import java.util.Collections;
import java.util.Iterator;
import java.util.Random;
import org.bmatching.host.internal.session.Session;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;

/**
 * A selector without moves, ahead of each of a construction heuristic's own. It tells the plugin what {@link QuickStart}, as a filter,
 * is not told: the time limit, and where the phase and each step begin.
 */
public class StepSignal<S> implements MoveIteratorFactory<S, Move<S>> {
    private double limit = Double.POSITIVE_INFINITY;
    private String startProperties = "";
    private @Nullable Session session;

    /** The time within which the heuristic must finish, or else give way to a rough plan. */
    public void setMillisLimit(long millis) {
        limit = 1e6 * (double) millis;
    }

    /** As for the guided moves. They name the constraint provider. */
    public void setStartProperties(String properties) {
        startProperties = properties;
    }

    @Override
    public void phaseStarted(ScoreDirector<S> director) {
        session = OptaPlannerHost.sessionOf(director);
        session.constructionStarted(startProperties, limit, this::nanoTime);
    }

    /** The clock by which the heuristic's pace is measured. */
    protected long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public void phaseEnded(ScoreDirector<S> director) {
        if (session != null) {
            // Timefold ends the phase of a recommendation after it has closed the director.
            session.constructionEnded(director.getWorkingSolution() != null);
        }
    }

    @Override
    public long getSize(ScoreDirector<S> director) {
        return 0;
    }

    @Override
    public Iterator<Move<S>> createOriginalMoveIterator(ScoreDirector<S> director) {
        if (session != null && session.takeover != null) {
            session.takeover.stepComes();
        }
        return Collections.emptyIterator();
    }

    @Override
    public Iterator<Move<S>> createRandomMoveIterator(ScoreDirector<S> director, Random workingRandom) {
        return createOriginalMoveIterator(director);
    }
}
