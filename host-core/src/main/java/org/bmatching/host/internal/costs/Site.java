package org.bmatching.host.internal.costs;

/** A vertex that the rows of {@link Sketches} can name. */
interface Site {
    /** The energy that this much more load would add. The screen asks once for each move, and nothing changes. */
    double change(long shift, Screen screen);

    /** Puts an entity's demand on it, or with a sign of -1 takes that off, and notes it in the journal. */
    void move(int entity, int demand, int sign);
}
