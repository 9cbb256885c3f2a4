package org.bmatching.host.internal.anneal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Learns from entities that try all their options how many tries come close to that. Where the good options are rare, a search
 * finds them no sooner than a first plan does, and would never make up for a rough one.
 */
final class Regrets {
    /** On each soft level, fewer tries may lose this share of what the best options add to the score. */
    private static final double TOLERANCE = 0.1;

    private static final double MEMORY = 0.9;

    private final int hardLevels;

    /** By level: what the best options have added, and what was lost by stopping after 2^k tries. Each sample fades. */
    private final double[] worth;

    private final double[][] losses;

    /** The present sample's scores after 1, 2, 4 and so on tries. */
    private final double[][] scores;

    private int noted;
    private int enough = 1;

    Regrets(int levels, int hardLevels) {
        this.hardLevels = hardLevels;
        worth = new double[levels];
        losses = new double[Integer.numberOfTrailingZeros(FirstPlan.MAX_TRIES)][levels];
        scores = new double[losses.length][];
    }

    /** The tries that have lately been enough. */
    int enough() {
        return enough;
    }

    /** Hears of a sample's best score after so many tries. */
    void note(int tries, double[] best) {
        while (noted < scores.length && 1 << noted <= tries) {
            scores[noted++] = best.clone();
        }
    }

    /** Ends a sample, with the score of the plan without it and with its best option. */
    void learn(double[] without, double[] best) {
        note(FirstPlan.MAX_TRIES, best);
        noted = 0;
        Arrays.setAll(worth, level -> MEMORY * worth[level] + Math.abs(best[level] - without[level]));
        for (int k = 0; k < losses.length; k++) {
            for (int level = 0; level < worth.length; level++) {
                losses[k][level] = MEMORY * losses[k][level] + best[level] - scores[k][level];
            }
        }
        enough = FirstPlan.MAX_TRIES;
        for (int k = losses.length - 1; k >= 0 && isSmall(losses[k]); k--) {
            enough = 1 << k;
        }
    }

    private boolean isSmall(double[] loss) {
        return IntStream.range(hardLevels, worth.length)
                .allMatch(level -> loss[level] <= TOLERANCE * worth[level] + Annealing.EPSILON);
    }
}
