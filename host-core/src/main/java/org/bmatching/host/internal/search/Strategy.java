package org.bmatching.host.internal.search;

/** One way of searching, in batches that each leave their result in the trial. */
public interface Strategy {
    /** Runs a batch, and returns its work apart from that of the referee. */
    long run();

    /** Whether it has nothing to do, for now or for good. */
    boolean isIdle();

    /** Whether nothing else is likely to gain. */
    default boolean isSole() {
        return false;
    }
}
