package org.bmatching.internal.search;

/** A search that keeps a matching of its own and improves it in slices of work. The same seed gives the same slices. */
public interface Explorer {
    /** Searches for about this much work, counted in pins visited, and says whether {@link #best} changed. */
    boolean advance(long work);

    /** The best matching so far. The caller must not change it. */
    boolean[] best();

    /** Takes over whatever is better in a feasible matching from elsewhere. */
    void learn(boolean[] matching);

    /** Whether more work would be in vain. */
    boolean isFinished();
}
