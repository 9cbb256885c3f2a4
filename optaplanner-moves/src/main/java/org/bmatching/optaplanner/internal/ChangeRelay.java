package org.bmatching.optaplanner.internal;

import java.util.function.Consumer;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.VariableWriter;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.score.calculator.IncrementalScoreCalculator;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.optaplanner.core.impl.score.director.incremental.IncrementalScoreDirector;

/** A score calculator that calculates nothing. Its director keeps the shadow variables of a clone, and it tells what changes. */
public final class ChangeRelay<S, C extends Score<C>> implements IncrementalScoreCalculator<S, C> {
    private Consumer<Object> listener = entity -> {};

    /** The writer for {@link Host#follow}, given a director with this calculator. */
    static <S> VariableWriter follow(InnerScoreDirector<S, ?> director, S clone, Consumer<Object> changing) {
        director.setWorkingSolution(clone);
        ((ChangeRelay<?, ?>) ((IncrementalScoreDirector<S, ?>) director).getIncrementalScoreCalculator()).listener =
                changing;
        return new VariableWriter() {
            @Override
            public void write(Variable variable, Object entity, @Nullable Object value) {
                director.changeVariableFacade(OptaPlannerVariable.descriptorOf(variable), entity, value);
            }

            @Override
            public void flush() {
                director.triggerVariableListeners();
            }
        };
    }

    @Override
    public void beforeVariableChanged(Object entity, String variableName) {
        listener.accept(entity);
    }

    @Override
    public void afterVariableChanged(Object entity, String variableName) {}

    @Override
    public void resetWorkingSolution(S solution) {}

    @Override
    public void beforeEntityAdded(Object entity) {}

    @Override
    public void afterEntityAdded(Object entity) {}

    @Override
    public void beforeEntityRemoved(Object entity) {}

    @Override
    public void afterEntityRemoved(Object entity) {}

    @Override
    public C calculateScore() {
        throw new UnsupportedOperationException("Nobody asks this director for a score.");
    }
}
