package org.bmatching.host.internal.spi;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A value for one entity. {@code index} is the entity's place in the binding, or -1. */
public record Change(
        Variable variable,
        Object entity,
        int index,
        @Nullable Object value) {
    public boolean isDone() {
        return Range.isSame(variable.get(entity), value);
    }

    /** The change that gives the entity the value that it has now. */
    public Change undo() {
        return new Change(variable, entity, index, variable.get(entity));
    }

    public Change rebase(UnaryOperator<@Nullable Object> lookUp) {
        return new Change(variable, requireNonNull(lookUp.apply(entity)), index, variable.rebase(value, lookUp));
    }

    /** Makes the changes that are not done yet. */
    public static void applyAll(List<Change> changes, VariableWriter writer) {
        write(changes, writer, change -> !change.isDone());
    }

    /** Makes all changes, those to an equal value too. */
    public static void writeAll(List<Change> changes, VariableWriter writer) {
        write(changes, writer, change -> true);
    }

    /** Those to null come first; see {@link VariableWriter#flush}. */
    private static void write(List<Change> changes, VariableWriter writer, Predicate<Change> isDue) {
        int cleared = 0;
        for (Change change : changes) {
            if (change.clears() && isDue.test(change)) {
                change.variable.write(writer, change.entity, change.value);
                cleared++;
            }
        }
        if (cleared > 0 && cleared < changes.size()) {
            writer.flush();
        }
        for (Change change : changes) {
            if (!change.clears() && isDue.test(change)) {
                change.variable.write(writer, change.entity, change.value);
            }
        }
    }

    private boolean clears() {
        return value == null
                || (variable instanceof Combination
                        && Combination.split(variable, value).stream().anyMatch(Objects::isNull));
    }
}
