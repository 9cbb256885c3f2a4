package org.bmatching.host.internal.guest;

import java.util.List;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.search.ScoreReferee;
import org.bmatching.host.internal.search.Strategy;
import org.bmatching.host.internal.spi.Borrowing;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.time.TimeAllocator;
import org.bmatching.internal.moves.Referee;
import org.jspecify.annotations.Nullable;

/** One strategy of a selector on the bound graph, as an arm. The application's score judges each of its batches. */
final class GraphSearch implements SearchArm {
    /** A sample of the values is replaced after this many batches, at this cost. */
    private static final int BATCHES_PER_SAMPLE = 16;

    private static final long SAMPLE_WORK = 20_000_000;

    private final Workspace workspace;
    private final MoveSource source;
    private final int index;
    private int batches;

    GraphSearch(Workspace workspace, MoveSource source, int index) {
        this.workspace = workspace;
        this.source = source;
        this.index = index;
    }

    @Override
    public @Nullable Offer run(Turn turn) {
        if (++batches % BATCHES_PER_SAMPLE == 0 && resamples()) {
            workspace.resample();
            turn.clock().charge(SAMPLE_WORK);
        }
        Strategy strategy = source.strategies().get(index);
        TrialMirror mirror = workspace.mirror();
        ScoreReferee judge = (ScoreReferee) source.referee();
        Points score = Borrowing.borrow(workspace.host, () -> batch(strategy, mirror, judge, turn), mirror::originals);
        List<Change> changes = mirror.takeBack();
        // Without the application's moves, these are all that can take the solver across a plateau.
        boolean wanted = turn.alone()
                ? !turn.scores().present().beats(score)
                : score.beats(turn.scores().best());
        return wanted && !changes.isEmpty()
                ? new Offer(changes, score, turn.scores().best())
                : null;
    }

    private static Points batch(Strategy strategy, TrialMirror mirror, ScoreReferee judge, Turn turn) {
        judge.startBatch(1);
        turn.scores().returnToBest(mirror);
        long work = strategy.isIdle() ? 0 : strategy.run();
        judge.score(Referee.Slot.TRIED);
        turn.scores().found(mirror, judge.points(Referee.Slot.TRIED));
        turn.clock().charge(work + judge.work());
        return judge.points(Referee.Slot.TRIED);
    }

    private boolean resamples() {
        return index == 0 && source.isGuided() && workspace.binding().partial;
    }

    @Override
    public TimeAllocator.Role role(double remaining) {
        Strategy strategy = source.lastStrategies().get(index);
        if (strategy.isIdle() && !resamples()) {
            return TimeAllocator.Role.IDLE;
        }
        return strategy.isSole() ? TimeAllocator.Role.EXACT : TimeAllocator.Role.HEURISTIC;
    }
}
