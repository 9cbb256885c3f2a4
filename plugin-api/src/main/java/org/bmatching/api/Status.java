package org.bmatching.api;

/** What is known about an answer. */
public enum Status {
    /** Proven: nothing is better. */
    OPTIMAL,
    /** Within all capacities and minimums, and no better than the bound. It may be optimal without a proof. */
    FEASIBLE,
    /**
     * Of a {@link SolveResult}: proven to have no plan that meets all minimums. Of a {@link Certificate}: the application's
     * own solution is over a capacity or under a minimum.
     */
    INFEASIBLE,
    /** No plan that meets all minimums was found in time, and no proof that there is none. */
    UNKNOWN
}
