package org.bmatching.optaplanner.internal;

import java.util.Collection;
import org.bmatching.host.internal.search.Proposal;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.AbstractMove;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;

/**
 * A proposal as a move. One that cannot be done ends a phase in which no other is offered. An empty iterator ends it too,
 * but then OptaPlanner clears its queue before every move thread has taken the last step, and one of them waits in vain.
 */
public final class BatchMove<S> extends AbstractMove<S> {
    private final Proposal proposal;
    private final ScoreDirector<S> origin;

    public BatchMove(Proposal proposal, ScoreDirector<S> origin) {
        this.proposal = proposal;
        this.origin = origin;
    }

    @Override
    public boolean isMoveDoable(ScoreDirector<S> director) {
        return proposal.isDoable();
    }

    @Override
    protected BatchMove<S> createUndoMove(ScoreDirector<S> director) {
        return new BatchMove<>(proposal.undo(), origin);
    }

    @Override
    protected void doMoveOnGenuineVariables(ScoreDirector<S> director) {
        DirectorWriter<S> writer = new DirectorWriter<>((InnerScoreDirector<S, ?>) director);
        if (director.equals(origin)) {
            proposal.applyToOrigin(writer);
        } else {
            proposal.apply(writer);
        }
    }

    @Override
    public BatchMove<S> rebase(ScoreDirector<S> destination) {
        return new BatchMove<>(proposal.rebase(destination::lookUpWorkingObject), origin);
    }

    @Override
    public Collection<?> getPlanningEntities() {
        return proposal.entities();
    }

    @Override
    public Collection<?> getPlanningValues() {
        return proposal.values();
    }

    @Override
    public String getSimpleMoveTypeDescription() {
        return proposal.kind();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BatchMove<?> that && proposal.equals(that.proposal);
    }

    @Override
    public int hashCode() {
        return proposal.hashCode();
    }

    @Override
    public String toString() {
        return proposal.toString();
    }
}
