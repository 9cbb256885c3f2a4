package org.bmatching.host.internal.costs;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives up on a move once the evaluators that are left are unlikely to save it. It learns how much they can gain from the moves
 * that are weighed to the end. A mistake only loses a move.
 */
public final class Cutoff {
    /** The first moves, and one in so many later ones, are weighed to the end whatever they lose. */
    private static final int LESSONS = 24;

    private static final int LESSON_INTERVAL = 128;

    /** A gain that was seen once is forgotten at this rate. */
    private static final double MEMORY = 0.995;

    private final double[] gains;
    private final double[] energies;

    private final int interval;
    private @Nullable Cutoff early;
    private int moves;

    Cutoff(int evaluators) {
        this(evaluators, LESSON_INTERVAL);
    }

    private Cutoff(int evaluators, int interval) {
        this.interval = interval;

        gains = new double[evaluators];
        energies = new double[evaluators];
    }

    /** The same for the {@link DeltaFilter}, whose moves are so much cheaper that lessons must be rarer. */
    Cutoff early() {
        early = early == null ? new Cutoff(gains.length, 8 * interval) : early;
        return early;
    }

    public void reset() {
        early = null;
        moves = 0;
        Arrays.fill(gains, 0);
    }

    /** Says whether the next move is to be weighed to the end. */
    boolean begin() {
        return ++moves <= LESSONS || (moves & (interval - 1)) == 0;
    }

    boolean isHopeless(int index, double energy, double limit) {
        energies[index] = energy;
        return energy - gains[index] > limit;
    }

    void learn(int evaluators, double energy) {
        for (int index = 0; index < evaluators; index++) {
            gains[index] = Math.max(MEMORY * gains[index], energies[index] - energy);
        }
    }
}
