package org.bmatching.internal.search;

import java.util.SplittableRandom;

/** A fast, seeded random generator, with the draws that annealing needs from a table. */
public final class Dice {
    private static final int TABLE_BITS = 12;
    private static final float[] EXPONENTIAL = new float[1 << TABLE_BITS];

    static {
        for (int i = 0; i < EXPONENTIAL.length; i++) {
            EXPONENTIAL[i] = (float) -StrictMath.log((i + 0.5) / EXPONENTIAL.length);
        }
    }

    private final SplittableRandom random;

    public Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    public long nextLong() {
        return random.nextLong();
    }

    /** A number from 0 up to the bound. */
    public int below(int bound) {
        return (int) (((random.nextLong() >>> 32) * bound) >>> 32);
    }

    public double uniform() {
        return random.nextDouble();
    }

    /** A draw from the exponential distribution with mean 1. Times a temperature, it is the loss that is tolerated. */
    public float exponential() {
        return EXPONENTIAL[(int) (random.nextLong() >>> (Long.SIZE - TABLE_BITS))];
    }

    /** One of the exponential draws, chosen by the low bits of a number; for loops too hot for a fresh draw. */
    static float exponential(int number) {
        return EXPONENTIAL[number & (EXPONENTIAL.length - 1)];
    }
}
