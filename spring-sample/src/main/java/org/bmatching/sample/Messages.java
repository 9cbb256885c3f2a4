package org.bmatching.sample;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
            Map<String, Order.Item> items = new LinkedHashMap<>();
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

        Order toOrder(int id, Map<String, Order.Item> stock) {
            Order order = new Order();
            order.id = id;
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

    /** An order that came after the start. It is neither accepted nor declined until the solver has seen it. */
    record Added(OrderMessage order, @Nullable Boolean accepted) {}

    record Stock(String item, int units, long rented) {}

    /** The best plan so far. It is {@code open} for orders until it is stopped. */
    record Plan(
            Job.State state,
            boolean open,
            int orders,
            long revenue,
            @Nullable Long bound,
            @Nullable Double gapPercent,
            List<OrderMessage> accepted,
            List<Added> added,
            List<Stock> stock) {
        static Plan of(Job job) {
            Job.State state = job.state;
            Rentals rentals = job.best;
            Map<Integer, @Nullable Boolean> decided = new HashMap<>();
            rentals.orders.forEach(order -> decided.put(order.id, order.accepted));
            List<Order> accepted =
                    rentals.orders.stream().filter(Order::isAccepted).toList();
            long revenue = accepted.stream().mapToLong(order -> order.price).sum();
            Long bound = rentals.bound();
            Map<Order.Item, Long> rented = accepted.stream()
                    .flatMap(order -> order.lines.stream())
                    .collect(Collectors.groupingBy(Order.Line::item, Collectors.summingLong(Order.Line::units)));
            return new Plan(
                    state,
                    state == Job.State.SOLVING || state == Job.State.FINISHED,
                    rentals.orders.size(),
                    revenue,
                    bound,
                    bound == null ? null : 100.0 * (double) (bound - revenue) / (double) Math.max(1, bound),
                    accepted.stream().map(OrderMessage::of).toList(),
                    IntStream.range(job.firstOrders, job.orders.size())
                            .mapToObj(id -> new Added(job.orders.get(id), decided.get(id)))
                            .toList(),
                    job.stock.values().stream()
                            .map(item -> new Stock(item.name(), item.stock(), rented.getOrDefault(item, 0L)))
                            .toList());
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
