package org.bmatching.api;

/**
 * What the plugin made of one of an application's constraints.
 *
 * @param name the constraint's name
 * @param role what it became
 * @param reason what it was understood as, how fast it is, and whether it counts in the bound, for people
 */
public record ConstraintReading(String name, Role role, String reason) {
    /** What a constraint can become. */
    public enum Role {
        /** A part of the weights of the edges. */
        WEIGHTS,
        /** Vertices with their limits, or the removal of edges. */
        VERTICES,
        /** Nothing that the search can see. The application's score judges it. */
        SIDE_CONSTRAINT,
        /** Nothing, since the application's matching interfaces stand for it. */
        DESCRIBED,
        /** Nothing, since its weight is zero. */
        DISABLED
    }

    @Override
    public String toString() {
        return name + ": " + reason;
    }
}
