package org.bmatching.host.internal.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The values of a variable, which may be too many to list. */
public record Range(long size, LongFunction<@Nullable Object> valueAt, Iterable<?> values) {
    /** A range with more values is not looked through. */
    private static final int LISTED = 1 << 20;

    static Range of(long size, LongFunction<@Nullable Object> valueAt) {
        Iterable<@Nullable Object> values =
                () -> LongStream.range(0, size).mapToObj(valueAt).iterator();
        return new Range(size, valueAt, values);
    }

    /** The same with exactly one null at the end, or with none, whether or not the solver had put one in. */
    public Range withNull(boolean wanted) {
        if (size > LISTED) {
            return this;
        }
        List<@Nullable Object> list = toList();
        if (wanted) {
            list.add(null);
        }
        return new Range(list.size(), index -> list.get((int) index), list);
    }

    /** The values apart from null. */
    public List<Object> toList() {
        List<Object> list = new ArrayList<>();
        values.forEach(list::add);
        list.removeIf(Objects::isNull);
        return list;
    }

    /** Whether two values are the same to the score. Equal ones may differ in a field that their {@code equals} leaves out. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean isSame(@Nullable Object one, @Nullable Object other) {
        if (one instanceof List<?> own && other instanceof List<?> theirs) {
            return own.equals(theirs)
                    && IntStream.range(0, own.size()).allMatch(i -> isSame(own.get(i), theirs.get(i)));
        }
        return one == other || (one != null && one.equals(other) && Structure.isSame(one, other));
    }
}
