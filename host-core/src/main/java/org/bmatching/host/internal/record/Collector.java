package org.bmatching.host.internal.record;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the application's collectors.
 *
 * @param mappers the functions that a known kind was made from, in the order of the solver's factory method
 */
public record Collector(Lambda supplier, Lambda accumulator, Lambda finisher, Kind kind, List<Lambda> mappers) {
    /** What a collector is known to compute. */
    public enum Kind {
        COUNT,
        /** Of ints or longs. */
        SUM,
        /** Of decimals, big integers or durations. */
        EXACT_SUM,
        DISTINCT,
        /** Timefold's load balance, whose mappers give the item, its load, and its initial load. */
        BALANCE,
        OTHER
    }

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

    /** What a tuple adds to a count, or to a sum of ints or longs. */
    public long amount(@Nullable Object[] tuple) {
        return kind == Kind.COUNT ? 1 : ((Number) requireNonNull(mappers.get(0).call(tuple))).longValue();
    }

    /** Whether its result is a {@code Long}. */
    public boolean isLong() {
        return result(start()) instanceof Long;
    }
}
