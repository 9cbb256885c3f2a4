package org.bmatching.api;

import java.util.Collection;

/**
 * The selection shape: a planning entity with a boolean variable, which is true when the edge is selected. The methods
 * are called at the start of each phase, on the solver's thread, and must not depend on any planning variable.
 */
public interface MatchingEdge {
    /** What selecting this edge earns. */
    long edgeWeight();

    /** The vertices of which this edge uses one unit each. A repeat counts once. */
    Collection<? extends MatchingVertex> edgeVertices();

    /** Whether any other constraint looks at this edge. Only read under {@link SideConstraints#MARKED}. */
    default boolean hasSideConstraints() {
        return false;
    }
}
