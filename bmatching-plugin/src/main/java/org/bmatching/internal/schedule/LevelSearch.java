package org.bmatching.internal.schedule;

import java.util.List;
import org.bmatching.api.BoundSource;
import org.bmatching.api.SolveOptions;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Workers;
import org.jspecify.annotations.Nullable;

/** The steps that search for the best plan by several levels of weight, of which an earlier one always decides. */
public final class LevelSearch {
    private final LevelBoard board;
    private final LevelStep levels;
    private final Scheduler scheduler;

    /** The start must be within the capacities. Of the options, presolve, seed and threads apply. */
    public LevelSearch(LevelGraph problem, boolean[] start, SolveOptions options) {
        Workers workers = new Workers(options.threads());
        board = new LevelBoard(problem, start);
        levels = new LevelStep(board, options, workers);
        scheduler = new Scheduler(
                List.of(new GroupPriceStep(board), new LevelWalkStep(board, options.seed(), workers), levels),
                board::isFinished,
                slice -> board.work += slice);
    }

    /** Searches for about this much work, and says whether {@link #best} changed. */
    public boolean advance(long work) {
        board.changed = false;
        scheduler.run(work);
        return board.changed;
    }

    /** Lets an ILP solver take over the first open level if its search has stalled, and returns what went wrong so far. */
    public List<String> proveIfStalled(Limit limit) {
        return levels.proveIfStalled(limit);
    }

    /** Stops any such proof. */
    public void endProof() {
        levels.endProof();
    }

    /** Takes a matching from elsewhere if it is better. */
    public void learn(boolean[] plan) {
        board.report(plan.clone());
    }

    /** Within the capacities. The caller must not change it. */
    public boolean[] best() {
        return board.best;
    }

    public boolean hasPlan() {
        return board.hasPlan();
    }

    public long[] totals() {
        return board.totals.clone();
    }

    /** No plan has better totals, taken in order; null if there is no plan at all. */
    public long @Nullable [] bound() {
        return board.bounds[0] == Graph.NO_PLAN ? null : board.bounds.clone();
    }

    public BoundSource boundSource() {
        return board.source;
    }

    public boolean isFinished() {
        return board.isFinished();
    }
}
