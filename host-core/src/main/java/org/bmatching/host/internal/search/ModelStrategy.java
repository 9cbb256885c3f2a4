package org.bmatching.host.internal.search;

import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.proof.ModelSearch;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.internal.graph.Selection;
import org.bmatching.internal.moves.Adoption;
import org.bmatching.internal.moves.Proposer;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.schedule.LevelSearch;
import org.bmatching.internal.search.Dice;

/** Runs the engine on a derived model. Its plans are tried whole and, where the score has more to say, piece by piece. */
final class ModelStrategy implements Strategy {
    private static final long TRIAL_WORK = 40_000_000;
    private static final int MAX_SLICES = 4;

    private final ModelSearch model;
    private final LevelSearch search;
    private final TrialMirror mirror;
    private final ScoreReferee referee;
    private final Standing standing;
    private final Dice dice;
    private boolean pending = true;

    ModelStrategy(Session session, ModelSearch model, ScoreReferee referee, SolveOptions options) {
        this.model = model;
        this.referee = referee;
        mirror = session.mirror();
        standing = session.standing();
        search = model.search(mirror.trial.selection.selected, options);
        dice = new Dice(options.seed());
    }

    @Override
    public long run() {
        Selection selection = mirror.trial.selection;
        if (selection.isFeasible() && mirror.isWhole()) {
            search.learn(selection.selected);
        }
        long slice = Proposer.batchWork(selection.graph);
        long work = 0;
        // Scoring a plan costs several slices, which is wasted while each slice brings a better one.
        for (boolean gaining = true; gaining && !search.isFinished() && work < MAX_SLICES * slice; work += slice) {
            gaining = search.advance(slice);
            pending |= gaining;
        }
        if (pending && search.hasPlan()) {
            tryPlan();
        } else if (model.isWhole()) {
            standing.returnToBest(mirror);
        }
        pending = false;
        return work + selection.graph.edgeCount;
    }

    private void tryPlan() {
        mirror.moveTo(search.best());
        referee.score(Referee.Slot.TRIED);
        Points score = referee.points(Referee.Slot.TRIED);
        model.check(search.totals(), score);
        if (!model.isWhole() && !score.beats(standing.best())) {
            mirror.reset();
            standing.returnToBest(mirror);
            new Adoption(mirror.trial, referee).towards(search.best(), dice);
        }
    }

    @Override
    public boolean isIdle() {
        return search.isFinished() && !pending;
    }

    @Override
    public long trialWork() {
        return TRIAL_WORK + 10L * mirror.binding.graph.pins.length;
    }

    @Override
    public boolean refines() {
        return false;
    }

    @Override
    public boolean isSole() {
        return model.isWhole() || (!standing.best().isFeasible(referee.hardLevels()) && !search.hasPlan());
    }
}
