package org.bmatching.host.internal.eval;

/**
 * Something that a fast evaluator takes for granted, from a sample. A check from scratch may refute it, and the model is then read again
 * without it. No guess reaches a bound, and the application's score judges every plan.
 *
 * @param subject a constraint's name, or an entity class
 */
public record Guess(Object subject, Kind kind) {
    /** What is taken for granted. */
    public enum Kind {
        /** The shadow variables of a class follow from a few slots; see {@link Inputs}. */
        INPUTS,
        /** A term ignores some variables. */
        READS,
        /** The rows of two entities differ by the same for all values; see {@code SharedRows}. */
        SHARED,
        /** What an entity brings to a term fits a row of numbers. */
        ROWS,
        /** Two entities cost the same wherever their keys meet. */
        SEATS,
        /** Pairs of entities fall into a few classes, each with one table of costs by their values. */
        NEIGHBOURS
    }
}
