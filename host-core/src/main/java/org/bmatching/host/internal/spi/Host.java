package org.bmatching.host.internal.spi;

import java.util.function.Consumer;

/** One score director of a solver, with its working solution. */
public interface Host extends VariableWriter {
    /** The working solution. Each phase has a clone of its own. */
    Object solution();

    /** The class of the solution, and the entity classes with their variables. */
    Domain domain();

    void visitEntities(Object solution, Consumer<Object> visitor);

    void visitFacts(Object solution, Consumer<Object> visitor);

    /** Whether no pin holds an entity of the working solution. */
    boolean isMovable(Object entity);

    /** Brings shadow variables up to date after {@link #write}. */
    void triggerListeners();

    Points calculateScore();

    /** The number of levels that decide whether a plan is feasible. They come first. */
    int hardLevels();

    /** Whether a score costs only what has changed since the last. */
    boolean isIncremental();

    /** From now on tells the session of each change to this variable, and of each new working solution. */
    void watch(Variable variable);
}
