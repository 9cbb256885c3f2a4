package org.bmatching.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One problem, with all its orders so far and its best plan. */
final class Job {
    private static final int MAX_ORDERS = 20_000;

    enum State {
        SOLVING,
        /** It has a proof, or its time is up. A further order starts it again. */
        FINISHED,
        STOPPED,
        FAILED
    }

    final Map<String, Order.Item> stock;

    /** The place of an order is its id. */
    final List<Messages.OrderMessage> orders = new ArrayList<>();

    /** So many of them came with the problem. */
    final int firstOrders;

    volatile Rentals best = new Rentals();
    volatile State state = State.SOLVING;

    /** The solver manager's id for its latest solve. */
    long run;

    Job(Messages.Problem problem) {
        stock = problem.items();
        Messages.given(problem.orders(), "orders").forEach(order -> add(Messages.given(order, "an order")));
        firstOrders = orders.size();
    }

    Order add(Messages.OrderMessage message) {
        if (orders.size() == MAX_ORDERS) {
            throw new IllegalArgumentException("a problem may have at most " + MAX_ORDERS + " orders.");
        }
        Order order = message.toOrder(orders.size(), stock);
        orders.add(message);
        return order;
    }

    /** All orders, with what the best plan has decided for them. */
    Rentals problem() {
        Rentals rentals = new Rentals();
        orders.forEach(message -> rentals.orders.add(message.toOrder(rentals.orders.size(), stock)));
        best.orders.forEach(order -> rentals.orders.get(order.id).accepted = order.accepted);
        return rentals;
    }
}
