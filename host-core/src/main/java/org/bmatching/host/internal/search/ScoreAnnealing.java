package org.bmatching.host.internal.search;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.internal.moves.Referee.Slot;
import org.bmatching.internal.moves.Trial;
import org.bmatching.internal.search.Dice;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing on the application's score, with changes that keep every hard rule that was read, so that no score
 * is calculated in vain. It keeps a plan of its own between batches, and cools in rounds that double in length.
 */
final class ScoreAnnealing implements Strategy {
    /** A round starts at this share of the lower quartile of the losses, and ends at this share of the smallest ones. */
    private static final double HOT = 0.5;

    private static final double COLD = 0.15;

    /** The first round scores this many changes for each entity, and each later one so many times as many. */
    private static final int FIRST = 40;

    private static final double GROWTH = 2;

    /** The losses of this many changes set the temperatures of a round. */
    private static final int MEASURED = 200;

    private static final long MAX_BATCH_WORK = 6_000_000;

    private final TrialMirror mirror;
    private final Trial trial;
    private final ScoreReferee referee;
    private final BestScores standing;
    private final Ejections ejections;
    private final Dice dice;
    private final DoubleArrayList losses = new DoubleArrayList();
    private boolean @Nullable [] plan;
    private int round;
    private long step;
    private double hot;
    private double cold;

    /** How far the score has lately been better than the edges' weights said. A change that loses more is not scored. */
    private double surprise;

    ScoreAnnealing(Workspace session, BestScores standing, ScoreReferee referee, long seed) {
        mirror = session.mirror();
        trial = mirror.trial;
        this.standing = standing;
        this.referee = referee;

        dice = new Dice(seed);
        ejections = new Ejections(mirror, dice);
    }

    @Override
    public long run() {
        trial.work = 0;
        if (plan == null) {
            standing.returnToBest(mirror);
        } else {
            mirror.moveTo(plan);
        }
        ejections.follow();
        referee.score(Slot.ACCEPTED);
        referee.copy(Slot.ACCEPTED, Slot.BEST);
        int bestMark = trial.mark();
        while (!referee.isExhausted() && trial.work < MAX_BATCH_WORK && step < length()) {
            long weight = trial.selection.weight();
            step += dice.below(16) == 0 ? 1 : 0;
            if (!ejections.change()) {
                continue;
            }
            if (!accepts((double) (weight - trial.selection.weight()))) {
                ejections.undo();
            } else if (!referee.points(Slot.BEST).beats(referee.points(Slot.ACCEPTED))) {
                referee.copy(Slot.ACCEPTED, Slot.BEST);
                bestMark = trial.mark();
            }
        }
        plan = step < length() && mirror.isWhole() ? trial.selection.selected.clone() : null;
        if (step >= length()) {

            round++;
            step = 0;
            losses.clear();
        }
        trial.undoTo(bestMark);
        return trial.work;
    }

    private boolean accepts(double weightLost) {
        boolean measuring = losses.size() < MEASURED && step < length() / 4;
        double allowed =
                measuring ? 0 : hot * Math.pow(cold / hot, (double) step / (double) length()) * dice.exponential();
        Points before = referee.points(Slot.ACCEPTED);
        if (!measuring
                && weightLost - surprise > allowed
                && before.isFeasible(referee.hardLevels())
                && dice.below(16) > 0) {
            return false;
        }
        step++;
        referee.score(Slot.TRIED);
        Points after = referee.points(Slot.TRIED);
        int last = after.size() - 1;
        double loss = before.level(last) - after.level(last);
        boolean onlyLast = after.unassigned == before.unassigned && before.firstDifference(after) >= last;
        if (onlyLast) {
            surprise += weightLost - loss > surprise ? 0.2 * (weightLost - loss - surprise) : -0.002 * surprise;
            if (measuring && loss > 0) {
                measure(loss);
            }
        }
        boolean accepted = onlyLast ? loss <= allowed : after.beats(before);
        if (accepted) {
            referee.copy(Slot.TRIED, Slot.ACCEPTED);
        }
        return accepted;
    }

    private void measure(double loss) {
        int place = DoubleArrays.binarySearch(losses.elements(), 0, losses.size(), loss);
        losses.add(place < 0 ? -1 - place : place, loss);
        cold = COLD * losses.getDouble(losses.size() / 50);
        hot = Math.max(cold, HOT * losses.getDouble(losses.size() / 4));
    }

    /** The scored changes of this round. */
    private long length() {
        return (long) (Math.max(50, mirror.binding.entityCount()) * FIRST * Math.pow(GROWTH, round));
    }

    @Override
    public boolean isIdle() {
        return trial.graph.edgeCount == 0;
    }

    @Override
    public boolean refines() {
        return false;
    }
}
