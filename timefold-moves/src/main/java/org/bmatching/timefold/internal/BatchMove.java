package org.bmatching.timefold.internal;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.impl.heuristic.move.AbstractMove;
import ai.timefold.solver.core.impl.score.director.VariableDescriptorAwareScoreDirector;
import java.util.Collection;
import org.bmatching.host.internal.search.Proposal;
import org.jspecify.annotations.Nullable;

/** A proposal as a move. Timefold records its changes, and undoes them itself. */
public final class BatchMove<S> extends AbstractMove<S> {
    private final Proposal proposal;

    public BatchMove(Proposal proposal) {
        this.proposal = proposal;
    }

    @Override
    public boolean isMoveDoable(ScoreDirector<S> director) {
        return proposal.isDoable();
    }

    @Override
    protected void doMoveOnGenuineVariables(ScoreDirector<S> director) {
        proposal.apply((variable, entity, value) -> ((VariableDescriptorAwareScoreDirector<S>) director)
                .changeVariableFacade(TimefoldVariable.descriptorOf(variable), entity, value));
    }

    @Override
    public BatchMove<S> rebase(ScoreDirector<S> destination) {
        return new BatchMove<>(proposal.rebase(destination::lookUpWorkingObject));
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
