package org.bmatching.timefold.internal;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.impl.heuristic.selector.common.decorator.SelectionFilter;
import org.bmatching.host.internal.session.Session;
import org.jspecify.annotations.Nullable;

/** Ends a construction heuristic at once if the greedy has already tried every value of every entity. */
public final class UnlessConstructed<S> implements SelectionFilter<S, Object> {
    private @Nullable ScoreDirector<S> last;
    private @Nullable Session session;

    @Override
    public boolean accept(ScoreDirector<S> director, Object move) {
        if (session == null || !director.equals(last)) {
            last = director;
            session = TimefoldHost.sessionOf(director);
        }
        return !session.isConstructed();
    }
}
