package org.bmatching.sample;

import java.util.LinkedHashMap;
import java.util.Map;
import org.optaplanner.core.api.solver.SolverManager;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** The problems that are being solved, and the latest that have ended. */
final class Jobs {
    /** As many as the solver manager runs side by side. */
    private static final int MAX_SOLVING = 4;

    private static final int MAX_KEPT = 50;

    private final SolverManager<Rentals, Long> manager;
    private final Map<String, Job> jobs = new LinkedHashMap<>();
    private long lastRun;

    Jobs(SolverManager<Rentals, Long> manager) {
        this.manager = manager;
    }

    synchronized long start(Messages.Problem problem) {
        Job job = new Job(problem);
        requireRoom();
        jobs.values().removeIf(old -> old.state != Job.State.SOLVING && old.run < lastRun - MAX_KEPT);
        solve(job);
        jobs.put(Long.toString(job.run), job);
        return job.run;
    }

    synchronized Messages.Plan plan(String id) {
        return Messages.Plan.of(find(id));
    }

    /** A running solver takes the order as a problem change. A finished one starts again from its plan. */
    @SuppressWarnings("FutureReturnValueIgnored") // The client sees the order arrive when it polls.
    synchronized void add(String id, Messages.OrderMessage message) {
        Job job = find(id);
        if (job.state == Job.State.FINISHED) {
            requireRoom();
            job.add(message);
            solve(job);
        } else if (job.state == Job.State.SOLVING) {
            Order order = job.add(message);
            try {
                manager.addProblemChange(
                        job.run, (working, director) -> director.addEntity(order, working.orders::add));
            } catch (IllegalStateException e) {
                LoggerFactory.getLogger(Jobs.class)
                        .debug("The solve has just ended, so the next one takes the order.", e);
            }
        } else {
            throw new ResponseStatusException(
                    HttpStatus.CONFLICT, "This problem was stopped, and takes no more orders.");
        }
    }

    void stop(String id) {
        long run;
        synchronized (this) {
            Job job = find(id);
            job.state = Job.State.STOPPED;
            run = job.run;
        }
        // It waits for the solver, whose last word needs the lock.
        manager.terminateEarly(run);
    }

    private void solve(Job job) {
        Rentals problem = job.problem();
        job.state = Job.State.SOLVING;
        job.run = ++lastRun;
        manager.solveAndListen(
                job.run, run -> problem, best -> job.best = best, best -> ended(job, best), (run, failure) -> {
                    job.state = Job.State.FAILED;
                    LoggerFactory.getLogger(Jobs.class).error("Solve {} failed.", run, failure);
                });
    }

    private synchronized void ended(Job job, Rentals best) {
        job.best = best;
        if (job.state == Job.State.SOLVING && best.orders.size() < job.orders.size()) {
            solve(job);
        } else if (job.state == Job.State.SOLVING) {
            job.state = Job.State.FINISHED;
        }
    }

    private void requireRoom() {
        if (jobs.values().stream().filter(job -> job.state == Job.State.SOLVING).count() >= MAX_SOLVING) {
            throw new ResponseStatusException(
                    HttpStatus.TOO_MANY_REQUESTS,
                    MAX_SOLVING + " problems are being solved. Try again in half a minute.");
        }
    }

    private Job find(String id) {
        Job job = jobs.get(id);
        if (job == null) {
            throw new ResponseStatusException(
                    HttpStatus.NOT_FOUND, "There is no such problem. Maybe the service was restarted.");
        }
        return job;
    }
}
