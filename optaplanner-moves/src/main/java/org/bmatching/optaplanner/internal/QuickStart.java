package org.bmatching.optaplanner.internal;

import org.bmatching.host.internal.construct.Placement;
import org.bmatching.host.internal.session.Session;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.CompositeMove;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.common.decorator.SelectionFilter;
import org.optaplanner.core.impl.heuristic.selector.move.generic.ChangeMove;

/** A filter on the moves of a construction heuristic. It is the one place from which the plugin can see them. */
public final class QuickStart<S> implements SelectionFilter<S, Move<S>> {
    private @Nullable ScoreDirector<S> last;
    private @Nullable Session session;

    @Override
    public boolean accept(ScoreDirector<S> director, Move<S> move) {
        if (session == null || !director.equals(last)) {
            last = director;
            session = OptaPlannerHost.sessionOf(director);
        }
        return session.takeover == null || !session.takeover.isWatching() || session.takeover.passes(placementOf(move));
    }

    @SuppressWarnings("ReferenceEquality")
    private static @Nullable Placement placementOf(Move<?> move) {
        Move<?>[] parts = move instanceof CompositeMove<?> several ? several.getMoves() : new Move<?>[] {move};
        for (Move<?> part : parts) {
            if (!(part instanceof ChangeMove<?> change)
                    || change.getEntity() != ((ChangeMove<?>) parts[0]).getEntity()) {
                return null;
            }
        }
        return parts.length == 0 ? null : new Changes(parts);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Changes(Move<?>[] parts) implements Placement {
        @Override
        public Object entity() {
            return ((ChangeMove<?>) parts[0]).getEntity();
        }

        @Override
        public int size() {
            return parts.length;
        }

        @Override
        public String variable(int index) {
            return ((ChangeMove<?>) parts[index]).getVariableName();
        }

        @Override
        public @Nullable Object value(int index) {
            return ((ChangeMove<?>) parts[index]).getToPlanningValue();
        }
    }
}
