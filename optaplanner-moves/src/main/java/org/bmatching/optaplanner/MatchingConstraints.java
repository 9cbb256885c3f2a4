package org.bmatching.optaplanner;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingEdge;
import org.bmatching.api.MatchingVertex;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.Joiners;
import org.optaplanner.core.api.score.stream.bi.BiConstraintBuilder;
import org.optaplanner.core.api.score.stream.bi.BiConstraintStream;
import org.optaplanner.core.api.score.stream.uni.UniConstraintBuilder;
import org.optaplanner.core.api.score.stream.uni.UniConstraintStream;

/**
 * The capacity and weight constraints, for an application's {@code ConstraintProvider}. They work with int, long and
 * BigDecimal scores of any number of levels.
 *
 * @param <E> the entity class
 */
public final class MatchingConstraints<E> {
    private final ConstraintFactory factory;
    private final String name;
    private final UniConstraintStream<E> selected;
    private final ToLongFunction<E> weight;
    private final Function<E, Collection<? extends MatchingVertex>> vertices;

    private MatchingConstraints(
            ConstraintFactory factory,
            Class<E> entityClass,
            Predicate<E> isSelected,
            ToLongFunction<E> weight,
            Function<E, Collection<? extends MatchingVertex>> vertices) {
        this.factory = factory;
        name = entityClass.getSimpleName();
        // An edge uses capacity even while another variable of its entity has no value.
        selected = factory.forEachIncludingNullVars(entityClass).filter(isSelected);
        this.weight = weight;
        this.vertices = vertices;
    }

    /** For the selection shape; {@code variable} reads the boolean variable. */
    public static <E extends MatchingEdge> MatchingConstraints<E> forSelection(
            ConstraintFactory factory, Class<E> entityClass, Function<E, @Nullable Boolean> variable) {
        return new MatchingConstraints<>(
                factory, entityClass, e -> Objects.equals(variable.apply(e), true), E::edgeWeight, E::edgeVertices);
    }

    /** For the assignment shape; {@code variable} reads the nullable variable. */
    public static <V, E extends MatchingAssignment<V>> MatchingConstraints<E> forAssignment(
            ConstraintFactory factory, Class<E> entityClass, Function<E, @Nullable V> variable) {
        return new MatchingConstraints<>(
                factory,
                entityClass,
                e -> variable.apply(e) != null,
                e -> e.edgeWeight(requireNonNull(variable.apply(e))),
                e -> e.edgeVertices(requireNonNull(variable.apply(e))));
    }

    /** Rewards the weight of each selected edge, times the constraint weight. */
    public <C extends Score<C>> Constraint weight(C constraintWeight) {
        return reward(selected, constraintWeight).asConstraint(name + " weight");
    }

    /** Penalises each unit by which a vertex is over its capacity, times the constraint weight. */
    public <C extends Score<C>> Constraint capacity(C constraintWeight) {
        return penalise(uses().groupBy(Function.identity(), ConstraintCollectors.count()), constraintWeight)
                .asConstraint(name + " capacity");
    }

    /**
     * The same for the vertices that are problem facts of one class. Use this if problem changes alter capacities: it
     * sees the change at once, the other form only when the solver restarts just after publishing the changed solution.
     */
    public <C extends Score<C>, T extends MatchingVertex> Constraint capacity(C constraintWeight, Class<T> factClass) {
        BiConstraintStream<MatchingVertex, Integer> loads = uses().join(
                        factory.forEach(factClass), Joiners.<MatchingVertex, T, Object>equal(use -> use, fact -> fact))
                .groupBy((use, fact) -> (MatchingVertex) fact, ConstraintCollectors.countBi());
        return penalise(loads, constraintWeight).asConstraint(name + " capacity of " + factClass.getSimpleName());
    }

    private UniConstraintStream<MatchingVertex> uses() {
        return selected.flattenLast(entity -> new LinkedHashSet<MatchingVertex>(vertices.apply(entity)));
    }

    private <C extends Score<C>> UniConstraintBuilder<E, C> reward(UniConstraintStream<E> stream, C constraintWeight) {
        Number level = constraintWeight.toLevelNumbers()[0];
        if (level instanceof Integer) {
            return stream.impact(constraintWeight, entity -> Math.toIntExact(weight.applyAsLong(entity)));
        }
        return level instanceof Long
                ? stream.impactLong(constraintWeight, weight)
                : stream.impactBigDecimal(constraintWeight, entity -> BigDecimal.valueOf(weight.applyAsLong(entity)));
    }

    private static <C extends Score<C>> BiConstraintBuilder<MatchingVertex, Integer, C> penalise(
            BiConstraintStream<MatchingVertex, Integer> loads, C constraintWeight) {
        BiConstraintStream<MatchingVertex, Integer> over =
                loads.filter((vertex, load) -> load > vertex.vertexCapacity());
        Number level = constraintWeight.toLevelNumbers()[0];
        if (level instanceof Integer) {
            return over.penalize(constraintWeight, (vertex, load) -> load - vertex.vertexCapacity());
        }
        return level instanceof Long
                ? over.penalizeLong(constraintWeight, (vertex, load) -> (long) load - vertex.vertexCapacity())
                : over.penalizeBigDecimal(
                        constraintWeight, (vertex, load) -> BigDecimal.valueOf((long) load - vertex.vertexCapacity()));
    }
}
