package org.bmatching.host.internal.costs;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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
    private final int interval;
    private @Nullable Cutoff early;
    private int moves;

    Cutoff(int tiers, boolean cautious) {
        this(tiers, cautious, LESSON_INTERVAL);
    }

    private Cutoff(int tiers, boolean cautious, int interval) {
        this.interval = interval;
        this.cautious = cautious;
        gains = new double[tiers];
        energies = new double[tiers];
    }

    /** The same for the stages of the screen, whose moves are so much cheaper that lessons must be rarer. */
    Cutoff early() {
        early = early == null ? new Cutoff(Screen.STAGES, cautious, 8 * interval) : early;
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

    /** Whether one of so many next moves is to be weighed to the end. */
    boolean hasLessonWithin(int count) {
        return moves < LESSONS || (moves & (interval - 1)) + count >= interval;
    }

    /** Counts moves that were dropped without a call of {@link #begin}. */
    void skip(int count) {
        moves += count;
    }

    boolean isHopeless(int tier, double energy, double limit) {
        energies[tier] = energy;
        return energy - (cautious ? CAUTION : 1) * gains[tier] > limit;
    }

    /** How much the later tiers may lose before the move is hopeless. */
    double room(int tier, double energy, double limit) {
        return limit - energy + gains[tier];
    }

    void learn(int tiers, double energy) {
        for (int tier = 0; tier < tiers; tier++) {
            gains[tier] = Math.max((cautious ? 1 : MEMORY) * gains[tier], energies[tier] - energy);
        }
    }
}
