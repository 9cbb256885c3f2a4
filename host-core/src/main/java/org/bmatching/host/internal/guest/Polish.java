package org.bmatching.host.internal.guest;

import java.util.function.BooleanSupplier;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.time.WorkClock;

/**
 * Short, cool rounds on the best plan, which interrupt a long round while that is too hot to give new ones. Quenching the long round's own
 * plan instead hardly ever beats the best.
 */
final class Polish {
    /** One is due once a round has been silent for this part of its length, and for the second number of nanoseconds. */
    private static final double SILENCE = 1.0 / 8;

    private static final double LEAST_SILENCE = 5e8;

    /** It takes this part of the time that the silence has lasted. */
    private static final double PART = 1.0 / 16;

    private static final double HEAT = 0.5;

    final Round round;

    private double silence;
    private double left;
    private Runnable resume = () -> {};

    Polish(CostModel model, long seed) {
        round = new Round(model, seed);
    }

    /** Hears of a slice of the long round, whose whole length is given too, and says whether it is time to {@link #begin}. */
    boolean isDueAfter(double slice, boolean hasGained, double length) {
        silence = hasGained ? 0 : silence + slice;
        return silence > Math.max(LEAST_SILENCE, SILENCE * length);
    }

    /** Takes the model from an annealing that weighs so many moves in a nanosecond. */
    void begin(Annealing interrupted, int[] best, double speed, double[] proven) {
        resume = interrupted.suspend();
        left = PART * silence;
        silence = 0;
        round.begin(best, HEAT, speed * left, proven);
    }

    /** Works for a slice, and at its end gives the model back. Call it within a loan. */
    void advance(WorkClock clock, BooleanSupplier isSliceOver) {
        long start = clock.now();
        round.cool(clock, isSliceOver, left);
        left -= (double) (clock.now() - start);
        if (round.isOver()) {
            resume.run();
        }
    }
}
