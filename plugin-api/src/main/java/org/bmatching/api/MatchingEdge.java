package org.bmatching.api;

import java.util.Collection;

/**
 * The selection shape: a planning entity with a boolean variable, which is true when the edge is selected. The methods
 * are called at the start of each phase, on the solver's thread, and must not depend on any planning variable.
 */
public interface MatchingEdge {
    /** What selecting this edge earns; a cost is negative. */
    long edgeWeight();

    /** The vertices that this edge uses. A repeat counts once. */
    Collection<? extends MatchingVertex> edgeVertices();

    /** How much this edge takes of one of its vertices; zero or more. */
    default long edgeDemand(MatchingVertex vertex) {
        return 1;
    }

    /** Whether any other constraint looks at this edge. Only read under {@link SideConstraints#MARKED}. */
    default boolean hasSideConstraints() {
        return false;
    }
}
