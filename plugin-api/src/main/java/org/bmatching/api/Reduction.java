package org.bmatching.api;

/** The exact reduction rules, named as in Großmann, Joos, Reinstädtler and Schulz (arXiv 2408.06924). */
public enum Reduction {
    /** Drops a vertex whose capacity covers all its edges, and selects an edge that has no vertex left. */
    ABUNDANT_VERTICES,
    /** Selects an edge that outweighs whatever it could evict. */
    NEIGHBOURHOOD_REMOVAL,
    /** Selects the heaviest edge of a neighbourhood in which any two edges exclude each other. */
    ISOLATED_EDGE_REMOVAL,
    /** Merges an edge and its neighbours where the choice is between the edge and all of them. */
    EDGE_FOLDING,
    /** Merges two edges that exclude exactly the same edges. */
    TWIN,
    /** Drops an edge that contains an edge of at least its weight, if the two exclude each other. */
    DOMINATION
}
