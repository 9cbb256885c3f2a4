package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.internal.search.Dice;

/**
 * Simulated annealing on a cost model, in rounds. A round cools each level that can still gain, from the hardest down. While
 * it cools one, the softer ones count little or nothing, and it may break the harder ones at a price that rises as long as it does.
 */
public final class Annealing implements Attempt.Judge {
    /** Scores that differ by less are equal. Decimal weights leave such traces in a sum of doubles. */
    public static final double EPSILON = 1e-6;

    /**
     * A level starts at the lower quartile of the losses if the round has this many moves for each slot. With fewer it starts cooler,
     * since it could not put together again what it melts, and with more hotter, within these limits.
     */
    private static final double SWEEPS = 8000;

    private static final double LEAST_HOT = 0.15;
    private static final double MOST_HOT = 6;

    /** Unless its moves are few, a soft level starts at least this many times as hot as it ends, so that its smallest losses melt. */
    private static final double MELTING = 12;

    /** The speed is measured over this share of a round. */
    private static final double PACE_INTERVAL = 0.04;

    /** It ends at this share of the smallest losses. */
    private static final double COLD = 0.085;

    /** The losses of this many moves set the temperatures, or those that so many attempts bring. */
    private static final int LOSSES = 150;

    private static final int MAX_MEASURED = 4000;

    /** The attempts between two looks at the clock, and the batches between two adjustments of the kinds of move. */
    static final int BATCH = 10;

    static final int BATCHES_PER_MIX = 200;

    /** The hard levels start cooler: their losses are few and coarse, and most of the work there is on plateaus. */
    private static final double HARD_HOT = 0.2;

    /** The share of a hard level's stage in which it first cools down. */
    private static final double FIRST_CYCLE = 1.0 / 8;

    /** A level that gains nothing keeps this share beside the last level's 1. Otherwise many short rounds would leave a broken limit for good. */
    private static final double LEAST_SHARE = 0.5;

    private final CostModel model;
    private final Dice dice;
    private final Moves moves;
    private final Breakout breakout;
    private final Scouts scouts;
    private final LevelPrices prices;
    private final Restraint restraint;
    private final int levels;
    private final int hardLevels;
    private final double[] ceilings;

    /** How much of a round each level gets. It shrinks while the level gains nothing. */
    private final double[] shares;

    private final DoubleArrayList losses = new DoubleArrayList();
    private final BestPlan best;

    private int focus = -1;
    private int stages;
    private int measured;
    private int batches;
    private double stageStart;
    private double stageEnd;
    private double totalAtStart;
    private double heat;
    private double usual;
    private double hot;
    private double cold;
    private double temperature;

    /** The moves that the whole round would have at the recent speed, and where that was last measured. */
    private double expectedMoves;

    private double pacedAt;
    private long evaluatedAtPace;

    public Annealing(CostModel model, long seed) {
        this.model = model;
        dice = new Dice(seed);
        moves = new Moves(model, dice, this);
        breakout = new Breakout(model, moves.burdens);
        scouts = new Scouts(model);
        levels = model.worth.length;
        hardLevels = model.slots.host.hardLevels();
        ceilings = IntStream.range(0, levels).mapToDouble(model::ceiling).toArray();
        shares = IntStream.range(0, levels)
                .mapToDouble(level -> level < hardLevels ? 8 : level + 1 < levels ? 3 : 1)
                .toArray();
        best = new BestPlan(model);
        prices = new LevelPrices(model);
        restraint = new Restraint(model);
    }

    /** The best plan so far. The caller must not change it. */
    public int[] best() {
        return best.plan;
    }

    public double[] bestTotals() {
        return best.totals;
    }

    public long evaluated() {
        return moves.evaluated() + scouts.evaluated;
    }

    /** From now on these try moves for it. Call it while none of them works. */
    public void lead(List<Scout> others) {
        scouts.replace(others);
    }

    /** Whether no level can gain. */
    public boolean isFinished() {
        return model.slots.movable.length == 0 || nextOpen(0) == levels;
    }

    /** Compares scores by level: positive if the first is better. */
    public static int compare(double[] one, double[] other) {
        for (int level = 0; level < one.length; level++) {
            if (Math.abs(one[level] - other[level]) > EPSILON) {
                return one[level] > other[level] ? 1 : -1;
            }
        }
        return 0;
    }

    /**
     * Begins a round from a plan, which from now on counts as the best. With no heat, it only takes what is no loss. {@code proven} has the
     * totals of the first levels, as far as a bound has shown that they cannot gain.
     */
    public void begin(int[] plan, double heat, double expectedMoves, double[] proven) {
        System.arraycopy(proven, 0, ceilings, 0, proven.length);
        IntStream.range(proven.length, levels).forEach(level -> ceilings[level] = model.ceiling(level));
        this.expectedMoves = expectedMoves;
        pacedAt = 0;
        evaluatedAtPace = evaluated();

        best.replace(plan);
        this.heat = heat;
        endStage();
        focus = -1;
    }

    /** Gives the model up to another annealing. What it returns takes the model back, within a loan and between moves. */
    public Runnable suspend() {
        scouts.pause();
        int[] plan = model.plan.clone();
        double[] worth = model.worth.clone();
        return () -> {
            System.arraycopy(worth, 0, model.worth, 0, levels);
            model.reprice();
            model.copy(plan);
            model.judge();
            model.commit();
        };
    }

    /** Runs a check on the model at the best plan, takes its totals from there, and goes back to the present plan. */
    public void rescore(Runnable check) {
        best.rescore(check);
    }

