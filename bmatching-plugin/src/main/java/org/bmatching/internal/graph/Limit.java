package org.bmatching.internal.graph;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** When to give up: at a deadline, or once the caller cancels. Safe to ask from several threads. */
public final class Limit implements BooleanSupplier {
    private static final Duration FOREVER = Duration.ofDays(36_500);

    private final long deadline;
    private final BooleanSupplier cancelled;

    public Limit(Duration fromNow, BooleanSupplier cancelled) {
        deadline = System.nanoTime() + (fromNow.compareTo(FOREVER) < 0 ? fromNow : FOREVER).toNanos();
        this.cancelled = cancelled;
    }

    public static Limit none() {
        return new Limit(FOREVER, () -> false);
    }

    /** The same limit, which a further condition reaches too. */
    public Limit or(BooleanSupplier other) {
        return new Limit(
                Duration.ofNanos(deadline - System.nanoTime()), () -> cancelled.getAsBoolean() || other.getAsBoolean());
    }

    public double secondsLeft() {
        return Math.max(0, deadline - System.nanoTime()) / 1e9;
    }

    /** Whether the limit is reached. */
    @Override
    public boolean getAsBoolean() {
        return System.nanoTime() - deadline >= 0 || cancelled.getAsBoolean();
    }
}
