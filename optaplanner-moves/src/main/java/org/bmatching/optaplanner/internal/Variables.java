package org.bmatching.optaplanner.internal;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingEdge;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.impl.domain.entity.descriptor.EntityDescriptor;
import org.optaplanner.core.impl.domain.solution.descriptor.SolutionDescriptor;
import org.optaplanner.core.impl.domain.variable.descriptor.GenuineVariableDescriptor;
import org.optaplanner.core.impl.domain.variable.descriptor.VariableDescriptor;

/** Finds the planning variables that select edges, and explains a domain that has none. */
public final class Variables {
    private Variables() {}

    /** One variable for each entity class that implements a matching interface; {@code name} picks among several. */
    public static <S> List<GenuineVariableDescriptor<S>> find(SolutionDescriptor<S> solution, @Nullable String name) {
        Set<GenuineVariableDescriptor<S>> found = new LinkedHashSet<>();
        for (EntityDescriptor<S> entity : solution.getEntityDescriptors()) {
            if (isEdge(entity.getEntityClass())) {
                found.add(of(entity, entity.getEntityClass(), name));
            }
        }
        if (found.isEmpty()) {
            throw new IllegalStateException("None of the entity classes (" + names(solution.getEntityClassSet())
                    + ") is an edge.\nMaybe implement " + MatchingEdge.class.getName()
                    + " on the one with a boolean variable, or " + MatchingAssignment.class.getName()
                    + " on the one with a nullable variable.");
        }
        return List.copyOf(found);
    }

    static boolean isEdge(Class<?> type) {
        return MatchingEdge.class.isAssignableFrom(type) || MatchingAssignment.class.isAssignableFrom(type);
    }

    /** The variable of an edge class, which is the entity's class or a subclass without an annotation of its own. */
    static <S> GenuineVariableDescriptor<S> of(EntityDescriptor<S> entity, Class<?> type, @Nullable String name) {
        String subject = "The entity class (" + type.getName() + ")";
        boolean selection = MatchingEdge.class.isAssignableFrom(type);
        if (selection && MatchingAssignment.class.isAssignableFrom(type)) {
            throw new IllegalStateException(
                    subject + " implements both MatchingEdge and MatchingAssignment.\nMaybe keep MatchingEdge for a"
                            + " boolean variable, or MatchingAssignment for a nullable one.");
        }
        List<GenuineVariableDescriptor<S>> suitable = entity.getGenuineVariableDescriptorList().stream()
                .filter(variable -> name == null || variable.getVariableName().equals(name))
                .filter(variable ->
                        selection ? isBoolean(variable) : !variable.isListVariable() && variable.isNullable())
                .toList();
        if (suitable.isEmpty()) {
            throw new IllegalStateException(
                    subject + " has no " + (selection ? "Boolean" : "nullable")
                            + " planning variable" + (name == null ? "" : " named " + name) + "; its variables are "
                            + entity.getGenuineVariableNameSet() + ".\n"
                            + (selection
                                    ? "Maybe add one, or implement MatchingAssignment instead of MatchingEdge."
                                    : "Maybe write @PlanningVariable(nullable = true), so that an entity can stay unassigned."));
        }
        if (suitable.size() > 1) {
            throw new IllegalStateException(subject + " has several variables that could select its edge ("
                    + suitable.stream().map(VariableDescriptor::getVariableName).toList()
                    + ").\nMaybe name one in the custom property variableName.");
        }
        if (!suitable.get(0).getValueRangeDescriptor().isCountable()) {
            throw new IllegalStateException(subject
                    + " has a value range that cannot be counted.\nMaybe return a List or a CountableValueRange.");
        }
        return suitable.get(0);
    }

    private static boolean isBoolean(GenuineVariableDescriptor<?> variable) {
        return variable.getVariablePropertyType() == Boolean.class;
    }

    private static String names(Collection<Class<?>> classes) {
        return classes.stream().map(Class::getName).collect(Collectors.joining(", "));
    }
}
