package org.bmatching.host.internal.guest;

import java.util.function.BooleanSupplier;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.time.WorkClock;

/** An annealing with its place in the present round, which it spreads over the time that it is given. */
final class Round {
    /** A round without heat ends after at most this many moves for each slot. */
    private static final int DESCENT_MOVES = 100;

    final Annealing annealing;

    /** From 0 to 1. It is 1 between rounds. */
    double progress = 1;

    private final CostModel model;
    private boolean isDescent;

    Round(CostModel model, long seed) {
        this.model = model;
        annealing = new Annealing(model, seed);
    }

    boolean isOver() {
        return progress >= 1;
    }

    /** Whether it has a best plan with known totals. */
    boolean hasBest() {
        return annealing.isUnderWay() && annealing.bestTotals()[0] > Double.NEGATIVE_INFINITY;
    }

    boolean beats(Points score) {
        return hasBest() && Annealing.compare(annealing.bestTotals(), score.toDoubles()) > 0;
    }

    void begin(int[] plan, double heat, double expectedMoves, double[] proven) {
        annealing.begin(plan, heat, expectedMoves, proven);
        isDescent = heat == 0;
        progress = 0;
    }

    /** Anneals until the slice is over, at the pace at which the rest of the round takes a budget of nanoseconds. Call it within a loan. */
    void cool(WorkClock clock, BooleanSupplier isSliceOver, double budget) {
        long start = clock.now();
        double before = progress;
        for (boolean over = false; !over && !isOver(); ) {
            annealing.advance(progress);
            over = isSliceOver.getAsBoolean();
            double byMoves =
                    isDescent ? (double) annealing.evaluated() / DESCENT_MOVES / model.slots.movable.length : 0;
            double byTime =
                    before + (1 - before) * (double) (clock.now() - start) / Math.max(budget, WorkClock.SLICE / 2.0);
            progress = !annealing.isUnderWay() ? before : annealing.isFinished() ? 1 : Math.max(byMoves, byTime);
        }
    }
}
