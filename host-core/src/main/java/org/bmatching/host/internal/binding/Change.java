package org.bmatching.host.internal.binding;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.Range;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.VariableWriter;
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

    void applyTo(VariableWriter writer) {
        if (!isDone()) {
            variable.write(writer, entity, value);
        }
    }

    public Change rebase(UnaryOperator<@Nullable Object> lookUp) {
        return new Change(variable, requireNonNull(lookUp.apply(entity)), index, variable.rebase(value, lookUp));
    }

    /** Makes changes, with those to null first; see {@link VariableWriter#flush}. */
    public static void applyAll(List<Change> changes, VariableWriter writer) {
        int cleared = 0;
        for (Change change : changes) {
            if (change.clears() && !change.isDone()) {
                change.applyTo(writer);
                cleared++;
            }
        }
        if (cleared > 0 && cleared < changes.size()) {
            writer.flush();
        }
        changes.forEach(change -> change.applyTo(writer));
    }

    private boolean clears() {
        return value == null
                || (variable instanceof Combination
                        && Combination.split(variable, value).stream().anyMatch(Objects::isNull));
    }
}
