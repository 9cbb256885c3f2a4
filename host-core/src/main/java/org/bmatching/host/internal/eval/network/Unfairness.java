package org.bmatching.host.internal.eval.network;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.bmatching.host.internal.eval.CostMemo;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.HeapBudget;
import org.jspecify.annotations.Nullable;

/**
 * The cost of a load balance. Its unfairness follows from the number of items, the sum of their loads and the sum of the squares, so the
 * cost is remembered by those three, which spares the collector its root in decimals. A cost that looks at the loads themselves is not.
 */
final class Unfairness {
    /** Odd numbers that make one hash of the three sums. */
    private static final long PER_LOAD = 0x9E3779B97F4A7C15L;

    private static final long PER_ITEM = 0xC2B2AE3D27D4EB4FL;
    private static final int BYTES_PER_ITEM = 100;

    private final List<Lambda> mappers;
    private final HeapBudget.Lease heap;
    private final Map<@Nullable Object, Item> items = new HashMap<>();
    private final CostMemo memo;
    private long hash;

    /** Whether the three sums have turned out not to tell the cost. */
    private boolean isOff;

    private static final class Item {
        final long initial;
        long load;
        int members;

        Item(long initial) {
            this.initial = initial;
            load = initial;
        }

        long hash() {
            return members == 0 ? 0 : load * load + PER_LOAD * load + PER_ITEM;
        }
    }

    /** What one tuple adds to an item. */
    interface Share {
        void move(int sign);
    }

    Unfairness(Collector collector, HeapBudget.Lease heap) {
        this.heap = heap;
        mappers = collector.mappers();
        memo = new CostMemo(heap);
    }

    Share shareOf(@Nullable Object[] tuple) {
        long amount = ((Number) requireNonNull(mappers.get(1).call(tuple))).longValue();
        long initial = ((Number) requireNonNull(mappers.get(2).call(tuple))).longValue();
        Item item = items.computeIfAbsent(mappers.get(0).call(tuple), any -> {
            Unreadable.require(heap, BYTES_PER_ITEM);
            return new Item(initial);
        });
        isOff |= item.initial != initial;
        return sign -> {
            hash -= item.hash();
            item.load += sign * amount;
            item.members += sign;
            hash += item.hash();
        };
    }

    /** The supplier runs the collector, and gives a tuple that ends in its result. */
    double cost(Supplier<@Nullable Object[]> collected, Outlet end) {
        double cost = isOff ? Double.NaN : memo.get(hash);
        if (Double.isNaN(cost)) {
            @Nullable Object[] tuple = collected.get();
            if (!isOff) {
                tuple[tuple.length - 1] = watched(requireNonNull(tuple[tuple.length - 1]));
            }
            cost = end.cost(tuple);
            memo.put(hash, cost);
        }
        return cost;
    }

    private Object watched(Object balance) {
        return Proxy.newProxyInstance(
                balance.getClass().getClassLoader(), balance.getClass().getInterfaces(), (proxy, method, arguments) -> {
                    isOff |= !method.getName().equals("unfairness");
                    return method.invoke(balance, arguments);
                });
    }
}
