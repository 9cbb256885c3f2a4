package org.bmatching.api;

/**
 * A resource that edges compete for: a good, a rider, an hour of a machine. Two vertices are the same if they are
 * {@code equals}, so a record that is made on the fly serves as well as a problem fact.
 */
public interface MatchingVertex {
    /** How many selected edges may use this vertex; zero or more. It may change only in a problem change. */
    int vertexCapacity();
}
