package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.stream.Stream;
import org.bmatching.host.internal.costs.CostModel;

/**
 * Keeps the mending of a hard level from ruining the soft ones, so that the cheapest repairs come first. Each counts a little when a cycle of
 * cooling starts, and next to nothing when it ends.
 */
final class Restraint {
    /** At first a soft level is as warm as this share of its usual loss. Within a cycle it gets warmer by the second number. */
    private static final double WARMTH = 0.15;

    private static final double FADING = 100;

    /** Feasibility comes first, so each cycle begins this much further through the fading than the one before. */
    private static final double HEAD_START = 0.25;

    private final CostModel model;

    /** By level: its total before the present move, its losses, and how warm it is at first. */
    private final double[] before;

    private final DoubleArrayList[] losses;
    private final double[] warmth;

    /** The first level that it guards. That is none outside of a hard level's stage. */
    private int first;

    /** The cycles that are over, and how far the present one has come. */
    private int cycles;

    private double cooledBefore;

    Restraint(CostModel model) {
        this.model = model;
        first = model.worth.length;
        before = new double[first];
        warmth = new double[first];
        losses = Stream.generate(DoubleArrayList::new).limit(first).toArray(DoubleArrayList[]::new);
    }

    void beginStage(boolean mends) {
        first = mends ? model.slots.host.hardLevels() : losses.length;
        Arrays.stream(losses).forEach(DoubleArrayList::clear);
    }

    /** Call before a move while the losses are measured. */
    void noteStart() {
        System.arraycopy(model.totals(), 0, before, 0, before.length);
    }

    /** Notes what that move has lost, and says whether that is anything. */
    boolean noteLoss() {
        boolean hasLost = false;
        for (int level = first; level < losses.length; level++) {
            double loss = before[level] - model.totals()[level];
            hasLost |= loss > Annealing.EPSILON && losses[level].add(loss);
        }
        return hasLost;
    }

    void calibrate() {
        for (int level = first; level < losses.length; level++) {
            DoubleArrayList own = losses[level];
            own.sort(null);
            warmth[level] = own.isEmpty() ? Double.POSITIVE_INFINITY : WARMTH * own.getDouble(own.size() / 4);
        }
    }

    /** Sets the levels' worth for the hard level's temperature, at this share of a cycle. */
    void adjust(double temperature, double cooled) {
        if (first == losses.length) {
            return;
        }
        cycles += cooled < cooledBefore ? 1 : 0;
        cooledBefore = cooled;
        double faded = Math.pow(FADING, cooled + HEAD_START * cycles);
        for (int level = first; level < losses.length; level++) {
            model.worth[level] = temperature / (warmth[level] * faded);
        }
        model.reprice();
    }
}
