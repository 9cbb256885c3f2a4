package org.bmatching.internal.schedule;

import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.FeasibilitySearch;
import org.jspecify.annotations.Nullable;

/** While no plan meets all minimums, a search that ignores the weights has a part of the work. A partition gets its first plan from a dive. */
final class FeasibilityStep implements Step {
    private static final int PARTS = 3;

    private final Board board;
    private final long seed;
    private @Nullable FeasibilitySearch search;

    FeasibilityStep(Board board, long seed) {
        this.board = board;
        this.seed = seed;
    }

    @Override
    public boolean isDue() {
        return board.weight() == Graph.NO_PLAN
                && !board.isPartition
                && PARTS * (search == null ? 0 : search.work()) < board.work;
    }

    @Override
    public long advance(long work) {
        search = search == null ? new FeasibilitySearch(board.graph, board.best, new Dice(seed)) : search;
        long before = search.work();
        boolean[] plan = search.advance(work);
        long slice = 1 + search.work() - before;
        if (plan != null) {
            board.report(plan);
            search = null;
        }
        return slice;
    }
}
