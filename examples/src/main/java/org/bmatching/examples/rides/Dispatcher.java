package org.bmatching.examples.rides;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.api.solver.change.ProblemChangeDirector;
import org.optaplanner.core.config.solver.SolverConfig;

/** Plays a day against a running solver: in each wave rides are confirmed, riders cancel and new ones arrive. */
final class Dispatcher {
    private static final int WAVES = 3;
    /** The share of the requests that is known at the start. */
    private static final double KNOWN_AT_START = 0.7;
    /** One in this many of the waiting riders cancels in a wave. */
    private static final int CANCELLATION_RATE = 100;

    private final RidePlan day;
    private final PrintWriter out;
    private final Set<Request> cancelled = new HashSet<>();
    private final Random random = new Random(0);
    private final int lastRequest;

    Dispatcher(RidePlan day, PrintWriter out) {
        this.day = day;
        this.out = out;
        lastRequest = day.rides.stream().mapToInt(Dispatcher::latestRider).max().orElse(0);
    }

    RidePlan run(SolverConfig config, Duration time) {
        // As a daemon, the solver waits for the next change even when its plan is proven optimal.
        config.setDaemon(true);
        Solver<RidePlan> solver = SolverFactory.<RidePlan>create(config).buildSolver();
        RidePlan known = new RidePlan(
                day.rides.stream().filter(ride -> waveOf(ride) == 0).toList(), day.vehicles);
        CompletableFuture<RidePlan> plan =
                CompletableFuture.supplyAsync(() -> solver.solve(known), task -> new Thread(task).start());
        for (int wave = 1; wave <= WAVES + 1; wave++) {
            // A slow machine gets more time rather than a pile of changes.
            while (!plan.isDone() && !(solver.isSolving() && solver.isEveryProblemChangeProcessed())) {
                pause(plan, Duration.ofMillis(10));
            }
            pause(plan, time.dividedBy(WAVES + 1));
            int number = wave;
            if (wave <= WAVES) {
                solver.addProblemChange((working, director) -> applyWave(number, working, director));
            }
        }
        solver.terminateEarly();
        return plan.join();
    }

    private void applyWave(int wave, RidePlan plan, ProblemChangeDirector director) {
        int now = plan.rides.stream().mapToInt(ride -> ride.start).max().orElse(0) * wave / (WAVES + 2);
        List<Ride> due = plan.rides.stream()
                .filter(ride -> ride.isDriven() && !ride.confirmed && ride.start <= now)
                .toList();
        due.forEach(ride -> director.changeProblemProperty(ride, working -> working.confirmed = true));

        Set<Request> waiting = plan.rides.stream()
                .flatMap(ride -> ride.riders.stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        plan.rides.stream().filter(ride -> ride.confirmed).forEach(ride -> ride.riders.forEach(waiting::remove));
        waiting.removeIf(request -> random.nextInt(CANCELLATION_RATE) != 0);
        cancelled.addAll(waiting);
        plan.rides.stream()
                .filter(this::isCancelled)
                .toList()
                .forEach(ride -> director.removeEntity(ride, plan.rides::remove));

        List<Ride> arrived = day.rides.stream()
                .filter(ride -> waveOf(ride) == wave && !isCancelled(ride))
                .toList();
        arrived.forEach(ride -> director.addEntity(ride, plan.rides::add));
        out.printf(
                "Wave %d: %d rides confirmed, %d riders cancelled, %d possible rides arrived.%n",
                wave, due.size(), waiting.size(), arrived.size());
    }

    private boolean isCancelled(Ride ride) {
        return ride.riders.stream().anyMatch(cancelled::contains);
    }

    /** A ride becomes possible when the last of its riders has asked. */
    private int waveOf(Ride ride) {
        double late = (latestRider(ride) / (lastRequest + 1.0) - KNOWN_AT_START) / (1 - KNOWN_AT_START);
        return late < 0 ? 0 : 1 + (int) (late * WAVES);
    }

    private static int latestRider(Ride ride) {
        return ride.riders.stream().mapToInt(Request::number).max().orElse(0);
    }

    private static void pause(CompletableFuture<RidePlan> plan, Duration time) {
        plan.thenApply(done -> true)
                .completeOnTimeout(false, time.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
