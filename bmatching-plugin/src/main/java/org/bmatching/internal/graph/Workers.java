package org.bmatching.internal.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Runs the parts of a job side by side. Its threads are daemons that end when idle, so it needs no closing. */
public final class Workers {
    /** Runs everything on the calling thread. */
    public static final Workers ALONE = new Workers(1);

    private static final long IDLE_SECONDS = 2;

    private final int count;
    private final ExecutorService pool = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), job -> {
                Thread thread = new Thread(job, "bmatching-worker");
                thread.setDaemon(true);
                return thread;
            });
    private final List<Helper> helpers;
    private volatile BooleanSupplier chore = () -> false;

    public Workers(int count) {
        this.count = count;
        helpers = Stream.generate(() -> new Helper(pool, this::doChore))
                .limit(count - 1L)
                .toList();
    }

    public int count() {
        return count;
    }

    /** Calls the part with each number below {@link #count}, and waits for all. */
    public void run(IntConsumer part) {
        run(count, part);
    }

    /**
     * The same for any number of parts. Part 0 runs on this thread, as does any that no other has begun by then, so parts must
     * not wait for each other.
     */
    public void run(int parts, IntConsumer part) {
        if (count == 1 || parts == 1) {
            for (int i = 0; i < parts; i++) {
                part.accept(i);
            }
            return;
        }
        CompletableFuture<?>[] ends = new CompletableFuture<?>[parts];
        Runnable[] jobs = new Runnable[parts];
        for (int i = 0; i < parts; i++) {
            int number = i;
            ends[i] = CompletableFuture.runAsync(() -> part.accept(number), job -> jobs[number] = job);
            if (i > 0) {
                helperOf(i).offer(jobs[i]);
            }
        }
        for (int i = 0; i < parts; i++) {
            if (i == 0 || helperOf(i).withdraw(jobs[i])) {
                jobs[i].run();
            }
        }
        CompletableFuture<Void> end = CompletableFuture.allOf(ends);
        Helper.lingerFor(end::isDone, this::doChore);
        await(end);
    }

    /** Always the same, so that a part of a loop finds its data in that core's cache. */
    private Helper helperOf(int part) {
        return helpers.get((part - 1) % helpers.size());
    }

    /**
     * Runs a job on this thread. Until it ends, threads with nothing else to do call the chore, which does a little work, says whether
     * there was any, and must not throw.
     */
    public void withChore(BooleanSupplier idleWork, Runnable job) {
        if (count == 1) {
            job.run();
            return;
        }
        chore = idleWork;
        try {
            helpers.forEach(Helper::wake);
            job.run();
        } finally {
            chore = () -> false;
        }
    }

    private boolean doChore() {
        return chore.getAsBoolean();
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

    /** Shares of about equal size, at most one for each thread, that do not depend on timing. Each has its small items first. */
    public <T> List<List<T>> deal(List<T> items, ToLongFunction<T> size) {
        List<List<T>> shares = Stream.<List<T>>generate(ArrayList::new)
                .limit(Math.min(count, items.size()))
                .toList();
        long[] total = new long[shares.size()];
        List<T> rising = items.stream().sorted(Comparator.comparingLong(size)).toList();
        for (int i = rising.size() - 1; i >= 0; i--) {
            int least = 0;
            for (int s = 1; s < total.length; s++) {
                least = total[s] < total[least] ? s : least;
            }
            shares.get(least).add(rising.get(i));
            total[least] += size.applyAsLong(rising.get(i));
        }
        shares.forEach(Collections::reverse);
        return shares;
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
