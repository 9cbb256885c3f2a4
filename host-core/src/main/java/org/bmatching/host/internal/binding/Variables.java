package org.bmatching.host.internal.binding;

import java.util.List;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingCombination;
import org.bmatching.api.MatchingEdge;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** Finds the planning variables of the entity classes that describe their edges, and explains what does not fit. */
public final class Variables {
    private static final List<Class<?>> SHAPES =
            List.of(MatchingEdge.class, MatchingAssignment.class, MatchingCombination.class);

    private Variables() {}

    /** One variable for each entity class that implements a matching interface; {@code name} picks among several. */
    public static List<Variable> find(Domain domain, @Nullable String name) {
        return domain.entityTypes().stream()
                .filter(entity -> isEdge(entity.type()))
                .map(entity -> of(entity, entity.type(), name))
                .distinct()
                .toList();
    }

    static boolean isEdge(Class<?> type) {
        return MatchingEdge.class.isAssignableFrom(type)
                || MatchingAssignment.class.isAssignableFrom(type)
                || MatchingCombination.class.isAssignableFrom(type);
    }

    /** The variable of an edge class, which is the entity's class or a subclass without an annotation of its own. */
    static Variable of(EntityType entity, Class<?> type, @Nullable String name) {
        String subject = "The entity class (" + type.getName() + ")";
        List<String> shapes = SHAPES.stream()
                .filter(shape -> shape.isAssignableFrom(type))
                .map(Class::getSimpleName)
                .toList();
        if (shapes.size() > 1) {
            throw new IllegalStateException(
                    subject + " implements both " + shapes.get(0) + " and " + shapes.get(1)
                            + ".\nMaybe keep MatchingEdge for a boolean variable, MatchingAssignment for any other, or MatchingCombination for several.");
        }
        boolean selection = MatchingEdge.class.isAssignableFrom(type);
        List<Variable> named = entity.genuineVariables().stream()
                .filter(variable -> name == null
                        || variable.name().equals(name)
                        || MatchingCombination.class.isAssignableFrom(type))
                .toList();
        List<Variable> suitable = named.stream()
                .filter(variable -> selection
                        ? variable.type() == Boolean.class
                        : variable.kind().isPlain())
                .toList();
        if (suitable.isEmpty()) {
            throw new IllegalStateException(
                    subject + " has no "
                            + (selection ? "Boolean planning variable" : "planning variable with a countable range")
                            + (name == null ? "" : " named " + name) + "; its variables are "
                            + entity.genuineVariables().stream()
                                    .map(Variable::name)
                                    .toList() + ".\n"
                            + (selection
                                    ? "Maybe add one, or implement MatchingAssignment instead of MatchingEdge."
                                    : "Maybe return a List or a CountableValueRange. Chained and list variables are left to the solver."));
        }
        if (MatchingCombination.class.isAssignableFrom(type)) {
            return Combination.of(suitable);
        }
        List<Variable> nullable = suitable.stream()
                .filter(variable -> variable.kind() == Variable.Kind.NULLABLE)
                .toList();
        List<Variable> candidates = selection || nullable.isEmpty() ? suitable : nullable;
        if (candidates.size() > 1) {
            throw new IllegalStateException(subject + " has several variables that could select its edge ("
                    + candidates.stream().map(Variable::name).toList()
                    + ").\nMaybe name one in the custom property variableName, or implement MatchingCombination.");
        }
        return candidates.get(0);
    }
}
