package org.bmatching.internal.graph;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Runs the parts of a job side by side. Its threads are daemons that end when idle, so it needs no closing. */
public final class Workers {
    private static final long IDLE_SECONDS = 2;

    private final int count;
    private final ExecutorService pool = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), job -> {
                Thread thread = new Thread(job, "bmatching-worker");
                thread.setDaemon(true);
                return thread;
            });

    public Workers(int count) {
        this.count = count;
    }

    public int count() {
        return count;
    }

    /** Calls the part with each number below {@link #count}, part 0 on this thread, and waits for all. */
    public void run(IntConsumer part) {
        if (count == 1) {
            part.accept(0);
            return;
        }
        CompletableFuture<?>[] others = new CompletableFuture<?>[count - 1];
        for (int i = 1; i < count; i++) {
            int number = i;
            others[i - 1] = CompletableFuture.runAsync(() -> part.accept(number), pool);
        }
        try {
            part.accept(0);
        } finally {
            await(CompletableFuture.allOf(others));
        }
    }

    /** Starts a job on a further thread. */
    public CompletableFuture<Void> start(Runnable job) {
        return CompletableFuture.runAsync(job, pool);
    }

    /** Waits for a result, and throws what the job threw rather than a wrapper. */
    public static <T> T await(CompletableFuture<T> job) {
        try {
            return job.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Handles each item once, starting them in order, on whichever thread is free. */
    public <T> void forEach(List<T> items, Consumer<T> action) {
        AtomicInteger next = new AtomicInteger();
        run(worker -> {
            for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
                action.accept(items.get(i));
            }
        });
    }
}
