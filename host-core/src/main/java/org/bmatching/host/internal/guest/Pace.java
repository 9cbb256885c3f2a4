package org.bmatching.host.internal.guest;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.bmatching.host.internal.spi.HostMoves;
import org.jspecify.annotations.Nullable;

/**
 * The time by which the plugin plans its work. That is counted work, so that a seed repeats, until the termination shows
 * itself to be a time limit. No solver tells a selector its termination, but its gradient gives that away.
 */
public final class Pace {
    public static final long SLICE = 25_000_000;

    /** Code is compiled after it has run for about this long. Before that it seems slower than it is, by up to this over its age. */
    static final double WARM_UP = 2.5e9;

    /** What a pin visited counts as, and a move of the solver. */
    static final long NANOS_PER_WORK = 8;

    private static final long NANOS_PER_MOVE = 5000;

    /** A counted slice that takes this long is cut short, so that a slow lambda cannot hold up termination. */
    private static final long MAX_REAL_SLICE = 400_000_000;

    /** The same where the termination counts too. A cut changes the plan, so a busy machine must not cause one. */
    private static final long MAX_REPEATABLE_SLICE = 4_000_000_000L;

    /** Two gradients must be this far apart to be compared, and a time may be off by the second number. */
    private static final long MIN_MILLIS = 20;

    private static final double MILLIS_ERROR = 2.5;

    private final boolean repeatable;
    private boolean endsByCount;
    private long counted;
    private long origin;
    private long sliceEnd;
    private long realSliceEnd;
    private HostMoves.@Nullable Gradient earlier;
    private double limit = Double.POSITIVE_INFINITY;
    private double deadline = Double.POSITIVE_INFINITY;

    /** One that is {@code repeatable} never turns to the clock. */
    public Pace(boolean repeatable) {
        this.repeatable = repeatable;
    }

    boolean isClock() {
        return limit < Double.POSITIVE_INFINITY;
    }

    /** In nanoseconds. */
    long now() {
        return isClock() ? System.nanoTime() - origin : counted;
    }

    /** The time that the termination gives in all, and the part that is left. Both are infinite unless it is a time limit. */
    double limit() {
        return limit;
    }

    double remaining() {
        return Math.max(0, deadline - (double) now());
    }

    void charge(long work) {
        counted += NANOS_PER_WORK * work;
    }

    void chargeMoves(long moves) {
        counted += NANOS_PER_MOVE * moves;
    }

    void startSlice(long length) {
        sliceEnd = now() + length;
        realSliceEnd = System.nanoTime()
                + Math.max(length, repeatable || (endsByCount && !isClock()) ? MAX_REPEATABLE_SLICE : MAX_REAL_SLICE);
    }

    boolean isSliceOver() {
        long real = System.nanoTime();
        return real - realSliceEnd > 0 || (isClock() ? real - origin : counted) >= sliceEnd;
    }

    /** A test for the end of the slice that first charges what a counter of work has gained. */
    BooleanSupplier until(LongSupplier work) {
        long[] charged = {work.getAsLong()};
        return () -> {
            long done = work.getAsLong();
            charge(done - charged[0]);
            charged[0] = done;
            return isSliceOver();
        };
    }

    void observe(HostMoves.Gradient gradient) {
        endsByCount = gradient.value() == 0
                || gradient.counts().stream().anyMatch(count -> isShareOf(count, gradient.value()));
        if (repeatable || endsByCount || gradient.value() < 0) {
            return;
        }
        HostMoves.Gradient before = earlier;
        if (before == null || gradient.millis().get(0) - before.millis().get(0) >= MIN_MILLIS) {
            earlier = gradient;
            for (int i = 0; i < gradient.millis().size(); i++) {
                double millis = (double) gradient.millis().get(i) / gradient.value();
                boolean fits = before == null
                        ? i == 0 && gradient.atFirstScore()
                        : Math.abs(millis * before.value()
                                                - (double) before.millis().get(i))
                                        <= MILLIS_ERROR
                                && gradient.millis().get(i) - before.millis().get(i) >= MIN_MILLIS;
                if (fits) {
                    adopt(1e6 * millis, gradient.value());
                    return;
                }
            }
        }
    }

    /** Whether a gradient is exactly this count over some limit. */
    private static boolean isShareOf(long count, double gradient) {
        double limit = (double) count / gradient;
        return count > 0 && gradient > 0 && Math.abs(limit - Math.rint(limit)) < 1e-6;
    }

    private void adopt(double nanos, double gradient) {
        origin = isClock() ? origin : System.nanoTime() - counted;
        limit = nanos;
        deadline = (double) now() + (1 - gradient) * nanos;
    }
}
