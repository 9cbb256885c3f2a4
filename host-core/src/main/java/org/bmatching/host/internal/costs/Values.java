package org.bmatching.host.internal.costs;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The values of a variable by number, as the working solution has them and as the clone does. The range comes first. */
final class Values {
    /** The size of the range. */
    final int size;

    private final List<@Nullable Object> working;
    private final UnaryOperator<@Nullable Object> toClone;
    private @Nullable Object[] cloned;
    private final IdentityHashMap<@Nullable Object, Integer> byIdentity = new IdentityHashMap<>(2);
    private final Object2IntOpenHashMap<@Nullable Object> byEquality = new Object2IntOpenHashMap<>(2);

    Values(List<@Nullable Object> range, UnaryOperator<@Nullable Object> toClone) {
        size = range.size();
        working = range;
        this.toClone = toClone;
        cloned = range.stream().map(toClone).toArray();

        byEquality.defaultReturnValue(-1);
    }

    void cloneAgain() {
        cloned = working.stream().map(toClone).toArray();
    }

    @Nullable
    Object working(int index) {
        return working.get(index);
    }

    @Nullable
    Object cloned(int index) {
        return cloned[index];
    }

    /** The number of a value of the working solution, or -1. */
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
            cloned = index < cloned.length ? cloned : Arrays.copyOf(cloned, 2 * index + 1);
            cloned[index] = toClone.apply(value);
        }
        return index;
    }
}
