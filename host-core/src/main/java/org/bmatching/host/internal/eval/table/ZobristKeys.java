package org.bmatching.host.internal.eval.table;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Gives tuples random numbers, and the same one to those that no collector can tell apart, such as two shifts of one day in a
 * run of days. Those leave empty containers in the same state. A tuple is collected twice, to see which objects are new.
 */
final class ZobristKeys {
    private static final int MAX_PARTS = 400;

    /** It gives up if it has seen this many states, and more than half of the tuples had a new one. */
    private static final int PATIENCE = 2000;

    private static final int WORK_PER_PART = 6;

    private final List<Collector> collectors;
    private final Domain domain;
    private final PlanState plan;
    private final Object2LongOpenHashMap<List<@Nullable Object>> numbers = new Object2LongOpenHashMap<>();
    private final IdentityHashMap<Object, Integer> seen = new IdentityHashMap<>();
    private final List<@Nullable Object> state = new ArrayList<>();
    private long made;
    private long asked;
    private long unique;

    /** An object that was there before, which only its identity tells from others. */
    private record Old(Object object) {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(@Nullable Object other) {
            return other instanceof Old that && object == that.object;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(object);
        }
    }

    /** A new object that is reached again, by its place in the state. */
    private record Again(int place) {}

    ZobristKeys(List<Collector> collectors, PlanState plan) {
        this.collectors = collectors;
        this.plan = plan;
        domain = plan.host().domain();
    }

    /** Looking for equals pays only for a key that {@code isKept}. */
    long keyOf(@Nullable Object[] tuple, boolean isKept) {
        if (!isKept || (made > PATIENCE && 2 * made > asked)) {
            return HashCommon.murmurHash3(--unique);
        }
        asked++;
        state.clear();
        seen.clear();
        boolean isKnown = collectors.stream().allMatch(one -> describe(collect(one, tuple), collect(one, tuple)));
        plan.work += (long) WORK_PER_PART * state.size();
        long number = isKnown ? numbers.getLong(state) : 0;
        if (number == 0) {
            number = HashCommon.murmurHash3(++made);
            if (isKnown) {
                numbers.put(new ArrayList<>(state), number);
            }
        }
        return number;
    }

    private static Object collect(Collector collector, @Nullable Object[] tuple) {
        Object container = collector.start();
        collector.add(container, tuple);
        return container;
    }

    /** Adds an object to the state, given its twin from the second run. Says whether all of it could be seen, and none can change. */
    @SuppressWarnings("ReferenceEquality")
    private boolean describe(@Nullable Object one, @Nullable Object twin) {
        if (one == null || twin == null) {
            return one == twin && state.add(null);
        }
        Class<?> type = one.getClass();
        if (type != twin.getClass() || domain.find(type) != null || state.size() > MAX_PARTS) {
            return false;
        }
        boolean holdsOthers =
                type.isArray() || !Structure.isJdk(type) || one instanceof Collection || one instanceof Map;
        if (!holdsOthers) {
            boolean isLeaf =
                    one instanceof Number || one instanceof String || one instanceof Boolean || one instanceof Temporal;
            return one.equals(twin)
                    && (isLeaf || Structure.contentOf(one).findAny().isEmpty())
                    && state.add(one);
        } else if (one == twin) {
            return state.add(new Old(one));
        } else if (seen.containsKey(one)) {
            return state.add(new Again(seen.get(one)));
        }
        seen.put(one, state.size());
        Object[] parts = partsOf(one);
        Object[] twins = partsOf(twin);
        boolean isKnown =
                parts.length == twins.length && (Structure.isJdk(type) || type.isArray() || Structure.showsAll(type));
        state.add(type);
        state.add(parts.length);
        for (int i = 0; isKnown && i < parts.length; i++) {
            isKnown = describe(parts[i], twins[i]);
        }
        return isKnown;
    }

    private static Object[] partsOf(Object any) {
        if (any.getClass().isArray()) {
            Object[] items = new Object[Array.getLength(any)];
            Arrays.setAll(items, i -> Array.get(any, i));
            return items;
        }
        List<Field> fields = Structure.fieldsOf(any.getClass());
        if (Structure.isJdk(any.getClass())) {
            return fields.isEmpty() && any instanceof Collection<?> items
                    ? items.toArray()
                    : Structure.contentOf(any).toArray();
        }
        Object[] values = new Object[fields.size()];
        Arrays.setAll(values, i -> Structure.read(fields.get(i), any));
        return values;
    }
}
