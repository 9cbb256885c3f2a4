package org.bmatching.api;

import java.util.Collection;

/**
 * A planning entity with several variables, where each combination of their values is an edge. The plugin gives the
 * variables each combination in turn and calls these methods, which may read them but no other planning variable. A
 * combination with a null selects no edge, and is not asked about.
 */
public interface MatchingCombination {
    /** What the present combination earns; a cost is negative. */
    long edgeWeight();

    /** The vertices that the present combination uses. A repeat counts once. */
    Collection<? extends MatchingVertex> edgeVertices();

    /** How much it takes of one of those vertices; zero or more. */
    default long edgeDemand(MatchingVertex vertex) {
        return 1;
    }

    /** Whether any other constraint looks at it. Only read under {@link SideConstraints#MARKED}. */
    default boolean hasSideConstraints() {
        return false;
    }
}
