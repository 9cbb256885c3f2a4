package org.bmatching.optaplanner;

import org.optaplanner.core.api.domain.variable.VariableListener;
import org.optaplanner.core.api.score.director.ScoreDirector;

/** A listener that acts only after a variable has changed. */
public abstract class AfterChangeListener<S, E> implements VariableListener<S, E> {
    @Override
    public void afterEntityAdded(ScoreDirector<S> director, E entity) {}

    @Override
    public void beforeVariableChanged(ScoreDirector<S> director, E entity) {}

    @Override
    public void beforeEntityAdded(ScoreDirector<S> director, E entity) {}

    @Override
    public void beforeEntityRemoved(ScoreDirector<S> director, E entity) {}

    @Override
    public void afterEntityRemoved(ScoreDirector<S> director, E entity) {}
}
