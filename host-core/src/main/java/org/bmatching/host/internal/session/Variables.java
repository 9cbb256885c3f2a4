package org.bmatching.host.internal.session;

import java.util.List;
import java.util.stream.Collectors;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingEdge;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** Finds the planning variables that select edges, and explains a domain that has none. */
public final class Variables {
    private Variables() {}

    /** One variable for each entity class that implements a matching interface; {@code name} picks among several. */
    public static List<Variable> find(Domain domain, @Nullable String name) {
        List<Variable> found = domain.entityTypes().stream()
                .filter(entity -> isEdge(entity.type()))
                .map(entity -> of(entity, entity.type(), name))
                .distinct()
                .toList();
        if (found.isEmpty()) {
            throw new IllegalStateException("None of the entity classes ("
                    + domain.entityTypes().stream()
                            .map(entity -> entity.type().getName())
                            .collect(Collectors.joining(", "))
                    + ") is an edge.\nMaybe implement " + MatchingEdge.class.getName()
                    + " on the one with a boolean variable, or " + MatchingAssignment.class.getName()
                    + " on the one with a nullable variable.");
        }
        return found;
    }

    static boolean isEdge(Class<?> type) {
        return MatchingEdge.class.isAssignableFrom(type) || MatchingAssignment.class.isAssignableFrom(type);
    }

    /** The variable of an edge class, which is the entity's class or a subclass without an annotation of its own. */
    static Variable of(EntityType entity, Class<?> type, @Nullable String name) {
        String subject = "The entity class (" + type.getName() + ")";
        boolean selection = MatchingEdge.class.isAssignableFrom(type);
        if (selection && MatchingAssignment.class.isAssignableFrom(type)) {
            throw new IllegalStateException(
                    subject + " implements both MatchingEdge and MatchingAssignment.\nMaybe keep MatchingEdge for a"
                            + " boolean variable, or MatchingAssignment for a nullable one.");
        }
        List<Variable> suitable = entity.genuineVariables().stream()
                .filter(variable -> name == null || variable.name().equals(name))
                .filter(variable -> selection
                        ? variable.type() == Boolean.class
                        : variable.kind() == Variable.Kind.NULLABLE || variable.kind() == Variable.Kind.CONTINUOUS)
                .toList();
        if (suitable.isEmpty()) {
            throw new IllegalStateException(
                    subject + " has no " + (selection ? "Boolean" : "nullable")
                            + " planning variable" + (name == null ? "" : " named " + name) + "; its variables are "
                            + entity.genuineVariables().stream()
                                    .map(Variable::name)
                                    .toList() + ".\n"
                            + (selection
                                    ? "Maybe add one, or implement MatchingAssignment instead of MatchingEdge."
                                    : "Maybe write @PlanningVariable(nullable = true), so that an entity can stay unassigned."));
        }
        if (suitable.size() > 1) {
            throw new IllegalStateException(subject + " has several variables that could select its edge ("
                    + suitable.stream().map(Variable::name).toList()
                    + ").\nMaybe name one in the custom property variableName.");
        }
        if (suitable.get(0).kind() == Variable.Kind.CONTINUOUS) {
            throw new IllegalStateException(subject
                    + " has a value range that cannot be counted.\nMaybe return a List or a CountableValueRange.");
        }
        return suitable.get(0);
    }
}
