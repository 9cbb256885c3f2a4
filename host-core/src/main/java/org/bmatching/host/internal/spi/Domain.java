package org.bmatching.host.internal.spi;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The planning classes of an application. */
public record Domain(Class<?> solutionClass, List<EntityType> entityTypes) {
    /** The nearest entity class that a class is or extends, if there is one. */
    public @Nullable EntityType find(Class<?> type) {
        EntityType nearest = null;
        for (EntityType candidate : entityTypes) {
            if (candidate.type().isAssignableFrom(type)
                    && (nearest == null || nearest.type().isAssignableFrom(candidate.type()))) {
                nearest = candidate;
            }
        }
        return nearest;
    }

    public EntityType typeOf(Object entity) {
        return requireNonNull(find(entity.getClass()));
    }

    public Stream<Variable> variables() {
        return entityTypes.stream().flatMap(type -> type.variables().stream()).distinct();
    }

    public boolean hasShadows() {
        return variables().anyMatch(variable -> variable.kind() == Variable.Kind.SHADOW);
    }

    /** Whether any variable is chained or a list. */
    public boolean hasSequences() {
        return variables()
                .anyMatch(
                        variable -> variable.kind() == Variable.Kind.CHAINED || variable.kind() == Variable.Kind.LIST);
    }
}
