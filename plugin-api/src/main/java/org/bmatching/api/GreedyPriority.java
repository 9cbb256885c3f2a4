package org.bmatching.api;

/** The order in which the greedy takes edges, highest first. Ties go to the earlier edge. */
public enum GreedyPriority {
    /** Weight divided by size. The default. */
    PIN,
    /** Weight. */
    WEIGHT,
    /** Weight times the product of the capacities. */
    CAP,
    /** Weight times the product of the capacities, divided by size. */
    PIN_CAP,
    /** Weight times the product of capacity over degree. */
    SCALED
}
