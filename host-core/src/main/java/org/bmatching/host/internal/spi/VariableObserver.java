package org.bmatching.host.internal.spi;

/** Hears from a score director about one variable. */
public interface VariableObserver {
    /** The variable of this entity is about to change. */
    void changing(Object entity);

    /** A phase starts on a clone, or a problem change has altered the solution that there was. */
    default void solutionReplaced(Variable variable) {}

    default void problemChanged() {}

    default void solvingEnded() {}
}
