package org.bmatching.host.internal.streams;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call on a stream, or on the factory if there is no parent, with its arguments sorted by kind. */
public final class Call {
    public final String method;
    public final @Nullable Call parent;
    public final List<Lambda> functions = new ArrayList<>();
    public final List<Collector> collectors = new ArrayList<>();
    public final List<Joiner> joiners = new ArrayList<>();

    /** The predicates of filtering joiners. */
    public final List<Lambda> filters = new ArrayList<>();

    /** The class or the stream that is selected or joined, if any. */
    public @Nullable Class<?> type;

    public @Nullable Call other;
    final List<String> texts = new ArrayList<>();

    /** The class in which the first function was written, or null. */
    @Nullable
    Class<?> author;

    /** A comparison of a left tuple's property with a right one's, whose kind is named as in the solver's JoinerType. */
    public record Joiner(String kind, Lambda left, Lambda right) {}

    /** A collector. One that is {@code builtIn} is among the solver's own, and passes its result through no other function. */
    public record Collector(Lambda supplier, Lambda accumulator, Lambda finisher, boolean builtIn) {
        public Object start() {
            return requireNonNull(supplier.call(new Object[0]));
        }

        public void add(Object container, @Nullable Object[] tuple) {
            @Nullable Object[] arguments = new Object[tuple.length + 1];
            arguments[0] = container;
            System.arraycopy(tuple, 0, arguments, 1, tuple.length);
            accumulator.call(arguments);
        }

        public @Nullable Object result(Object container) {
            return finisher.call(new Object[] {container});
        }
    }

    Call(String method, @Nullable Call parent) {
        this.method = method;
        this.parent = parent;
    }

    /** The name of the constraint that this call completes. */
    public String constraintName() {
        return texts.isEmpty() ? "" : texts.get(method.equals("asConstraintDescribed") ? 0 : texts.size() - 1);
    }

    /** The call that penalises or rewards, at or before this one. */
    public Call impact() {
        return method.matches("(penalize|reward|impact).*") || parent == null ? this : parent.impact();
    }

    /** Whether this is one of the plugin's ready-made constraints. */
    public boolean isReadyMade() {
        return (author != null && author.getName().matches("org\\.bmatching\\.\\w+\\.MatchingConstraints"))
                || (parent != null && parent.isReadyMade());
    }

    /** The stream that this one's join or condition names only by class. */
    public static Call source(String method, Class<?> type) {
        Call call = new Call(method, null);
        call.type = type;
        return call;
    }
}
