package org.bmatching.optaplanner;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingEdge;
import org.bmatching.api.MatchingVertex;
import org.bmatching.host.internal.binding.EdgeClasses;
import org.bmatching.host.internal.binding.EdgeClasses.Use;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.function.ToLongTriFunction;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.DefaultConstraintJustification;
import org.optaplanner.core.api.score.stream.Joiners;
import org.optaplanner.core.api.score.stream.tri.TriConstraintBuilder;
import org.optaplanner.core.api.score.stream.tri.TriConstraintStream;
import org.optaplanner.core.api.score.stream.uni.UniConstraintBuilder;
import org.optaplanner.core.api.score.stream.uni.UniConstraintStream;

/**
 * The capacity, minimum and weight constraints, for an application's {@code ConstraintProvider}. They work with int, long and
 * BigDecimal scores of any number of levels.
 *
 * @param <E> the entity class
 */
public final class MatchingConstraints<E> {
    private final ConstraintFactory factory;
    private final String name;
    private final Class<E> entityClass;

    private final UniConstraintStream<E> selected;
    private final ToLongFunction<E> weight;
    private final Function<Object, Map<MatchingVertex, Long>> demands;

    private MatchingConstraints(
            ConstraintFactory factory,
            Class<E> entityClass,
            Predicate<E> isSelected,
            ToLongFunction<E> weight,
            Function<E, Collection<? extends MatchingVertex>> vertices,
            ToLongBiFunction<E, MatchingVertex> demand) {
        this.factory = factory;
        name = entityClass.getSimpleName();
        this.entityClass = entityClass;

        // An edge uses capacity even while another variable of its entity has no value.
        selected = factory.forEachIncludingNullVars(entityClass).filter(isSelected);
        this.weight = weight;
        demands = demandsOf(entityClass, isSelected, vertices, demand);
        EdgeClasses.of(factory).register(entityClass, demands);
    }

    /** For the selection shape; {@code variable} reads the boolean variable. */
    public static <E extends MatchingEdge> MatchingConstraints<E> forSelection(
            ConstraintFactory factory, Class<E> entityClass, Function<E, @Nullable Boolean> variable) {
        return new MatchingConstraints<>(
                factory,
                entityClass,
                e -> Objects.equals(variable.apply(e), true),
                E::edgeWeight,
                E::edgeVertices,
                E::edgeDemand);
    }

    /** For the assignment shape; {@code variable} reads the nullable variable. */
    public static <V, E extends MatchingAssignment<V>> MatchingConstraints<E> forAssignment(
            ConstraintFactory factory, Class<E> entityClass, Function<E, @Nullable V> variable) {
        return new MatchingConstraints<>(
                factory,
                entityClass,
                e -> variable.apply(e) != null,
                e -> e.edgeWeight(requireNonNull(variable.apply(e))),
                e -> e.edgeVertices(requireNonNull(variable.apply(e))),
                (e, vertex) -> e.edgeDemand(requireNonNull(variable.apply(e)), vertex));
    }

    /** Rewards the weight of each selected edge, times the constraint weight. */
    public <C extends Score<C>> Constraint weight(C constraintWeight) {
        return reward(selected, constraintWeight).asConstraint(name + " weight");
    }

    /**
     * Penalises each unit by which a vertex is over its capacity, times the constraint weight. Where several entity
     * classes share a vertex, their capacity constraints together penalise its whole overload, once.
     */
    public <C extends Score<C>> Constraint capacity(C constraintWeight) {
        return penalise(loads(MatchingVertex.class, false), constraintWeight, MatchingConstraints::addedOverload)
                .asConstraint(name + " capacity");
    }

    /** The same for the vertices that are problem facts of one class. */
    public <C extends Score<C>, T extends MatchingVertex> Constraint capacity(C constraintWeight, Class<T> factClass) {
        return penalise(loads(factClass, true), constraintWeight, MatchingConstraints::addedOverload)
                .asConstraint(name + " capacity of " + factClass.getSimpleName());
    }

