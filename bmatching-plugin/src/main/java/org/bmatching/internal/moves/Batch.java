package org.bmatching.internal.moves;

import org.bmatching.internal.moves.Referee.Slot;
import org.bmatching.internal.search.Dice;

/**
 * Builds one move from many small attempts on a {@link Trial}, keeping those that the referee likes. The host pays for
 * every move that it scores and clones its solution at every gain, so an adaptive batch grows while it gains and
 * shrinks to a single attempt while it does not.
 */
public abstract class Batch {
    /** The most work in one batch, about a thirtieth of a second, so that the host can stop in time. */
    private static final long MAX_WORK = 4_000_000;
    /** A gain makes the host clone every entity; go on for this much work for each edge to make that worthwhile. */
    private static final long WORK_PER_EDGE = 30;

    private static final int MAX_SIZE = 1 << 20;

    final Trial trial;
    final Referee referee;
    final Dice dice;
    final Neighbourhood neighbourhood;
    private int adaptiveSize = 64;

    Batch(Trial trial, Referee referee, long seed) {
        this.trial = trial;
        this.referee = referee;
        dice = new Dice(seed);
        neighbourhood = new Neighbourhood(trial, dice);
    }

    /** Leaves in the trial the result of this many attempts, or of an adaptive number for 0. It is never a loss. */
    public final void run(int size) {
        trial.work = 0;
        referee.score(Slot.START);
        referee.copy(Slot.START, Slot.ACCEPTED);
        for (int i = 0; i < (size == 0 ? adaptiveSize : size) && isAffordable(MAX_WORK); i++) {
            attempt();
        }
        if (size == 0) {
            boolean gained = referee.loss(Slot.START, Slot.ACCEPTED) < 0;
            adaptiveSize = gained ? Math.min(MAX_SIZE, 4 * adaptiveSize) : Math.max(1, adaptiveSize / 2);
            while (gained && isAffordable(Math.min(MAX_WORK, WORK_PER_EDGE * trial.graph.edgeCount))) {
                attempt();
            }
        }
    }

    private boolean isAffordable(long work) {
        trial.work += 4;
        return trial.work < work && !referee.isExhausted();
    }

    /** Leaves one change in the trial that no referee has seen, if it finds one. */
    public abstract void single();

    /** Makes one attempt. Before and after, the slot ACCEPTED holds the trial's score, which does not fall. */
    abstract void attempt();
}
