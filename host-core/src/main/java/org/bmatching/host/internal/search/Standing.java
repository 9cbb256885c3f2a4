package org.bmatching.host.internal.search;

import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.jspecify.annotations.Nullable;

/** How a local search phase stands: its best score and who found it, and how much work the solver's own moves have done. */
public final class Standing {
    /** A call for a move stands for at most this many of the solver's own, which are then scored on other threads. */
    static final int HOST_MOVES_PER_CALL = 16;

    /** The solver's moves count as absent after this many calls between which it has scored none. */
    private static final int SILENT_CALLS = 50;

    /** The work of the solver's own moves, and how often they have found a new best score. */
    long hostWork;

    int hostGains;

    /** The batches of this step, and whether one has made an offer, which only a new best score may follow. */
    int batches;

    boolean offered;

    private final Host host;
    private Points present;
    private Points best;
    private @Nullable Points ourScore;
    private boolean @Nullable [] ourPlan;
    private @Nullable TrialMirror ourMirror;
    private long calculations;
    private int silence = SILENT_CALLS;

    public Standing(Host host) {
        this.host = host;
        present = host.notedScore();
        best = present;
        calculations = host.calculations();
    }

    /** Call at the start of a step, before any move is tried. Returns the best score so far. */
    public Points observe() {
        present = host.notedScore();
        batches = 0;
        offered = false;
        if (present.beats(best)) {
            best = present;
            hostGains += ourScore == null || present.beats(ourScore) ? 1 : 0;
        }
        return best;
    }

    /** Call when the phase has ended, since no further step will show what the last one gained. */
    void observeLastStep() {
        Points last = host.calculateScore();
        best = last.beats(best) ? last : best;
    }

    /** Counts what the solver has done since the last call. */
    void tick() {
        long done = host.calculations() - calculations;
        silence = done > 0 ? 0 : silence + 1;
        hostWork += ScoreReferee.WORK_PER_CALL * (done > 0 ? done : Math.min(HOST_MOVES_PER_CALL, silence));
        calculations += Math.max(0, done);
    }

    /** Leaves the calculations of a batch, and that of its move, out of the solver's work. */
    void batchEnded(boolean isScored) {
        calculations = host.calculations() + (isScored ? 1 : 0);
        batches++;
    }

    boolean isHostActive() {
        return silence < SILENT_CALLS;
    }

    Points present() {
        return present;
    }

    Points best() {
        return best;
    }

    /** Notes the score of a mirror's trial, and says whether it is the best that anyone has found. */
    boolean found(TrialMirror mirror, Points score) {
        boolean gain = score.beats(best) && (ourScore == null || score.beats(ourScore));
        if (gain) {
            ourScore = score;
            ourMirror = mirror;
            ourPlan = mirror.isWhole() ? mirror.trial.selection.selected.clone() : null;
        }
        return gain;
    }

    /** Takes the trial to the best plan, if the plugin found it and the solver has moved on or has not taken it. */
    void returnToBest(TrialMirror mirror) {
        if (ourPlan != null
                && ourScore != null
                && mirror.equals(ourMirror)
                && !best.beats(ourScore)
                && ourScore.beats(present)) {
            mirror.moveTo(ourPlan);
        }
    }
}
