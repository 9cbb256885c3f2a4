package org.bmatching.internal.schedule;

import java.util.Arrays;
import org.bmatching.internal.search.CoverSearch;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.SymmetricCovers;
import org.jspecify.annotations.Nullable;

/** Searches a cover by weighting its vertices. With equal costs the prices say little, so it then gets most of the work. */
final class CoverStep implements Step {
    /** Its work for each unit that the other walks get, with equal costs and with others. */
    private static final double LEVEL_SHARE = 4;

    private static final double SHARE = 0.7;

    /** The part of its work that goes to symmetric covers, where there are such. */
    private static final double SYMMETRIC_SHARE = 0.7;

    private final Board board;
    private final long seed;
    private final double share;
    private final SymmetricCovers symmetric;
    private @Nullable CoverSearch search;
    private long done;

    CoverStep(Board board, long seed) {
        this.board = board;
        this.seed = seed;
        symmetric = new SymmetricCovers(board.graph, new Dice(seed));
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
        long slice = symmetric.isOpen() && (double) symmetric.work() < SYMMETRIC_SHARE * (double) done
                ? searchSymmetric()
                : searchAll(work);
        done += slice;
        board.walkWork += slice;
        return slice;
    }

    private long searchSymmetric() {
        long before = symmetric.work();
        boolean[] found = symmetric.attempt();
        if (found != null && board.report(found)) {
            search = null;
        }
        return symmetric.work() - before;
    }

    private long searchAll(long work) {
        long before = search == null ? 0 : search.work();
        search = search == null ? new CoverSearch(board.graph, board.best, new Dice(seed)) : search;
        boolean[] found = search.advance(work, board.weight());
        if (found != null) {
            board.report(found);
        }
        return search.work() - before;
    }
}
