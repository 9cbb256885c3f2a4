package org.bmatching.optaplanner.internal;

import org.bmatching.host.internal.guest.Takeover;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.CompositeMove;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.common.decorator.SelectionFilter;
import org.optaplanner.core.impl.heuristic.selector.move.generic.ChangeMove;

/** A filter on the moves of a construction heuristic. It is the one place from which the plugin can look on. */
public final class QuickStart<S> implements SelectionFilter<S, Move<S>> {
    private @Nullable ScoreDirector<S> last;
    private @Nullable Takeover takeover;

    @Override
    public boolean accept(ScoreDirector<S> director, Move<S> move) {
        if (takeover == null || !director.equals(last)) {
            last = director;
            takeover = new Takeover(OptaPlannerHost.sessionOf(director));
        }
        return takeover.beforeMove(() -> placementOf(move));
    }

    private static Takeover.@Nullable Placement placementOf(Move<?> move) {
        Move<?>[] parts = move instanceof CompositeMove<?> several ? several.getMoves() : new Move<?>[] {move};
        Object entity = null;
        for (Move<?> part : parts) {
            if (!(part instanceof ChangeMove<?> change)) {
                return null;
            }
            entity = change.getEntity();
        }
        return entity == null ? null : new Takeover.Placement(entity, parts.length, name -> valueOf(parts, name));
    }

    private static @Nullable Object valueOf(Move<?>[] changes, String variable) {
        for (Move<?> part : changes) {
            if (part instanceof ChangeMove<?> change && change.getVariableName().equals(variable)) {
                return change.getToPlanningValue();
            }
        }
        return null;
    }
}
