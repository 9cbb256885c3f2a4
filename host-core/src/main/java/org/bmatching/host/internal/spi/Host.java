package org.bmatching.host.internal.spi;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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

    /** The score that the working solution has noted, which at the start of a step is that of the last one. */
    Points notedScore();

    /**
     * The score with these levels.
     *
     * @throws ArithmeticException if the score's type cannot hold them
     */
    Points scoreOf(List<BigDecimal> levels);

    /** How many scores have been calculated on this thread. */
    long calculations();

    /** The constraint streams with their weights in the working solution; null if the score is calculated otherwise. */
    @Nullable
    List<Weighted> constraints();

    /** The solver's interface {@code ConstraintProvider}. */
    Class<?> providerType();

    /** The planning id of an entity or fact, by which unique pairs are ordered. */
    Object planningId(Object any);

    /** The number of levels that decide whether a plan is feasible. They come first. */
    int hardLevels();

    /** Whether a score costs only what has changed since the last. */
    boolean isIncremental();

    /** From now on tells of each change to this variable, and of each new working solution. */
    void watch(Variable variable, VariableObserver observer);

    ShadowWatch shadows();

    /** The memory that the plugin holds for this score director. */
    HeapBudget.Lease heap();

    /** What each constraint adds to the score of the working solution, by name. It starts from scratch, and may {@link #reset}. */
    Map<String, double[]> totalsByConstraint();

    /** Scores the working solution anew, and has the listeners start afresh. The present step must then end. */
    void reset();

    /** How often it was reset. */
    int resets();

    /** A host for a deep copy of the solution. It runs the listeners, scores every plan as zero, and has a part of this one's memory. */
    Host replica(Object solution, HeapBudget.Lease memory);

    /** Whether the solver runs in an assertion mode, in which the plugin's own failures are thrown. */
    boolean isAsserted();

    /** Asks one of the solver's selection filters about an entity, a value or a move. */
    boolean accepts(Object filter, @Nullable Object selection);

    /** The solver's own move that makes this change. */
    Object changeMove(Variable variable, Object entity, @Nullable Object value);

    /** Entities of the working solution with the most difficult first, if this entity class says which that is; else as they are. */
    List<Object> byDifficulty(Class<?> type, List<Object> entities);
}
