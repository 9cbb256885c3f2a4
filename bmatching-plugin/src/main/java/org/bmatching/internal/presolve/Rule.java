package org.bmatching.internal.presolve;

/** One reduction. It is shown each vertex and edge whose surroundings changed, until nothing changes. */
interface Rule {
    /** Tries the rule at a live vertex whose edge list is compact, and says whether it fired. */
    default boolean atVertex(int vertex) {
        return false;
    }

    /** Tries the rule at a live, unmarked edge, and says whether it fired. */
    default boolean atEdge(int edge) {
        return false;
    }
}
