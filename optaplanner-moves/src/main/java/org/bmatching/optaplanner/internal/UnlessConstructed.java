package org.bmatching.optaplanner.internal;

import org.bmatching.host.internal.session.Session;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.selector.common.decorator.SelectionFilter;

/** Ends a construction heuristic at once if the greedy has already tried every value of every entity. */
public final class UnlessConstructed<S> implements SelectionFilter<S, Object> {
    private @Nullable ScoreDirector<S> last;
    private @Nullable Session session;

    @Override
    public boolean accept(ScoreDirector<S> director, Object move) {
        if (session == null || !director.equals(last)) {
            last = director;
            session = OptaPlannerHost.sessionOf(director);
        }
        return !session.isConstructed();
    }
}
