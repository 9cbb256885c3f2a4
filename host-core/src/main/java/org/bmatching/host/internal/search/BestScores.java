package org.bmatching.host.internal.search;

import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.spi.Points;
import org.jspecify.annotations.Nullable;

/** How a local search phase stands: the score of its last step, and the best one. */
public final class BestScores {
    private Points present;
    private Points best;
    private @Nullable Points ourScore;
    private boolean @Nullable [] ourPlan;
    private @Nullable TrialMirror ourMirror;

    public BestScores(Points start) {
        present = start;
        best = start;
    }

    /** Notes the score of a step, and says whether it is a new best one. */
    public boolean observe(Points score) {
        present = score;
        if (!score.beats(best)) {
            return false;
        }
        best = score;

        return true;
    }

    public Points present() {
        return present;
    }

    public Points best() {
        return best;
    }

    /** Notes the score of a mirror's trial. */
    public void found(TrialMirror mirror, Points score) {
        if (score.beats(best) && (ourScore == null || score.beats(ourScore))) {
            ourScore = score;
            ourMirror = mirror;
            ourPlan = mirror.isWhole() ? mirror.trial.selection.selected.clone() : null;
        }
    }

    /** Takes the trial to the best plan, if the plugin found it and the solver has moved on or has not taken it. */
    public void returnToBest(TrialMirror mirror) {
        if (ourPlan != null
                && ourScore != null
                && mirror.equals(ourMirror)
                && !best.beats(ourScore)
                && ourScore.beats(present)) {
            mirror.moveTo(ourPlan);
        }
    }
}
