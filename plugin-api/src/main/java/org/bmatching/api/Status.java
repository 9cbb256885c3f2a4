package org.bmatching.api;

/** What is known about an answer. */
public enum Status {
    /** Proven: nothing is better. */
    OPTIMAL,
    /** Within all capacities, and no better than the bound. It may be optimal without a proof. */
    FEASIBLE,
    /** Over a capacity. Only a {@link Certificate} for an application's own solution can say this. */
    INFEASIBLE
}
