package org.bmatching.sample;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What goes over HTTP. A request that cannot be right throws an IllegalArgumentException that names the cause. */
final class Messages {
    private static final int MAX_UNITS = 1_000_000;
    private static final long MAX_PRICE = 1_000_000_000;

    private Messages() {}

    record Problem(
            @Nullable Map<String, @Nullable Integer> stock,
            @Nullable List<@Nullable OrderMessage> orders) {
        Map<String, Order.Item> items() {
            Map<String, Order.Item> items = new HashMap<>();
            given(stock, "stock")
                    .forEach((name, units) -> items.put(name, new Order.Item(name, (int)
                            within(units, 0, MAX_UNITS, "the stock of \"" + name + "\""))));
            return items;
        }
    }

    record OrderMessage(
            @Nullable String name,
            @Nullable Long price,
            @Nullable Map<String, @Nullable Integer> items) {
        static OrderMessage of(Order order) {
            Map<String, @Nullable Integer> items = new LinkedHashMap<>();
            order.lines.forEach(line -> items.put(line.item().name(), line.units()));
            return new OrderMessage(order.name, order.price, items);
        }

        Order toOrder(Map<String, Order.Item> stock) {
            Order order = new Order();
            order.name = given(name, "the name of an order");
            String whose = " of order \"" + order.name + "\"";
            order.price = within(price, 0, MAX_PRICE, "the price" + whose);
            order.lines = given(items, "the field items" + whose).entrySet().stream()
                    .map(line -> new Order.Line(
                            given(stock.get(line.getKey()), "the stock of item \"" + line.getKey() + "\"" + whose),
                            (int) within(
                                    line.getValue(), 1, MAX_UNITS, "the count of \"" + line.getKey() + "\"" + whose)))
                    .toList();
            return order;
        }
    }

    /** The best plan so far. It is {@code open} until it is stopped. */
    record Plan(
            boolean open,
            int orders,
            long revenue,
            @Nullable Long bound,
            @Nullable Double gapPercent,
            List<OrderMessage> accepted) {
        static Plan of(Rentals rentals, boolean open) {
            List<Order> accepted =
                    rentals.orders.stream().filter(Order::isAccepted).toList();
            long revenue = accepted.stream().mapToLong(order -> order.price).sum();
            Long bound = rentals.bound();
            return new Plan(
                    open,
                    rentals.orders.size(),
                    revenue,
                    bound,
                    bound == null ? null : 100.0 * (double) (bound - revenue) / (double) Math.max(1, bound),
                    accepted.stream().map(OrderMessage::of).toList());
        }
    }

    static <T> T given(@Nullable T value, String what) {
        if (value == null) {
            throw new IllegalArgumentException(what + " is missing.");
        }
        return value;
    }

    private static long within(@Nullable Number value, long least, long most, String what) {
        long number = given(value, what).longValue();
        if (number < least || number > most) {
            throw new IllegalArgumentException(
                    what + " (" + number + ") must be between " + least + " and " + most + ".");
        }
        return number;
    }
}
