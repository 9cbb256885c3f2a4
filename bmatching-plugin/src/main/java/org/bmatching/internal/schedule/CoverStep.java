package org.bmatching.internal.schedule;

import java.util.Arrays;
import org.bmatching.internal.search.CoverSearch;
import org.bmatching.internal.search.Dice;
import org.jspecify.annotations.Nullable;

/** Searches a cover by weighting its vertices. With equal costs the prices say little, so it then gets most of the work. */
final class CoverStep implements Step {
    /** Its work for each unit that the other walks get, with equal costs and with others. */
    private static final double LEVEL_SHARE = 4;

    private static final double SHARE = 0.7;

    private final Board board;
    private final long seed;
    private final double share;
    private @Nullable CoverSearch search;
    private long done;

    CoverStep(Board board, long seed) {
        this.board = board;
        this.seed = seed;
        long[] weight = board.graph.weight;
        share = !CoverSearch.suits(board.graph)
                ? 0
                : Arrays.stream(weight).allMatch(own -> own == weight[0]) ? LEVEL_SHARE : SHARE;
    }

    @Override
    public boolean isDue() {
        return share > 0 && (double) done < share * (double) (board.walkWork - done);
    }

    @Override
    public long advance(long work) {
        long before = search == null ? 0 : search.work();
        search = search == null ? new CoverSearch(board.graph, board.best, new Dice(seed)) : search;
        boolean[] found = search.advance(work, board.weight());
        if (found != null) {
            board.report(found);
        }
        done += search.work() - before;
        board.walkWork += search.work() - before;
        return search.work() - before;
    }
}
