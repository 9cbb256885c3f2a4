package org.bmatching.host.internal.streams;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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
    /** The size of the tuples that leave this call; 0 if it returns no stream. */
    public int arity;

    final List<String> texts = new ArrayList<>();

    /** The functions, joiners and collectors as they were given. */
    final List<Object> arguments = new ArrayList<>();

    /** For a source: whether it begins a stream inside {@code precompute}. */
    boolean isPrecomputed;

    /** Whether Drools runs the stream. */
    boolean isDrools;

    /** The class in which the first function was written, or null. */
    @Nullable
    Class<?> author;

    /** A comparison of a left tuple's property with a right one's, whose kind is named as in the solver's JoinerType. */
    public record Joiner(String kind, Lambda left, Lambda right) {}

    /** What a collector is known to compute. */
    public enum Kind {
        COUNT,
        /** Of ints or longs. */
        SUM,
        /** Of decimals, big integers or durations. */
        EXACT_SUM,
        DISTINCT,
        OTHER
    }

    /** A collector. {@code mapper} gives what a sum adds up, or what is counted once. */
    public record Collector(
            Lambda supplier,
            Lambda accumulator,
            Lambda finisher,
            Kind kind,
            @Nullable Lambda mapper) {
        public Object start() {
            return requireNonNull(supplier.call(Stage.NOTHING));
        }

        /** Adds a tuple, and returns what takes it out again. */
        public Runnable add(Object container, @Nullable Object[] tuple) {
            @Nullable Object[] arguments = new Object[tuple.length + 1];
            arguments[0] = container;
            System.arraycopy(tuple, 0, arguments, 1, tuple.length);
            return (Runnable) requireNonNull(accumulator.call(arguments));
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
        return texts.isEmpty()
                ? ""
                : texts.get(method.equals("asConstraintDescribed") ? 0 : texts.size() - 1)
                        .trim();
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
        call.arity = 1;
        return call;
    }

    /** Whether this is {@code ifExists} or one of its kin. */
    public boolean isCondition() {
        return method.matches("if(Not)?Exists(Other)?(IncludingNullVars|IncludingUnassigned)?");
    }

    /** The stream that a join, condition or concatenation has on its right. A class stands for one like that which it continues. */
    public Call right() {
        if (other != null) {
            return other;
        }
        Call origin = origin();
        boolean isLegacy = origin.method.startsWith("from");
        boolean all = method.contains("Including") || origin.isPrecomputed || (isLegacy && isCondition());
        return source(
                all ? "forEachUnfiltered" : isLegacy && method.equals("join") ? "from" : "forEach",
                requireNonNull(type));
    }

    private Call origin() {
        return parent == null || method.equals("precompute") ? this : parent.origin();
    }

    /** Whether the solver takes the tuples that leave this call to be distinct, so that {@code distinct} passes equal ones on. */
    boolean isDistinct() {
        if (parent == null || method.equals("groupBy") || method.equals("distinct")) {
            return true;
        }
        return (method.equals("filter") || isCondition() || (method.equals("join") && right().isDistinct()))
                && parent.isDistinct();
    }

    /** This call and all that lead to it. */
    public Stream<Call> withSources() {
        return Stream.concat(
                Stream.of(this),
                Stream.of(parent, other).filter(Objects::nonNull).flatMap(Call::withSources));
    }
}
