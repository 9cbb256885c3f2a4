package org.bmatching.host.internal.guest;

import org.bmatching.host.internal.proof.PooledBound;
import org.jspecify.annotations.Nullable;

/** Takes turns for a {@link PooledBound}, once the plugin has gained and unless the graph gives the best bound. It offers no plan. */
record BoundSearch(PooledBound bound, LinearSearch linear, CostSearch costs) implements Contender {
    private static final double CLAIM = 1.5;
    private static final double EARLY_CLAIM = 0.05;

    @Override
    public @Nullable Offer run(Turn turn) {
        bound.advance(turn.pace().until(bound::work));
        return null;
    }

    @Override
    public double claim(boolean hasLed) {
        return !hasLed || bound.isFinished() || linear.mayBeExact() ? 0 : costs.isStarting() ? EARLY_CLAIM : CLAIM;
    }

    @Override
    public boolean isPreparing() {
        return claim(true) > 0;
    }
}
