package org.bmatching.api;

/** What the score holds besides capacities and weights. It decides how far presolve may be trusted. */
public enum SideConstraints {
    /** Anything. Presolve only advises, and every change is tried against the score. The default. */
    ANY,
    /** Constraints on the edges that say {@code hasSideConstraints}. Presolve binds where it touches none of them. */
    MARKED,
    /** Nothing. Presolve binds, and a bound on the matching proves the whole solution optimal. */
    NONE
}
