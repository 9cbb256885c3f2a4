package org.bmatching.sample;

import java.util.LinkedHashMap;
import java.util.Map;
import org.optaplanner.core.api.solver.SolverManager;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** The problems that are being solved, and the latest that were stopped. */
final class Jobs {
    /** As many as the solver manager runs side by side. */
    private static final int MAX_OPEN = 4;

    private static final int MAX_KEPT = 50;
    private static final int MAX_ORDERS = 20_000;

    private final SolverManager<Rentals, Long> manager;
    private final Map<Long, Job> jobs = new LinkedHashMap<>();
    private long lastId;

    private static final class Job {
        final Map<String, Order.Item> stock;
        volatile Rentals best = new Rentals();
        volatile boolean open = true;
        int orders;

        Job(Map<String, Order.Item> stock) {
            this.stock = stock;
        }
    }

    Jobs(SolverManager<Rentals, Long> manager) {
        this.manager = manager;
    }

    synchronized long start(Messages.Problem problem) {
        Job job = new Job(problem.items());
        Rentals rentals = new Rentals();
        Messages.given(problem.orders(), "orders")
                .forEach(order -> rentals.orders.add(counted(job, Messages.given(order, "an order"))));
        if (jobs.values().stream().filter(other -> other.open).count() >= MAX_OPEN) {
            throw new ResponseStatusException(
                    HttpStatus.TOO_MANY_REQUESTS, MAX_OPEN + " problems are open. Stop one first.");
        }
        jobs.entrySet().removeIf(old -> !old.getValue().open && old.getKey() < lastId - MAX_KEPT);
        jobs.put(++lastId, job);
        manager.solveAndListen(lastId, id -> rentals, best -> job.best = best, (id, failure) -> {
            job.open = false;
            LoggerFactory.getLogger(Jobs.class).error("Problem {} failed.", id, failure);
        });
        return lastId;
    }

    synchronized Messages.Plan plan(long id) {
        return Messages.Plan.of(find(id).best, find(id).open);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The client sees the order arrive when it polls.
    synchronized void add(long id, Messages.OrderMessage message) {
        Job job = find(id);
        if (!job.open) {
            throw new ResponseStatusException(HttpStatus.CONFLICT, "Problem " + id + " was stopped.");
        }
        Order order = counted(job, message);
        manager.addProblemChange(id, (working, director) -> director.addEntity(order, working.orders::add));
    }

    synchronized void stop(long id) {
        find(id).open = false;
        manager.terminateEarly(id);
    }

    private static Order counted(Job job, Messages.OrderMessage message) {
        Order order = message.toOrder(job.stock);
        if (job.orders == MAX_ORDERS) {
            throw new IllegalArgumentException("a problem may have at most " + MAX_ORDERS + " orders.");
        }
        order.id = job.orders++;
        return order;
    }

    private Job find(long id) {
        Job job = jobs.get(id);
        if (job == null) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no problem " + id + ".");
        }
        return job;
    }
}
