package org.bmatching.api;

/**
 * A resource that edges compete for: a good, a rider, an hour of a machine. Two vertices are the same if they are
 * {@code equals}, so a record that is made on the fly serves as well as a problem fact.
 */
public interface MatchingVertex {
    /** How much the selected edges may take of this vertex; zero or more. It may change only in a problem change. */
    int vertexCapacity();

    /** Override this for a capacity beyond an int, such as a budget in cents. The plugin reads no other. */
    default long vertexLongCapacity() {
        return vertexCapacity();
    }

    /**
     * How much the selected edges must take of this vertex. One that no edge has counts only if it is a problem fact.
     */
    default long vertexMinimum() {
        return 0;
    }
}
