package org.bmatching.host.internal.construct;

import org.jspecify.annotations.Nullable;

/** A move of a construction heuristic, which gives values to some variables of one entity. */
public interface Placement {
    Object entity();

    /** The number of its variables. */
    int size();

    String variable(int index);

    @Nullable
    Object value(int index);
}
