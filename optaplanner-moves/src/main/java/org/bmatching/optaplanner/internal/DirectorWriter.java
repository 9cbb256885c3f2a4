package org.bmatching.optaplanner.internal;

import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.VariableWriter;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;

/** Changes variables through a score director. */
class DirectorWriter<S> implements VariableWriter {
    final InnerScoreDirector<S, ?> director;

    DirectorWriter(InnerScoreDirector<S, ?> director) {
        this.director = director;
    }

    @Override
    public void write(Variable variable, Object entity, @Nullable Object value) {
        director.changeVariableFacade(OptaPlannerVariable.descriptorOf(variable), entity, value);
    }

    @Override
    public void flush() {
        if (director.requiresFlushing()) {
            director.triggerVariableListeners();
            director.calculateScore();
        }
    }
}
