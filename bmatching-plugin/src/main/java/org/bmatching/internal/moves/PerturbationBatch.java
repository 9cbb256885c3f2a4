package org.bmatching.internal.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bmatching.internal.moves.Referee.Slot;

/**
 * Force in, evict, refill. An attempt is a short walk of such steps, each near the last and each allowed a small loss,
 * that is cut back to its best point. With side constraints it also drops edges, forces several at once, and refills
 * edge by edge, since the edges that fit but are unselected are often the very ones that the score rejects.
 */
public final class PerturbationBatch extends Batch {
    /** Walks have 2^i steps with probability 2^-(i + 1), up to this many. */
    private static final int MAX_STEPS = 32;
    /** The refill edges that are scored one by one when the whole step is rejected. */
    private static final int MAX_CHECKED_REFILLS = 6;
    /** One step in this many is scored whatever its weight, since side constraints may reward it. */
    private static final int BLIND_STEP = 4;

    private static final float REFILL_NOISE = 0.2f;

    private final double meanWeight;

    public PerturbationBatch(Trial trial, Referee referee, long seed) {
        super(trial, referee, seed);
        meanWeight = trial.graph.meanWeight();
    }

    @Override
    public void single() {
        int mark = trial.mark();
        kick(-1);
        neighbourhood.refill(mark, REFILL_NOISE);
    }

    @Override
    void attempt() {
        int steps = Math.min(MAX_STEPS, 1 << Math.min(30, Long.numberOfTrailingZeros(dice.nextLong())));
        // Mostly cool, now and then hot enough to give up a whole edge.
        double temperature = meanWeight * (dice.below(8) == 0 ? 1 : 0.15) * dice.uniform();
        int bestMark = trial.mark();
        referee.copy(Slot.ACCEPTED, Slot.BEST);
        int focus = -1;
        for (int i = 0; i < steps && !referee.isExhausted(); i++) {
            int mark = trial.mark();
            double allowance = i + 1 < steps ? temperature * dice.exponential() : 0;
            if (step(focus, allowance)) {
                focus = trial.flipAt(mark + dice.below(trial.mark() - mark));
                referee.copy(Slot.TRIED, Slot.ACCEPTED);
                if (referee.loss(Slot.BEST, Slot.ACCEPTED) <= 0) {
                    referee.copy(Slot.ACCEPTED, Slot.BEST);
                    bestMark = trial.mark();
                }
            } else {
                trial.undoTo(mark);
            }
        }
        trial.undoTo(bestMark);
        referee.copy(Slot.BEST, Slot.ACCEPTED);
    }

    /** Makes a change and says whether it may stay; if so its score is in the slot TRIED. */
    private boolean step(int focus, double allowance) {
        int mark = trial.mark();
        long weight = trial.selection.weight();
        boolean urgent = !referee.isFeasible(Slot.ACCEPTED);
        kick(focus);
        int kicked = trial.mark();
        if (kicked == mark) {
            return false;
        }
        boolean blind = !referee.isWeightOnly() && dice.below(BLIND_STEP) == 0;
        neighbourhood.refill(mark, blind ? 1 : REFILL_NOISE);
        if (!urgent && !blind && (double) (weight - trial.selection.weight()) > allowance) {
            return false;
        }
        referee.score(Slot.TRIED);
        if (referee.loss(Slot.ACCEPTED, Slot.TRIED) > allowance && !referee.isWeightOnly() && trial.mark() > kicked) {
            trial.undoTo(kicked);
            refillChecked(mark);
        }
        return referee.loss(Slot.ACCEPTED, Slot.TRIED) <= allowance;
    }

    private void kick(int focus) {
        boolean varied = !referee.isWeightOnly() || !trial.selection.isFeasible();
        int kind = varied && trial.graph.edgeCount > 0 ? dice.below(8) : -1;
        int any = kind == 0 ? dice.below(trial.graph.edgeCount) : -1;
        if (any >= 0 && trial.mayDrop(any)) {
            trial.flip(any);
        } else if (kind == 1) {
            do {
                neighbourhood.force(neighbourhood.randomAddable());
            } while (dice.below(3) > 0);
        } else if (focus < 0 || kind == 2) {
            neighbourhood.perturb();
        } else {
            neighbourhood.force(neighbourhood.addableNear(focus));
        }
    }

    private void refillChecked(int mark) {
        referee.score(Slot.TRIED);
        IntArrayList candidates = neighbourhood.refillCandidates(mark, 1);
        for (int i = 0, left = MAX_CHECKED_REFILLS; i < candidates.size() && left > 0; i++) {
            if (trial.selection.fits(candidates.getInt(i))) {
                left--;
                trial.flip(candidates.getInt(i));
                referee.score(Slot.PARTIAL);
                if (referee.loss(Slot.TRIED, Slot.PARTIAL) <= 0) {
                    referee.copy(Slot.PARTIAL, Slot.TRIED);
                } else {
                    trial.undoTo(trial.mark() - 1);
                }
            }
        }
    }
}
