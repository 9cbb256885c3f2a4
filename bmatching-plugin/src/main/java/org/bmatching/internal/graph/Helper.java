package org.bmatching.internal.graph;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** Runs jobs in turn on one thread, which lingers for the next, since waking a thread takes as long as a small job. */
final class Helper {
    private static final long LINGER_NANOS = 2_000_000;

    /** A shorter wait is that between two passes of one loop, which a chore would only hold up. */
    private static final long CHORE_NANOS = 600_000;

    private final Executor pool;
    private final BooleanSupplier chore;
    private final Queue<Runnable> jobs = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean awake = new AtomicBoolean();

    Helper(Executor pool, BooleanSupplier chore) {
        this.pool = pool;
        this.chore = chore;
    }

    /**
     * Waits for a condition without sleeping, as long as the chore has work and a moment more, and says whether it came. Other
     * threads may have the core meanwhile.
     */
    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield: the JIT compiler needs the core.
    static boolean lingerFor(BooleanSupplier condition, BooleanSupplier chore) {
        long start = System.nanoTime();
        for (long busy = start; !condition.getAsBoolean(); ) {
            long now = System.nanoTime();
            if (now - start > CHORE_NANOS && chore.getAsBoolean()) {
                busy = System.nanoTime();
            } else if (now - busy > LINGER_NANOS) {
                return false;
            } else {
                Thread.yield();
            }
        }
        return true;
    }

    /** The job must not throw. */
    void offer(Runnable job) {
        jobs.add(job);
        wake();
    }

    /** Takes a job back, and says whether that was in time. */
    boolean withdraw(Runnable job) {
        return jobs.remove(job);
    }

    void wake() {
        if (awake.compareAndSet(false, true)) {
            pool.execute(this::serve);
        }
    }

    private void serve() {
        while (lingerFor(() -> !jobs.isEmpty(), chore)) {
            Runnable job = jobs.poll();
            if (job != null) {
                job.run();
            }
        }
        awake.set(false);
        if (!jobs.isEmpty()) {
            wake();
        }
    }
}
