package org.bmatching.optaplanner.internal;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.AbstractMove;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;

/** New values for any number of entities, as one move. With none it is the move that stays put. */
final class BatchMove<S> extends AbstractMove<S> {
    /** Stands for the entities and values of the move that stays put, so that tabu search can bar it like any other. */
    private static final List<Object> STAY = List.of("stay");

    private final String kind;
    private final Mirror<S> mirror;
    private final List<Change<S>> changes;

    BatchMove(String kind, Mirror<S> mirror, List<Change<S>> changes) {
        this.kind = kind;
        this.mirror = mirror;
        this.changes = changes;
    }

    @Override
    public boolean isMoveDoable(ScoreDirector<S> director) {
        return true;
    }

    @Override
    protected BatchMove<S> createUndoMove(ScoreDirector<S> director) {
        return new BatchMove<>(kind, mirror, changes.stream().map(Change::undo).toList());
    }

    @Override
    protected void doMoveOnGenuineVariables(ScoreDirector<S> director) {
        mirror.apply((InnerScoreDirector<S, ?>) director, changes);
    }

    @Override
    public BatchMove<S> rebase(ScoreDirector<S> destination) {
        return new BatchMove<>(
                kind,
                mirror,
                changes.stream().map(change -> change.rebase(destination)).toList());
    }

    @Override
    public Collection<?> getPlanningEntities() {
        return changes.isEmpty() ? STAY : changes.stream().map(Change::entity).toList();
    }

    @Override
    public Collection<?> getPlanningValues() {
        return changes.isEmpty()
                ? STAY
                : changes.stream()
                        .map(Change::value)
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList();
    }

    @Override
    public String getSimpleMoveTypeDescription() {
        return kind;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BatchMove<?> that && changes.equals(that.changes);
    }

    @Override
    public int hashCode() {
        return changes.hashCode();
    }

    @Override
    public String toString() {
        return kind + "(" + changes.size() + " entities)";
    }
}
