package org.bmatching.host.internal.costs;

import java.util.Arrays;

/**
 * Gives up on a move once the tiers that are left are unlikely to save it. It learns how much they can gain from the moves
 * that are weighed to the end. A mistake only loses a move.
 */
public final class Cutoff {
    /** The first moves, and one in so many later ones, are weighed to the end whatever they lose. */
    private static final int LESSONS = 24;

    private static final int LESSON_INTERVAL = 128;

    /** A gain that was seen once is forgotten at this rate. */
    private static final double MEMORY = 0.995;

    /** A cautious one forgets nothing, and expects this many times the greatest gain. */
    private static final double CAUTION = 8;

    private final double[] gains;
    private final double[] energies;
    private final boolean cautious;
    private int moves;

    Cutoff(int tiers, boolean cautious) {
        this.cautious = cautious;
        gains = new double[tiers];
        energies = new double[tiers];
    }

    public void reset() {
        moves = 0;
        Arrays.fill(gains, 0);
    }

    /** Says whether the next move is to be weighed to the end. */
    boolean begin() {
        return ++moves <= LESSONS || moves % LESSON_INTERVAL == 0;
    }

    boolean isHopeless(int tier, double energy, double limit) {
        energies[tier] = energy;
        return energy - (cautious ? CAUTION : 1) * gains[tier] > limit;
    }

    void learn(int tiers, double energy) {
        for (int tier = 0; tier < tiers; tier++) {
            gains[tier] = Math.max((cautious ? 1 : MEMORY) * gains[tier], energies[tier] - energy);
        }
    }
}
