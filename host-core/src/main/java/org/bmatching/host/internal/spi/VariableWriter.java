package org.bmatching.host.internal.spi;

import org.jspecify.annotations.Nullable;

/** Changes variables so that a score director knows of it. */
public interface VariableWriter {
    void write(Variable variable, Object entity, @Nullable Object value);

    /**
     * Lets the score director take in what was written so far. Variables that become null are written first and followed
     * by this, since a joiner's filter could otherwise be shown them while another entity's change is passed on.
     */
    default void flush() {}
}
