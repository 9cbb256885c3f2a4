package org.bmatching.optaplanner.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.domain.variable.descriptor.GenuineVariableDescriptor;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;

/** A value for one entity. {@code index} is the entity's place in the binding, or -1. */
record Change<S>(
        GenuineVariableDescriptor<S> variable,
        Object entity,
        int index,
        @Nullable Object value) {
    boolean isDone() {
        return Objects.equals(variable.getValue(entity), value);
    }

    /** The change that gives the entity the value that it has now. */
    Change<S> undo() {
        return new Change<>(variable, entity, index, variable.getValue(entity));
    }

    void applyTo(InnerScoreDirector<S, ?> director) {
        if (!isDone()) {
            director.changeVariableFacade(variable, entity, value);
        }
    }

    Change<S> rebase(ScoreDirector<S> destination) {
        return new Change<>(
                variable, destination.lookUpWorkingObject(entity), index, destination.lookUpWorkingObject(value));
    }
}
