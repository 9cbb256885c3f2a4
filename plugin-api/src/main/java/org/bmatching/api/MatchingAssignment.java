package org.bmatching.api;

import java.util.Collection;

/**
 * The assignment shape: a planning entity with a nullable variable, where each value of its range is an edge and null
 * selects none. The methods are called for every value at the start of each phase, on the solver's thread, and must not
 * depend on any planning variable.
 *
 * @param <V> the type of the variable
 */
public interface MatchingAssignment<V> {
    /** What giving this entity the value earns. */
    long edgeWeight(V value);

    /** The vertices of which this entity uses one unit each when it has the value. A repeat counts once. */
    Collection<? extends MatchingVertex> edgeVertices(V value);

    /** Whether any other constraint looks at this pair. Only read under {@link SideConstraints#MARKED}. */
    default boolean hasSideConstraints(V value) {
        return false;
    }
}
