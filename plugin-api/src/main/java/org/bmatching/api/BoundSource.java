package org.bmatching.api;

/** What an upper bound rests on. */
public enum BoundSource {
    /** The vertex prices that come with it, which anyone can check in one pass. */
    PRICES,
    /** Presolve, cuts, and branch and bound, all decided in integer arithmetic. */
    SEARCH,
    /** The same, and an OR-Tools solver. */
    ILP
}
