package org.bmatching.host.internal.time;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * The time by which the plugin plans its work, in nanoseconds. It starts as counted work, so that a seed repeats, and goes by the
 * machine's clock once it is told that the termination does.
 */
public final class WorkClock {
    /** How long the plugin works at a time, at least. The solver looks at its termination between two slices. */
    public static final long SLICE = 25_000_000;

    /** What a pin visited counts as, and a move of the solver. */
    public static final long NANOS_PER_WORK = 8;

    private static final long NANOS_PER_MOVE = 5000;

    /** A counted slice is cut short after this long. That changes the plan, so a busy machine must not cause it. */
    private static final long MAX_REAL_SLICE = 4_000_000_000L;

    private final LongSupplier machine;
    private boolean isReal;
    private long counted;
    private long origin;
    private long sliceEnd;
    private long realSliceEnd;

    /** The first and the last look at whether the slice is over; the first is negative until there is one. */
    private long firstLook;

    private long lastLook;

    public WorkClock(LongSupplier machine) {
        this.machine = machine;
    }

    /** From now on it goes by the machine's clock. */
    public void goReal() {
        origin = isReal ? origin : machine.getAsLong() - counted;
        isReal = true;
    }

    public boolean isReal() {
        return isReal;
    }

    public long now() {
        return isReal ? machine.getAsLong() - origin : counted;
    }

    public void charge(long work) {
        counted += NANOS_PER_WORK * work;
    }

    public void chargeMoves(long moves) {
        counted += NANOS_PER_MOVE * moves;
    }

    public void startSlice(long length) {
        sliceEnd = now() + length;
        firstLook = -1;
        realSliceEnd = machine.getAsLong() + MAX_REAL_SLICE;
    }

    public boolean isSliceOver() {
        lastLook = now();
        firstLook = firstLook < 0 ? lastLook : firstLook;
        return lastLook >= sliceEnd || (!isReal && machine.getAsLong() - realSliceEnd > 0);
    }

    /** How much of a turn of this length went by before its first look and after its last, which a longer slice would need only once too. */
    public long overheadOf(long turn) {
        return firstLook < 0 ? 0 : turn - (lastLook - firstLook);
    }

    /** A test for the end of the slice that first charges what a counter of work has gained. */
    public BooleanSupplier until(LongSupplier work) {
        long[] charged = {work.getAsLong()};
        return () -> {
            long done = work.getAsLong();
            charge(done - charged[0]);
            charged[0] = done;
            return isSliceOver();
        };
    }
}
