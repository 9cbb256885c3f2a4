package org.bmatching.host.internal.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The values of a variable, which may be too many to list. */
public record Range(long size, LongFunction<@Nullable Object> valueAt, Iterable<?> values) {
    /** The values apart from null. */
    public List<Object> toList() {
        List<Object> list = new ArrayList<>();
        values.forEach(list::add);
        list.removeIf(Objects::isNull);
        return list;
    }
}
