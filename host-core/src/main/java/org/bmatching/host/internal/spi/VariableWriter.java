package org.bmatching.host.internal.spi;

import org.jspecify.annotations.Nullable;

/** Changes variables so that a score director knows of it. */
public interface VariableWriter {
    void write(Variable variable, Object entity, @Nullable Object value);
}
