package org.bmatching.api;

/** What follows the greedy. */
public enum Search {
    /** Late acceptance over price-guided batches, swaps and perturbations. */
    DEFAULT,
    /** The paper's iterated local search. */
    PAPER,
    /** Nothing. */
    NONE
}
