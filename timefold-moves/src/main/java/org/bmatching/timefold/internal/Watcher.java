package org.bmatching.timefold.internal;

import ai.timefold.solver.core.impl.domain.variable.BasicVariableChangeEvent;
import ai.timefold.solver.core.impl.domain.variable.descriptor.VariableDescriptor;
import ai.timefold.solver.core.impl.domain.variable.listener.SourcedBasicVariableListener;
import ai.timefold.solver.core.impl.score.director.InnerScoreDirector;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.VariableObserver;

/** Tells an observer what happens to one variable and to the working solution, with no annotation on the user's classes. */
record Watcher<S>(VariableObserver observer, Variable variable, Runnable onReset)
        implements SourcedBasicVariableListener<S, Object> {
    @Override
    public VariableDescriptor<S> getSourceVariableDescriptor() {
        return TimefoldVariable.descriptorOf(variable);
    }

    @Override
    public void resetWorkingSolution(InnerScoreDirector<S, ?> director) {
        onReset.run();
        observer.solutionReplaced(variable);
    }

    @Override
    public void close() {
        observer.solvingEnded();
    }

    @Override
    public void beforeChange(InnerScoreDirector<S, ?> director, BasicVariableChangeEvent<Object> event) {
        observer.changing(event.entity());
    }

    @Override
    public void afterChange(InnerScoreDirector<S, ?> director, BasicVariableChangeEvent<Object> event) {
        // The new value is read when it is needed.
    }
}
