package org.bmatching.host.internal.anneal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.host.internal.costs.CostModel;

/** What a unit of each harder level is worth while a softer one cools. The price of a hard level rises for as long as it is broken. */
final class LevelPrices {
    /** While the harder levels must be kept, a unit of the next one outweighs any loss, and each further one is worth its root times more. */
    static final double STRICT = 1e12;

    /** A higher power of that, times a score, could overflow. */
    private static final double MAX_POWER = 20;

    /** A price grows by this factor for a batch that ends below the best, and falls by a root of it. */
    private static final double STEP = 1.02;

    /** That root, which grows once ten batches in a row have broken nothing. */
    private static final double RELIEF = 0.1;

    /** A plan is put by at most this often in a stage, and returned to once prices have risen by the second number in vain. */
    private static final double REFUGE_INTERVAL = 0.002;

    private static final double MAX_INFLATION = 100;

    /** Where a stage has few batches, the logarithm of a price can still change by this much in it. */
    private static final double RATE = 40;

    /** A unit of a hard level starts at this many times a usual loss, and a unit that must hold costs the second number. */
    private static final double FIRST = 10;

    private static final double FIRM = 1000;

    private final CostModel model;
    private final int hardLevels;
    private int focus;
    private boolean isOpen;
    private double cooledBefore;
    private int quietBatches;

    /** A recent plan that broke no harder level, where in the stage it was seen, and by what factor prices have risen since. */
    private final int[] refuge;

    private double refugeAt;
    private double inflation;

    LevelPrices(CostModel model) {
        this.model = model;
        hardLevels = model.slots.host.hardLevels();
        refuge = model.plan.clone();
    }

    /** From now on the levels before this one must be kept, and the later ones count for nothing. */
    void focusOn(int own) {
        focus = own;
        Arrays.setAll(
                model.worth,
                level -> level > focus
                        ? 0
                        : level == focus ? 1 : Math.pow(STRICT, Math.min(MAX_POWER, (1 + focus - level) / 2.0)));
        isOpen = false;
    }

    /** Lets them be broken, at prices that follow from a usual loss. They stay strict if a soft one could gain, since it would pay any such price. */
    void open(double loss) {
        isOpen = IntStream.range(hardLevels, focus)
                .allMatch(level -> model.totals()[level] > model.ceiling(level) - Annealing.EPSILON);
        cooledBefore = 0;
        quietBatches = 0;
        refugeAt = 0;
        System.arraycopy(model.plan, 0, refuge, 0, refuge.length);
        inflation = 1;
        for (int level = 0; level < focus && isOpen; level++) {
            model.worth[level] = (level < hardLevels ? FIRST : FIRM) * loss * (focus - level);
        }
    }

    /** Call it between moves, with the share of the stage that has passed and its temperatures. Says whether it is time to {@link #retreat}. */
    boolean adjust(double cooled, double[] best, double cold, double hot) {
        if (!isOpen) {
            return false;
        }
        double step = Math.max(STEP, Math.min(2, Math.exp(RATE * (cooled - cooledBefore))));
        cooledBefore = cooled;
        double relief = Math.min(1, RELIEF * Math.max(1, quietBatches * RELIEF));
        boolean anyBroken = false;
        for (int level = 0; level < Math.min(focus, hardLevels); level++) {
            boolean broken = model.totals()[level] < best[level] - Annealing.EPSILON;
            anyBroken |= broken;
            model.worth[level] = Math.max(
                    cold / STRICT, Math.min(STRICT * hot, model.worth[level] * Math.pow(step, broken ? 1 : -relief)));
        }
        model.reprice();
        quietBatches = anyBroken ? 0 : quietBatches + 1;
        inflation = anyBroken ? inflation * step : 1;
        if (!anyBroken && cooled >= refugeAt + REFUGE_INTERVAL) {
            System.arraycopy(model.plan, 0, refuge, 0, refuge.length);
            refugeAt = cooled;
        }
        return inflation > MAX_INFLATION;
    }

    /** Goes back to the refuge, as a move that {@code keep} must commit. A broken limit that no price mends would waste the rest of the round. */
    void retreat(Runnable keep) {
        for (int slot = 0; slot < refuge.length; slot++) {
            model.set(slot, refuge[slot]);
        }
        model.place();
        model.judge();
        keep.run();
        for (int level = 0; level < Math.min(focus, hardLevels); level++) {
            model.worth[level] /= Math.sqrt(inflation);
        }
        model.reprice();
        inflation = 1;
    }
}
