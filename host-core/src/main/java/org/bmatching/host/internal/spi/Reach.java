package org.bmatching.host.internal.spi;

import org.jspecify.annotations.Nullable;

/** The changes that an application's configuration lets the plugin make. Entities and values are the working solution's. */
public interface Reach {
    /** Any value for any entity that is not pinned. */
    Reach ANY = (variable, entity) -> Access.FREE;

    /** How far a variable of an entity may be changed. */
    enum Access {
        NONE,
        /** It may only exchange values with the others of its {@link #swaps}. */
        SWAPS,
        /** Each value must be asked about. */
        FILTERED,
        FREE
    }

    Access access(Variable variable, Object entity);

    /** For a variable that may only be swapped: what stands for its swap move. An entity's variables with the same one move together. */
    default @Nullable Object swaps(Variable variable, Object entity) {
        return null;
    }

    /** Whether this one change may be made now. */
    default boolean allows(Variable variable, Object entity, @Nullable Object value) {
        return access(variable, entity) != Access.NONE;
    }

    /** Whether the answers may depend on the plan. */
    default boolean hasFilters() {
        return false;
    }
}
