package org.bmatching.api;

/** The OR-Tools solver that proves the pieces which are too large for the built-in branch and bound. */
public enum IlpBackend {
    /** HiGHS. The default. */
    HIGHS,
    /** SCIP. */
    SCIP,
    /** CP-SAT. It computes in integers, so it also takes over from the others when weights are very large. */
    CP_SAT
}
