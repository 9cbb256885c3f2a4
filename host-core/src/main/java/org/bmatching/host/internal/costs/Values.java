package org.bmatching.host.internal.costs;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of a variable by number. The range comes first. */
final class Values {
    /** The size of the range. */
    final int size;

    private final List<@Nullable Object> working;
    private final IdentityHashMap<@Nullable Object, Integer> byIdentity = new IdentityHashMap<>(2);
    private final Object2IntOpenHashMap<@Nullable Object> byEquality = new Object2IntOpenHashMap<>(2);

    Values(List<@Nullable Object> range) {
        size = range.size();
        working = range;
        byEquality.defaultReturnValue(-1);
    }

    @Nullable
    Object working(int index) {
        return working.get(index);
    }

    /** The number of a value, or -1. */
    int find(@Nullable Object value) {
        for (int i = byIdentity.isEmpty() ? working.size() - 1 : -1; i >= 0; i--) {
            byIdentity.put(working.get(i), i);
            byEquality.put(working.get(i), i);
        }
        int index = byIdentity.getOrDefault(value, -1);
        return index >= 0 ? index : byEquality.getInt(value);
    }

    /** The same, but a value outside the range gets a new number. */
    int indexOf(@Nullable Object value) {
        int index = find(value);
        if (index < 0) {
            index = working.size();
            working.add(value);
            byIdentity.put(value, index);
            byEquality.put(value, index);
        }
        return index;
    }
}
