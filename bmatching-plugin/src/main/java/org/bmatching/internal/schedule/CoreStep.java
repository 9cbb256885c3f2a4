package org.bmatching.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.api.BoundSource;
import org.bmatching.internal.bound.Core;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.cuts.Cuts;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.proof.DiveAndCut;
import org.bmatching.internal.simplex.Simplex;
import org.bmatching.internal.tree.BranchAndBound;
import org.bmatching.internal.tree.Pairs;
import org.bmatching.internal.tree.TreeSearch;
import org.jspecify.annotations.Nullable;

/**
 * Searches ever larger cores by branch and bound. A core holds the edges whose reduced weight is within some width of
 * zero. A plan that differs from the prices' choice elsewhere is at least that width below their bound, so each finished
 * core lowers the bound, and the last one is a proof. Across a wide gap the prices rule out little, so cores start large.
 */
final class CoreStep implements Step {
    /** The edges of the first core beyond the fractional ones, and the growth from core to core. */
    private static final int FIRST_EDGES = 12;

    private static final double GROWTH = 1.25;
    private static final int FIRST_WIDE_EDGES = 5000;
    private static final double WIDE_GROWTH = 4;

    /** A smaller core seldom holds a good partition. Its tree is nearly as large as the next core's, so few cores follow. */
    private static final int FIRST_EDGES_PER_VERTEX = 4;

    private static final double PARTITION_GROWTH = 6;

    /** A gap is wide from this share on. Beyond the second share, only a partition's is likely to close. */
    private static final double WIDE_GAP = 0.03;

    private static final double HOPELESS_GAP = 0.15;

    /** The work of cores with dives and cuts for each unit of all other steps, while a proof is in sight and else. They have a trial of the third number. */
    private static final double SHARE = 3;

    private static final double LEAST_SHARE = 0.3;
    private static final long TRIAL = 250_000_000;

    /** The same for a partition's cores, which find better plans than the other steps do. */
    private static final double PARTITION_SHARE = 6;

    /** The work for which cores go before the walks. */
    private static final long HEAD_START = 30_000_000;

    private final Board board;
    private final boolean isWide;

    /** A large partition takes wide cores only for its first plan, since a small core gives a good one sooner. */
    private final boolean isLargePartition;

    private final double growth;
    private @Nullable Search search;
    private int extraEdges;
    private long done;
    private long doneAtProgress;
    private long ownBest = Graph.NO_PLAN;

    /** The search of the core that holds all plans of the given weight or more. */
    private record Search(Core core, long floor, TreeSearch tree) {}

    private CoreStep(Board board, boolean isWide) {
        this.board = board;
        this.isWide = isWide;
        isLargePartition = Pairs.isLargePartition(board.graph);
        extraEdges = isWide
                ? FIRST_WIDE_EDGES
                : board.isPartition ? FIRST_EDGES_PER_VERTEX * board.graph.vertexCount : FIRST_EDGES;
        growth = isWide ? WIDE_GROWTH : board.isPartition ? PARTITION_GROWTH : GROWTH;
    }

    static CoreStep narrow(Board board) {
        return new CoreStep(board, false);
    }

    static CoreStep wide(Board board) {
        return new CoreStep(board, true);
    }

    @Override
    public boolean isDue() {
        boolean wideGap =
                isLargePartition ? board.weight() == Graph.NO_PLAN : board.graph.hasMinimums && board.gap() > WIDE_GAP;
        return board.relaxation != null && isWide == wideGap && (divesAndCuts() ? hasShare() : keepsUp());
    }

    private boolean divesAndCuts() {
        return isWide || board.isPartition;
    }

    private boolean hasShare() {
        boolean hopeful = board.weight() == Graph.NO_PLAN
                || ((board.isPartition || board.gap() < HOPELESS_GAP)
                        && (search == null || search.tree.isPromising(TRIAL)));
        boolean gaining = board.weight() > ownBest && board.work - board.workAtLastGain < board.work / 4;
        return (double) done
                < (!hopeful ? LEAST_SHARE : gaining ? 1 : board.isPartition ? PARTITION_SHARE : SHARE)
                        * (double) (board.work - done);
    }

    /** Other cores get as much work as walks and cuts while they are finished or gain, and less the longer it has been. */
    private boolean keepsUp() {
        long stuck = done - doneAtProgress;
        boolean hopeful = search != null && search.tree.isPromising(HEAD_START) && search.floor <= board.weight() + 1;
        return done + (hopeful ? 0 : 4 * stuck) < HEAD_START + (hopeful ? 3 : 1) * (board.walkWork + board.cutWork);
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
        Core core = board.isPartition ? Core.ofPartition(graph, prices, floor) : Core.of(graph, prices, floor);
        if (core == null) {
            board.reportBound(below(floor), BoundSource.SEARCH);
            grow(size);
        } else {
            extraEdges += Math.max(0, core.graph.edgeCount - size);
            search = new Search(core, floor, treeOf(core));
        }
        return 1 + 3L * graph.pins.length;
    }

    private TreeSearch treeOf(Core core) {
        Simplex simplex = core.simplex(requireNonNull(board.relaxation));
        boolean[] start = core.start(board.best);
        return divesAndCuts()
                ? new DiveAndCut(core.graph, start, simplex)
                : new BranchAndBound(core.graph, start, Graph.NO_PLAN, simplex, BranchAndBound.Style.DEPTH_FIRST);
    }

    private long run(Search running, long work) {
        Core core = running.core;
        running.tree.raise(Graph.plus(-core.offset, board.weight()));
        long slice = 1 + running.tree.advance(work);
        Outcome outcome = running.tree.outcome();
        if (Graph.plus(core.offset, outcome.weight) > board.weight() && board.report(core.lift(outcome.selected))) {
            ownBest = board.weight();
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
        extraEdges = (int) Math.min(board.graph.edgeCount, extraEdges + 1 + (growth - 1) * size);
    }

    private static long below(long floor) {
        return Graph.plus(-1, floor);
    }
}
