package org.bmatching.host.internal.spi;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A planning variable of an entity class. */
public interface Variable {
    /** What the plugin may do with a variable. */
    enum Kind {
        REQUIRED,
        NULLABLE,
        /** Its range cannot be counted. */
        CONTINUOUS,
        CHAINED,
        LIST,
        SHADOW;

        /** Whether each of its values can be an edge. */
        public boolean isPlain() {
            return this == REQUIRED || this == NULLABLE;
        }
    }

    String name();

    Class<?> type();

    /** The entity class that declares it. */
    Class<?> entityClass();

    Kind kind();

    /** Whether it is a shadow variable in which the solver lists the entities that have this one as their value. */
    default boolean isInverse() {
        return false;
    }

    @Nullable
    Object get(Object entity);

    /** Changes an entity unseen by its score director, which must not look until the old value is back. */
    void set(Object entity, @Nullable Object value);

    /** Changes an entity of a working solution. */
    default void write(VariableWriter writer, Object entity, @Nullable Object value) {
        writer.write(this, entity, value);
    }

    /** The value for another clone of the solution. */
    default @Nullable Object rebase(@Nullable Object value, UnaryOperator<@Nullable Object> lookUp) {
        return lookUp.apply(value);
    }

    /** Whether a value leaves a variable open that must not be. */
    default boolean isOpen(@Nullable Object value) {
        return value == null && kind() != Kind.NULLABLE;
    }

    /** The values of a plain variable for an entity of this solution. They may include null. */
    Range range(Object solution, Object entity);

    /** Whether all entities have the same range. */
    boolean isRangeShared();
}
