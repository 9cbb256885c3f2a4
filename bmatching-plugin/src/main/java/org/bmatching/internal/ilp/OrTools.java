package org.bmatching.internal.ilp;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.bmatching.api.IlpBackend;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Workers;

/**
 * The way into OR-Tools. Native solvers overrun their limits and HiGHS cannot be interrupted, so each solve runs on a
 * daemon thread that is left behind when the limit comes. It then ends at its own time limit.
 */
public final class OrTools {
    /**
     * Up to this weight or demand, the integrality tolerance of a floating-point solver is far below one unit of weight. Above
     * it only CP-SAT, which computes in integers, may prove anything.
     */
    public static final long MAX_FLOAT_WEIGHT = 1 << 20;

    private static final long POLL_MILLIS = 20;
    /** How long a solver that was told to stop may take to hand over what it has. */
    private static final long GRACE_MILLIS = 300;

    private static boolean loaded;

    private OrTools() {}

    /** One native solve. */
    interface Job {
        Outcome run(double seconds);

        void interrupt();
    }

    static Outcome solve(IlpBackend backend, Graph graph, boolean[] start, Limit limit) {
        load();
        boolean huge = Arrays.stream(graph.weight).anyMatch(w -> Math.abs(w) > MAX_FLOAT_WEIGHT)
                || IntStream.range(0, graph.vertexCount).anyMatch(v -> graph.largestDemand(v) > MAX_FLOAT_WEIGHT);
        // Only a solver that computes in integers may say that there is no plan.
        Job job = huge || !graph.isFeasible(start) || backend == IlpBackend.CP_SAT
                ? new CpSatJob(graph, start)
                : new MipJob(backend, graph, start, true);
        CompletableFuture<Outcome> outcome = CompletableFuture.supplyAsync(() -> job.run(limit.secondsLeft()), task -> {
            Thread thread = new Thread(task, "bmatching-ilp");
            thread.setDaemon(true);
            thread.start();
        });
        while (!outcome.isDone() && !limit.getAsBoolean()) {
            pause(outcome, POLL_MILLIS);
        }
        if (!outcome.isDone()) {
            interruptUntilDone(job, outcome);
            pause(outcome, GRACE_MILLIS);
        }
        return outcome.isDone() ? Workers.await(outcome) : Outcome.unsolved(graph, start);
    }

    /** A native solver that has not quite started misses the request, so it is repeated. */
    private static void interruptUntilDone(Job job, CompletableFuture<Outcome> outcome) {
        if (!outcome.isDone()) {
            job.interrupt();
            CompletableFuture.delayedExecutor(POLL_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(() -> interruptUntilDone(job, outcome));
        }
    }

    private static void pause(CompletableFuture<Outcome> outcome, long millis) {
        outcome.handle((result, failure) -> true)
                .completeOnTimeout(false, millis, TimeUnit.MILLISECONDS)
                .join();
    }

    static synchronized void load() {
        if (!loaded) {
            try {
                Loader.loadNativeLibraries();
                // The loader can swallow a failure, so make one native call.
                MPSolver.infinity();
            } catch (RuntimeException e) {
                throw Ilp.Unavailable.natives(e);
            }
            loaded = true;
        }
    }
}
