package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.bmatching.host.internal.costs.CostModel;

/**
 * Keeps the mending of a hard level from ruining the first soft one, so that the cheapest repairs come first. That level counts a little when
 * a cycle of cooling starts, and next to nothing when it ends.
 */
final class Restraint {
    /** At first the soft level is as warm as this share of its usual loss. Within a cycle it gets warmer by the second number. */
    private static final double WARMTH = 0.15;

    private static final double FADING = 100;

    private final CostModel model;
    private final DoubleArrayList losses = new DoubleArrayList();

    /** The soft level, or -1 outside of a hard level's stage, and its total before the present move. */
    private int level = -1;

    private double before;
    private double warmth;

    /** Feasibility comes first, so each stage that needs this begins halfway through the fading of the one before. */
    private double stages = -1;

    Restraint(CostModel model) {
        this.model = model;
    }

    /** Begins a stage in which it guards a level, or with -1 none. */
    void guard(int own) {
        level = own;
        losses.clear();
        stages += level < 0 ? 0 : 1;
    }

    /** Call before a move while the losses are measured. */
    void noteStart() {
        before = level < 0 ? 0 : model.totals()[level];
    }

    /** Notes what that move has lost, and says whether that is anything. */
    boolean noteLoss() {
        double loss = level < 0 ? 0 : before - model.totals()[level];
        return loss > Annealing.EPSILON && losses.add(loss);
    }

    void calibrate() {
        losses.sort(null);
        level = losses.isEmpty() ? -1 : level;
        warmth = level < 0 ? 0 : WARMTH * losses.getDouble(losses.size() / 4);
    }

    /** Sets the level's worth for the hard level's temperature, at this share of a cycle. */
    void adjust(double temperature, double cooled) {
        if (level >= 0) {
            model.worth[level] = temperature / (warmth * Math.pow(FADING, cooled + stages / 2));
            model.reprice();
        }
    }
}
