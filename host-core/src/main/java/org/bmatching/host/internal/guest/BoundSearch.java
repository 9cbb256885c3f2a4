package org.bmatching.host.internal.guest;

import org.bmatching.host.internal.proof.PooledBound;
import org.bmatching.host.internal.time.TimeAllocator;
import org.bmatching.host.internal.time.WorkClock;
import org.jspecify.annotations.Nullable;

/** Takes turns for what only a bound needs: the tests of the graph, and the pools where the graph may not give the best one. */
record BoundSearch(LinearSearch linear, PooledBound pooled) implements SearchArm {
    @Override
    public @Nullable Offer run(Turn turn) {
        // An audit writes a whole plan before it starts.
        turn.clock().startSlice(4 * WorkClock.SLICE);
        if (linear.needsTest()) {
            linear.test(turn.clock());
        } else {
            pooled.advance(turn.clock().until(pooled::work));
        }
        return null;
    }

    /** Once the engine has ended on the whole score, nothing is left to gain but its proof. */
    @Override
    public TimeAllocator.Role role(double remaining) {
        if (linear.needsTest()) {
            return linear.hasEnded() ? TimeAllocator.Role.EXACT : TimeAllocator.Role.BOUND;
        }
        return pooled.isFinished() || linear.mayBeExact() ? TimeAllocator.Role.IDLE : TimeAllocator.Role.BOUND;
    }

    @Override
    public boolean hasResult() {
        return false;
    }
}
