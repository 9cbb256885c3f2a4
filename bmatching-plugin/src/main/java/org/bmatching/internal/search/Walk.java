package org.bmatching.internal.search;

/** One run of a heuristic over a graph, done in slices. Work is counted in pins visited, or about as long. */
interface Walk {
    /** Walks on until about this much work is done or the run ends, and returns the work done. */
    long advance(long work);

    boolean isFinished();

    /** A feasible matching: after the run, the best that it saw. */
    boolean[] result();
}
