package org.bmatching.internal.schedule;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.api.BoundSource;
import org.bmatching.internal.bound.Core;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.cuts.Cuts;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.tree.BranchAndBound;
import org.jspecify.annotations.Nullable;

/**
 * Searches ever larger cores by branch and bound. A core holds the edges whose reduced weight is within some width of
 * zero. A plan that differs from the prices' choice elsewhere is at least that width below their bound, so each finished
 * core lowers the bound, and the last one is a proof.
 */
final class CoreStep implements Step {
    private static final int FIRST_EDGES = 12;
    private static final double GROWTH = 1.25;

    /** The work for which cores go before the walks. */
    private static final long HEAD_START = 30_000_000;

    private final Board board;
    private @Nullable Search search;
    private int extraEdges = FIRST_EDGES;
    private long done;
    private long doneAtProgress;

    /** The search of the core that holds all plans of the given weight or more. */
    private record Search(Core core, long floor, BranchAndBound tree) {}

    CoreStep(Board board) {
        this.board = board;
    }

    /** It gets as much work as walks and cuts while cores are finished or gain, and less the longer it has been. */
    @Override
    public boolean isDue() {
        long stuck = done - doneAtProgress;
        boolean hopeful = board.weight() == Graph.NO_PLAN
                || (search != null && search.tree.isPromising(HEAD_START) && search.floor <= board.weight() + 1);
        return board.hasExactPrices
                && done + (hopeful ? 0 : 4 * stuck) < HEAD_START + (hopeful ? 3 : 1) * (board.walkWork + board.cutWork);
    }

    @Override
    public long advance(long work) {
        long slice = search == null ? open() : run(search, work);
        done += slice;
        return slice;
    }

    private long open() {
        Graph graph = board.graph;
        ExactPrices prices = board.prices.best();
        long[] widths = IntStream.range(0, graph.edgeCount)
                .mapToLong(e -> prices.width(graph, e))
                .sorted()
                .toArray();
        int size = (int) Math.min(
                Integer.MAX_VALUE,
                Arrays.stream(board.prices.fraction).filter(Cuts::isFractional).count() + extraEdges);
        long floor = size >= widths.length ? Graph.NO_PLAN : Math.min(board.bound(), prices.bound - widths[size]);
        floor = board.weight() == Graph.NO_PLAN ? floor : Math.max(floor, board.weight() + 1);
        Core core = Core.of(graph, prices, floor);
        if (core == null) {
            board.reportBound(below(floor), BoundSource.SEARCH);
            grow(size);
        } else {
            extraEdges += Math.max(0, core.graph.edgeCount - size);
            search = new Search(core, floor, new BranchAndBound(core.graph, core.start(board.best)));
        }
        return 1 + 3L * graph.pins.length;
    }

    private long run(Search running, long work) {
        Core core = running.core;
        running.tree.raise(Graph.plus(-core.offset, board.weight()));
        long slice = 1 + running.tree.advance(work);
        Outcome outcome = running.tree.outcome();
        if (Graph.plus(core.offset, outcome.weight) > board.weight() && board.report(core.lift(outcome.selected))) {
            doneAtProgress = done + slice;
        }
        board.reportBound(Math.max(Graph.plus(core.offset, outcome.bound), below(running.floor)), BoundSource.SEARCH);
        if (running.tree.isFinished()) {
            search = null;
            grow(core.graph.edgeCount);
            doneAtProgress = done + slice;
        }
        return slice;
    }

    private void grow(int size) {
        extraEdges = (int) Math.min(board.graph.edgeCount, extraEdges + 1 + (GROWTH - 1) * size);
    }

    private static long below(long floor) {
        return Graph.plus(-1, floor);
    }
}
