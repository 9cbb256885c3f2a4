package org.bmatching.internal.moves;

/** The host's score, which has the last word on every change to a {@link Trial}. It keeps scores in a few slots. */
public interface Referee {
    /** The scores that a batch needs at one time. */
    enum Slot {
        START,
        BEST,
        ACCEPTED,
        PARTIAL,
        TRIED
    }

    /** Scores the trial's present selection. */
    void score(Slot into);

    void copy(Slot from, Slot into);

    /**
     * How much worse the second score is, in about the unit of weight: negative if it is better, zero if it is equal,
     * and infinite if it breaks more hard constraints.
     */
    double loss(Slot before, Slot after);

    boolean isFeasible(Slot slot);

    /** Whether the score is just capacity and weight, so that no piece needs trying. */
    boolean isWeightOnly();

    /** Whether this batch has used up its score calculations. */
    boolean isExhausted();
}