    /** Whether the model's plan is one of this round, and {@link #bestTotals} is known. */
    public boolean isUnderWay() {
        return !best.isReturning();
    }

    /** Does a little work at this point of the round, between 0 and 1. */
    public void advance(double progress) {
        if (best.isReturning()) {
            best.stepBack();
        } else if (focus < 0 || (nextOpen(focus + 1) < levels && (progress >= stageEnd || nextOpen(focus) > focus))) {
            beginStage(progress);
        } else if (isMeasuring()) {
            for (int i = 0; i < BATCH && isMeasuring(); i++, measured++) {
                restraint.noteStart();
                attempt(true);
            }
            if (!isMeasuring()) {
                calibrate();
            }
        } else {
            if (progress >= pacedAt + PACE_INTERVAL) {
                measurePace(progress);
            }
            double cooled = Math.min(1, (progress - stageStart) / (stageEnd - stageStart));
            temperature = heat == 0 ? 0 : hot * Math.pow(cold / hot, focus < hardLevels ? inCycle(cooled) : cooled);
            restraint.adjust(temperature, inCycle(cooled));
            scouts.brief(stages, temperature, moves.areAmple);
            scouts.review(this::keep);
            // The application's score may be slow, and the caller must get to look at its clock.
            for (int i = model.isRefereed ? BATCH - 1 : 0; i < BATCH; i++) {
                attempt(false);
            }
            if (++batches % 10 == 0 && heat > 0 && prices.adjust(cooled, best.totals, cold, hot)) {
                prices.retreat(this::keep);
            }
            if (heat > 0) {
                breakout.look(focus, cooled, temperature, ceilings[focus] - model.totals()[focus]);
            }
            if (batches % BATCHES_PER_MIX == 0) {
                moves.mix.adapt();
            }
        }
    }

    /** A hard level cools in cycles that double, since its stage is over once nothing is broken, and that is often easy. */
    private static double inCycle(double cooled) {
        double end = FIRST_CYCLE;
        while (end < cooled) {
            end *= 2;
        }
        return end == FIRST_CYCLE ? cooled / end : 2 * cooled / end - 1;
    }

    private int nextOpen(int from) {
        int level = from;
        while (level < levels && best.totals[level] > ceilings[level] - EPSILON) {
            level++;
        }
        return level;
    }

    private void endStage() {
        stages++;
        scouts.pause();
        breakout.reset();
        if (focus >= 0 && heat > 0 && nextOpen(focus + 1) < levels) {
            shares[focus] =
                    Math.max(LEAST_SHARE, shares[focus] * (best.totals[focus] > totalAtStart + EPSILON ? 1 : 0.4));
        }
    }

    private void beginStage(double progress) {
        endStage();
        if (focus >= 0) {
            best.startReturn();
        }
        // Without heat, the last broken limits can take seconds, while the softer levels gain at once.
        focus = heat == 0 && nextOpen(0) < hardLevels ? levels - 1 : Math.min(levels - 1, nextOpen(focus + 1));
        double rest = IntStream.range(focus + 1, levels)
                .filter(level -> nextOpen(level) == level)
                .mapToDouble(level -> shares[level])
                .sum();
        stageStart = Math.min(progress, 0.999);
        stageEnd = stageStart + (1 - stageStart) * shares[focus] / (shares[focus] + rest);
        totalAtStart = best.totals[focus];
        prices.focusOn(focus);
        restraint.beginStage(focus < hardLevels && heat > 0);
        losses.clear();
        measured = heat == 0 ? MAX_MEASURED : 0;
        moves.reset();
    }

    private boolean isMeasuring() {
        return losses.size() < LOSSES && measured < MAX_MEASURED;
    }

    private void calibrate() {
        losses.sort(null);
        cold = COLD * (losses.isEmpty() ? 1 : losses.getDouble(losses.size() / 50));
        usual = losses.isEmpty() ? 1 : losses.getDouble(losses.size() / 4);
        setHot();
        restraint.calibrate();
        prices.open(Math.max(hot, usual));
        moves.reset();
    }

    private void setHot() {
        double sweeps = expectedMoves / model.slots.movable.length / SWEEPS;
        double share = Math.max(LEAST_HOT, Math.min(MOST_HOT, sweeps));
        moves.areAmple = heat > 0 && sweeps > LEAST_HOT;
        double ratio = focus < hardLevels
                ? HARD_HOT * usual / cold
                : Math.max(share * usual / cold, MELTING * Math.min(1, sweeps / LEAST_HOT));
        hot = cold * Math.pow(Math.max(1, ratio), heat);
    }

    /** The speed of the last round is a poor guess: it grows a hundredfold while rows are made and code is compiled. */
    private void measurePace(double progress) {
        expectedMoves = (expectedMoves + (double) (evaluated() - evaluatedAtPace) / (progress - pacedAt)) / 2;
        pacedAt = progress;
        evaluatedAtPace = evaluated();
        setHot();
    }

    private void attempt(boolean simple) {
        if (moves.attempt(simple)) {
            keep();
        }
    }

    private void keep() {
        moves.noteChanges();
        scouts.noteChanges();
        best.commit();
    }

    @Override
    public double tolerance() {
        return EPSILON + (isMeasuring() ? LevelPrices.STRICT / 2 : temperature * dice.exponential());
    }

    @Override
    public boolean keeps(double loss) {
        if (!isMeasuring()) {
            return true;
        } else if (loss > EPSILON) {
            losses.add(loss);
        }
        return !restraint.noteLoss() && loss <= EPSILON;
    }
}
