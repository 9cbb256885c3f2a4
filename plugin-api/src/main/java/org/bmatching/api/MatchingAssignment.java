package org.bmatching.api;

import java.util.Collection;

/**
 * The assignment shape: a planning entity with a variable where each value of its range is an edge. If the variable is nullable, null selects none; otherwise one must be selected. The methods are called for every value at the start of each phase, on the solver's thread, and must not
 * depend on any planning variable.
 *
 * @param <V> the type of the variable
 */
public interface MatchingAssignment<V> {
    /** What giving this entity the value earns; a cost is negative. */
    long edgeWeight(V value);

    /** The vertices that this entity uses when it has the value. A repeat counts once. */
    Collection<? extends MatchingVertex> edgeVertices(V value);

    /** How much this entity takes of one of those vertices; zero or more. */
    default long edgeDemand(V value, MatchingVertex vertex) {
        return 1;
    }

    /** Whether any other constraint looks at this pair. Only read under {@link SideConstraints#MARKED}. */
    default boolean hasSideConstraints(V value) {
        return false;
    }
}
