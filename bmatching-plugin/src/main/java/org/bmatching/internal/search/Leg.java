package org.bmatching.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.bmatching.internal.graph.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One thread's part of an {@link Outing}. Idle threads may walk ahead, but that counts only when the schedule grants the work, so the
 * outcome does not depend on timing.
 */
public final class Leg {
    /** The work of one stride: little, so that a thread soon notices a more urgent job. */
    private static final long STRIDE = 10_000;

    private final Supplier<Route> plan;
    private final ReentrantLock lock = new ReentrantLock();
    private final CompletableFuture<Boolean> end = new CompletableFuture<>();
    private final AtomicLong walked = new AtomicLong();
    private @Nullable Route route;
    private long granted;

    /** A walk, and how its result goes into a matching of the whole graph. */
    record Route(Walk walk, BiConsumer<boolean[], boolean[]> write) {
        /** For a walk whose result decides on all edges. */
        static Route whole(Walk walk, UnaryOperator<boolean[]> lift) {
            return new Route(walk, (found, whole) -> System.arraycopy(lift.apply(found), 0, whole, 0, whole.length));
        }
    }

    Leg(Supplier<Route> plan) {
        this.plan = plan;
    }

    /** Lets it go on for this much work, and returns how much of that it needed. Throws what the walk threw. */
    public long grant(long work) {
        long before = granted;
        lock.lock();
        try {
            while (!end.isDone() && walked.get() < before + work) {
                stride();
            }
        } finally {
            lock.unlock();
        }
        if (end.isCompletedExceptionally()) {
            Workers.await(end);
        }
        granted = Math.min(before + work, walked.get());
        return granted - before;
    }

    /** Takes a stride unless the walk has ended or another thread has it, and says whether it did. */
    public boolean walkAhead() {
        if (end.isDone() || lock.hasQueuedThreads() || !lock.tryLock()) {
            return false;
        }
        try {
            if (!end.isDone()) {
                stride();
            }
            return true;
        } finally {
            lock.unlock();
        }
    }

    /** Even one that fails counts as work, so that a leg is never over before it is granted that. */
    private void stride() {
        walked.incrementAndGet();
        try {
            if (route == null) {
                route = plan.get();
            }
            walked.addAndGet(route.walk.advance(STRIDE));
            if (route.walk.isFinished()) {
                end.complete(true);
            }
        } catch (RuntimeException | Error e) {
            end.completeExceptionally(e);
        }
    }

    /** Whether it has ended within the work that was granted. */
    public boolean isOver() {
        return end.isDone() && walked.get() <= granted;
    }

    public boolean hasBegun() {
        return granted > 0;
    }

    void writeTo(boolean[] whole) {
        Route own = requireNonNull(route);
        own.write.accept(own.walk.result(), whole);
    }
}
