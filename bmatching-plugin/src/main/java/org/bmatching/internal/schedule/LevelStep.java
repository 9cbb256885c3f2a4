package org.bmatching.internal.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.bmatching.api.SolveOptions;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.ilp.Ilp;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the default search on one level, among the plans that keep what the earlier ones have reached. The first open level has
 * the work to itself until it stalls, and then shares it evenly with all later ones.
 */
final class LevelStep implements Step {
    /** Presolve asks whether to stop after each few thousand visits, and may ask this often. */
    private static final int PRESOLVE_SLICES = 300;

    private final LevelBoard board;
    private final SolveOptions options;
    private final Workers workers;
    private final @Nullable Stage[] stages;

    /** How the best plan stood when the stages last heard of it. */
    private long[] knownTotals;

    private long knownShortfall;
    private int turns;

    /** The search of one level. */
    private final class Stage {
        final LevelPart part;
        final Reduced reduced;
        final GuidedSearch search;
        final Drought drought = new Drought(board.pins);

        Stage(int level) {
            part = board.problem.keeping(board.totals, level);
            AtomicInteger slices = new AtomicInteger();
            reduced =
                    Reducer.forSearch(part.graph, options.presolve(), () -> slices.incrementAndGet() > PRESOLVE_SLICES);
            search = new GuidedSearch(reduced.kernel, bestOfBoard(), options.seed(), workers);
        }

        boolean[] bestOfBoard() {
            return reduced.project(part.restrict(board.best));
        }

        boolean[] best() {
            return part.expand(reduced.lift(search.best()), board.best.length);
        }
    }

    LevelStep(LevelBoard board, SolveOptions options, Workers workers) {
        this.board = board;
        this.options = options;
        this.workers = workers;
        stages = new Stage[board.bounds.length];
        knownTotals = board.totals;
        knownShortfall = board.shortfall;
    }

    @Override
    public boolean isDue() {
        return true;
    }

    @Override
    public long advance(long work) {
        follow(null);
        int level = nextLevel();
        boolean isOpen = level == board.open;
        Stage known = stages[level];
        Stage stage = known == null ? new Stage(level) : known;
        stages[level] = stage;
        stage.drought.charge(work, (known == null || stage.search.advance(work)) && board.report(stage.best()));
        if (isOpen) {
            board.reportBound(
                    level, Graph.plus(stage.reduced.offset, stage.search.bound()), stage.search.boundSource());
        }
        follow(stage);
        board.levelWork += work;
        return work;
    }

    private int nextLevel() {
        int level = board.open;
        for (int turn = turns++; level + 1 < stages.length && board.hasPlan(); turn /= 2, level++) {
            Stage stage = stages[level];
            if (stage == null || !(stage.search.isFinished() || (turn % 2 == 0 && stage.drought.hasStalled()))) {
                break;
            }
        }
        return level;
    }

    /** Drops the stages that are proven or rest on totals that were beaten, and shows a new best plan to the level that it raised. */
    private void follow(@Nullable Stage finder) {
        for (int level = 0; level < board.open; level++) {
            drop(level);
        }
        int raised = board.shortfall < knownShortfall ? 0 : Arrays.mismatch(board.totals, knownTotals);
        knownTotals = board.totals;
        knownShortfall = board.shortfall;
        if (raised < 0) {
            return;
        }
        for (int level = raised + 1; level < stages.length; level++) {
            drop(level);
        }
        Stage stage = stages[raised];
        if (stage != null && !stage.equals(finder)) {
            stage.search.learn(stage.bestOfBoard());
        }
    }

    private void drop(int level) {
        Stage stage = stages[level];
        if (stage != null) {
            stage.search.endProof();
            stages[level] = null;
        }
    }

    List<String> proveIfStalled(Limit limit) {
        follow(null);
        Stage stage = board.isFinished() ? null : stages[board.open];
        return stage == null ? List.of() : stage.search.proveIfStalled(Ilp.of(options.ilp()), workers, limit);
    }

    void endProof() {
        for (Stage stage : stages) {
            if (stage != null) {
                stage.search.endProof();
            }
        }
    }
}
