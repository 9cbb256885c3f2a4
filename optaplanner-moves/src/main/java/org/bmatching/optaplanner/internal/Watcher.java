package org.bmatching.optaplanner.internal;

import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.VariableObserver;
import org.optaplanner.core.api.domain.variable.VariableListener;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.domain.variable.descriptor.VariableDescriptor;
import org.optaplanner.core.impl.domain.variable.listener.SourcedVariableListener;

/**
 * Tells an observer what happens to one variable and to the working solution. OptaPlanner registers a supply as a
 * variable listener, which needs no annotation on the user's classes.
 */
final class Watcher<S> implements SourcedVariableListener<S>, VariableListener<S, Object> {
    private final VariableObserver observer;
    private final Variable variable;

    Watcher(VariableObserver observer, Variable variable) {
        this.observer = observer;
        this.variable = variable;
    }

    @Override
    public VariableDescriptor<S> getSourceVariableDescriptor() {
        return OptaPlannerVariable.descriptorOf(variable);
    }

    @Override
    public void resetWorkingSolution(ScoreDirector<S> director) {
        observer.solutionReplaced(variable);
    }

    @Override
    public void close() {
        observer.solvingEnded();
    }

    @Override
    public void beforeVariableChanged(ScoreDirector<S> director, Object entity) {
        observer.changing(entity);
    }

    @Override
    public void beforeEntityAdded(ScoreDirector<S> director, Object entity) {
        observer.problemChanged();
    }

    @Override
    public void beforeEntityRemoved(ScoreDirector<S> director, Object entity) {
        observer.problemChanged();
    }

    @Override
    public void afterVariableChanged(ScoreDirector<S> director, Object entity) {
        // The new value is read when it is needed.
    }

    @Override
    public void afterEntityAdded(ScoreDirector<S> director, Object entity) {
        // The next phase reads the whole problem again.
    }

    @Override
    public void afterEntityRemoved(ScoreDirector<S> director, Object entity) {
        // The next phase reads the whole problem again.
    }
}