    /**
     * Penalises each unit by which a vertex is under its minimum, times the constraint weight. The vertices are the
     * problem facts of one class. It counts the load of every entity class that has ready-made constraints, so one is enough.
     */
    public <C extends Score<C>, T extends MatchingVertex> Constraint minimum(C constraintWeight, Class<T> factClass) {
        EdgeClasses classes = EdgeClasses.of(factory);
        TriConstraintStream<MatchingVertex, Long, Long> loads = factory.forEachIncludingNullVars(Object.class)
                .flattenLast(any -> classes.allUses(any, factClass))
                .groupBy(
                        Use::vertex,
                        ConstraintCollectors.sumLong(Use::earlier),
                        ConstraintCollectors.sumLong(Use::own));
        return penalise(loads, constraintWeight, (vertex, earlier, own) -> vertex.vertexMinimum() - own)
                .asConstraint(name + " minimum of " + factClass.getSimpleName());
    }

    private static long addedOverload(MatchingVertex vertex, long earlier, long own) {
        return Math.min(own, earlier + own - vertex.vertexLongCapacity());
    }

    /** Each vertex with the load of the classes whose capacity constraint came earlier, and that of this class. */
    private <T extends MatchingVertex> TriConstraintStream<MatchingVertex, Long, Long> loads(
            Class<T> vertexClass, boolean joinFacts) {
        EdgeClasses.Load own = new EdgeClasses.Load(entityClass, vertexClass, demands);
        List<EdgeClasses.Load> earlier = EdgeClasses.of(factory).add(own);
        UniConstraintStream<Use> uses =
                factory.forEachIncludingNullVars(Object.class).flattenLast(any -> EdgeClasses.uses(any, own, earlier));
        if (!joinFacts) {
            return uses.groupBy(
                    Use::vertex, ConstraintCollectors.sumLong(Use::earlier), ConstraintCollectors.sumLong(Use::own));
        }
        return uses.join(factory.forEach(vertexClass), Joiners.<Use, T, Object>equal(Use::vertex, fact -> fact))
                .groupBy(
                        (use, fact) -> (MatchingVertex) fact,
                        ConstraintCollectors.<Use, T>sumLong((use, fact) -> use.earlier()),
                        ConstraintCollectors.<Use, T>sumLong((use, fact) -> use.own()));
    }

    private static <E> Function<Object, Map<MatchingVertex, Long>> demandsOf(
            Class<E> type,
            Predicate<E> isSelected,
            Function<E, Collection<? extends MatchingVertex>> vertices,
            ToLongBiFunction<E, MatchingVertex> demand) {
        return any -> {
            E entity = type.cast(any);
            if (!isSelected.test(entity)) {
                return Map.of();
            }
            Map<MatchingVertex, Long> demands = new LinkedHashMap<>();
            vertices.apply(entity).forEach(vertex -> demands.put(vertex, demand.applyAsLong(entity, vertex)));
            return demands;
        };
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

    private static <C extends Score<C>> TriConstraintBuilder<MatchingVertex, Long, Long, C> penalise(
            TriConstraintStream<MatchingVertex, Long, Long> loads,
            C constraintWeight,
            ToLongTriFunction<MatchingVertex, Long, Long> added) {
        TriConstraintStream<MatchingVertex, Long, Long> over =
                loads.filter((vertex, earlier, own) -> added.applyAsLong(vertex, earlier, own) > 0);
        Number level = constraintWeight.toLevelNumbers()[0];
        TriConstraintBuilder<MatchingVertex, Long, Long, C> builder = level instanceof Integer
                ? over.penalize(
                        constraintWeight,
                        (vertex, earlier, own) -> Math.toIntExact(added.applyAsLong(vertex, earlier, own)))
                : level instanceof Long
                        ? over.penalizeLong(constraintWeight, added)
                        : over.penalizeBigDecimal(
                                constraintWeight,
                                (vertex, earlier, own) -> BigDecimal.valueOf(added.applyAsLong(vertex, earlier, own)));
        return builder.justifyWith((vertex, earlier, own, score) ->
                        DefaultConstraintJustification.of(score, facts(vertex, earlier + own)))
                .indictWith((vertex, earlier, own) -> facts(vertex, earlier + own));
    }

    /** What explains a match: the vertex and its load, as an Integer if it fits one. */
    private static List<Object> facts(MatchingVertex vertex, long load) {
        return load == (int) load ? List.of(vertex, (int) load) : List.of(vertex, load);
    }
}
