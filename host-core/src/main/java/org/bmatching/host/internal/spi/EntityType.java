package org.bmatching.host.internal.spi;

import java.util.List;

/** An entity class with all its variables, inherited and shadow ones included. */
public record EntityType(Class<?> type, List<Variable> variables) {
    public List<Variable> genuineVariables() {
        return variables.stream()
                .filter(variable -> variable.kind() != Variable.Kind.SHADOW)
                .toList();
    }

    /** Whether it has a genuine variable that it has not inherited. */
    public boolean declaresVariables() {
        return genuineVariables().stream().anyMatch(variable -> variable.entityClass() == type);
    }
}
