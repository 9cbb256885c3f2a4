package org.bmatching.host.internal.model;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;

/** The values of a variable by number. The range comes first, and any that an entity has outside of it follow. */
final class Values {
    /** The size of the range. */
    final int size;

    /** Whether the range has values that are equal and yet differ. The solver's groups and moves take them for one. */
    final boolean isAmbiguous;

    private final List<@Nullable Object> all = new ArrayList<>();
    private final IdentityHashMap<@Nullable Object, Integer> byIdentity = new IdentityHashMap<>(2);
    private final Object2IntOpenHashMap<@Nullable Object> byEquality = new Object2IntOpenHashMap<>(2);

    /** A value that the range repeats gets one number. Those that are equal and yet differ stay apart, since the score may tell. */
    Values(List<@Nullable Object> range) {
        byEquality.defaultReturnValue(-1);
        for (Object value : range) {
            int twin = find(value);
            if (twin < 0 || !Structure.isSame(all.get(twin), value)) {
                add(value);
            }
        }
        size = all.size();
        isAmbiguous = byEquality.size() < size;
    }

    /** The copies of another's values, under the same numbers. */
    Values(Values original, UnaryOperator<Object> copy) {
        byEquality.defaultReturnValue(-1);
        original.all.forEach(value -> add(value == null ? null : copy.apply(value)));
        size = original.size;
        isAmbiguous = original.isAmbiguous;
    }

    @Nullable
    Object get(int index) {
        return all.get(index);
    }

    /** The number of a value, or -1. */
    int find(@Nullable Object value) {
        int index = byIdentity.getOrDefault(value, -1);
        return index >= 0 ? index : byEquality.getInt(value);
    }

    /** The same, but a value outside the range gets a new number. */
    int indexOf(@Nullable Object value) {
        int index = find(value);
        return index >= 0 ? index : add(value);
    }

    private int add(@Nullable Object value) {
        byIdentity.put(value, all.size());
        byEquality.putIfAbsent(value, all.size());
        all.add(value);
        return all.size() - 1;
    }
}
