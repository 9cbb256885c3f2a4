package org.bmatching.host.internal.anneal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.internal.search.Dice;

/** Picks the kind of the next move. Each gets work as it gains, so that those which do not suit a problem fade. */
final class Mix {
    /** The first kinds move one entity or two. Until the first gains are in, they get nearly all picks. */
    static final int SIMPLE = 3;

    private static final int PICKS = 256;

    /** Each kind keeps this share of the work. */
    private static final double LEAST_SHARE = 0.03;

    private static final double MEMORY = 0.9;

    /** After so many recent gains, half of the work goes by them. One lucky move must not starve the other kinds. */
    private static final double TRUSTED_HITS = 4;

    private final Dice dice;
    private final int kinds;
    private final double[] gains;
    private final double[] work;
    private final double[] tries;
    private final int[] picks = new int[PICKS];
    private double hits;

    Mix(int kinds, Dice dice) {
        this.kinds = kinds;
        this.dice = dice;
        gains = new double[kinds];
        work = new double[kinds];
        tries = new double[kinds];
    }

    void reset() {
        hits = 0;
        Arrays.fill(gains, 0);
        Arrays.fill(work, 0);
        Arrays.fill(tries, 0);
        Arrays.setAll(picks, i -> i % 8 == 0 ? i / 8 % kinds : i % SIMPLE);
    }

    int pick() {
        return picks[dice.below(PICKS)];
    }

    void note(int kind, double gain, long spent) {
        hits += gain > Annealing.EPSILON ? 1 : 0;
        gains[kind] += gain;
        work[kind] += (double) spent;
        tries[kind]++;
    }

    /** Shares the work out anew, by what each kind has lately gained for it. */
    void adapt() {
        double[] rates = IntStream.range(0, kinds)
                .mapToDouble(k -> gains[k] / Math.max(1, work[k]))
                .toArray();
        double sum = Arrays.stream(rates).sum();
        double trust = hits / (hits + TRUSTED_HITS);
        double[] odds = IntStream.range(0, kinds)
                .mapToDouble(k -> (LEAST_SHARE + (1 - trust) * guess(k) + (sum > 0 ? trust * rates[k] / sum : 0))
                        * (1 + tries[k])
                        / (100 + work[k]))
                .toArray();
        Arrays.parallelPrefix(odds, Double::sum);
        double offset = dice.uniform();
        for (int i = 0, k = 0; i < PICKS; i++) {
            while (odds[k] < (i + offset) / PICKS * odds[kinds - 1]) {
                k++;
            }
            picks[i] = k;
        }
        hits *= MEMORY;
        for (int k = 0; k < kinds; k++) {
            gains[k] *= MEMORY;
            work[k] *= MEMORY;
            tries[k] *= MEMORY;
        }
    }

    /** Where hardly anything gains, the simple moves are used up first, and the application has its own. */
    private double guess(int kind) {
        return (kind < SIMPLE ? 1.0 : 3.0) / (SIMPLE + 3 * (kinds - SIMPLE));
    }
}
