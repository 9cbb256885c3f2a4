package org.bmatching.host.internal.guest;

import org.bmatching.host.internal.proof.PooledBound;
import org.bmatching.host.internal.search.BestScores;
import org.bmatching.host.internal.time.TimeAllocator;
import org.jspecify.annotations.Nullable;

/** Takes turns for what only a bound needs: the tests of the graph, and the pools where the graph may not give the best one. */
record BoundSearch(LinearSearch linear, PooledBound pooled, BestScores scores) implements SearchArm {
    /** The least that reading an option into the pools and having it scored takes. */
    private static final double NANOS_PER_OPTION = 10_000;

    @Override
    public @Nullable Offer run(Turn turn) {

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
            return linear.hasEnded() ? TimeAllocator.Role.EXACT : TimeAllocator.Role.AUDIT;
        }
        boolean isInReach = pooled.work() > 0
                || TimeAllocator.affords(TimeAllocator.Role.AUDIT, NANOS_PER_OPTION * (double) linear.size, remaining);
        return pooled.isFinished() || linear.mayBeExact() || !isInReach
                ? TimeAllocator.Role.IDLE
                : pooled.isWeak(scores.best()) ? TimeAllocator.Role.BOUND : TimeAllocator.Role.AUDIT;
    }

    @Override
    public boolean hasResult() {
        return false;
    }
}
