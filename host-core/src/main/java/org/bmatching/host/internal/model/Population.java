package org.bmatching.host.internal.model;

import java.util.List;
import org.bmatching.host.internal.spi.Host;

/** The objects that streams are read on, and what that reading may spend. */
public interface Population {
    Host host();

    /** The entities and facts of a class. */
    List<Object> objects(Class<?> type);

    /** Whether a move can change what a lambda sees in an object. */
    boolean changes(Object any);

    /**
     * Takes memory.
     *
     * @throws Unreadable if there is no room
     */
    void keep(long bytes);

    /**
     * Counts calls of lambdas.
     *
     * @throws Unreadable if one constraint has taken too many
     */
    void charge(long calls);
}
