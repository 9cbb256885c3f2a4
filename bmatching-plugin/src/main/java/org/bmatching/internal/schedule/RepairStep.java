package org.bmatching.internal.schedule;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.bmatching.internal.bound.Core;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.internal.simplex.Simplex;
import org.bmatching.internal.tree.BeamSearch;
import org.bmatching.internal.tree.BranchAndBound;
import org.bmatching.internal.tree.TreeSearch;

/**
 * Takes a few related edges out of a partition, and covers their vertices anew by beams or a tree. No walk does that one edge at
 * a time, since every single change leaves a vertex short or over.
 */
final class RepairStep implements Step {
    /** Its work for each unit that the walks get. */
    private static final double SHARE = 2;

    /** A repair gets this much work, and at most this many edges: those that the prices favour. */
    private static final long REPAIR_WORK = 6_000_000;

    private static final int MAX_EDGES = 3000;

    /** Each repair also gets this share of the work that has been in vain since the last gain. */
    private static final double PERSISTENCE = 0.05;

    /** A bridge between two selected edges is the best of this many. */
    private static final int BRIDGES = 20;

    /** The number of edges to take out grows by this factor after a repair that ended, and shrinks by it after another. */
    private static final double GROWTH = 1.06;

    private final Board board;
    private final Graph graph;
    private final Dice dice;
    private double size = 2.5;

    private long done;
    private long doneAtGain;

    RepairStep(Board board, long seed) {
        this.board = board;
        graph = board.graph;
        dice = new Dice(seed);
    }

    @Override
    public boolean isDue() {
        return board.isPartition && board.weight() != Graph.NO_PLAN && (double) done < SHARE * (double) board.walkWork;
    }

    @Override
    public long advance(long work) {
        boolean[] loose = loosen();
        long[] slack = graph.capacity.clone();
        IntStream.range(0, loose.length)
                .filter(e -> board.best[e] && !loose[e])
                .forEach(e -> graph.charge(e, slack, 1));
        int[] fitting = IntStream.range(0, loose.length)
                .filter(e -> !board.best[e] && graph.fits(e, slack))
                .filter(e -> board.prices.best().verdict(graph, e, board.weight() + 1) >= 0)
                .toArray();
        Arrays.stream(GreedyOrder.descending(fitting.length, i -> graph.reducedWeight(fitting[i], board.prices.price)))
                .limit(MAX_EDGES)
                .forEach(i -> loose[fitting[i]] = true);
        Core core = Core.of(graph, e -> loose[e] ? 0 : board.best[e] ? 1 : -1);
        long slice = 1L + graph.pins.length + 20L * fitting.length;
        if (core != null) {
            long allowed = REPAIR_WORK + (long) (PERSISTENCE * (double) (done - doneAtGain));
            Simplex simplex = new Simplex(core.graph);
            simplex.solve(Double.NEGATIVE_INFINITY, allowed);
            slice += simplex.work();
            TreeSearch tree = searchOf(core, simplex);
            slice += tree.advance(allowed - simplex.work());
            size = Math.max(2, Math.min(graph.vertexCount, tree.isFinished() ? size * GROWTH : size / GROWTH));
            doneAtGain = board.report(core.lift(tree.outcome().selected)) ? done + slice : doneAtGain;
        }
        done += slice;
        return slice;
    }

    private TreeSearch searchOf(Core core, Simplex simplex) {
        boolean[] start = core.start(board.best);
        BeamSearch beams = BeamSearch.of(core.graph, start, simplex.prices());
        return beams != null
                ? beams
                : new BranchAndBound(core.graph, start, Graph.NO_PLAN, simplex, BranchAndBound.Style.DEPTH_FIRST);
    }

    /** Selected edges, each of which shares a promising edge with an earlier one. */
    private boolean[] loosen() {
        int[] holder = new int[graph.vertexCount];
        Arrays.fill(holder, -1);
        int[] selected = IntStream.range(0, graph.edgeCount)
                .filter(e -> board.best[e] && graph.size(e) > 0)
                .toArray();
        for (int e : selected) {
            Arrays.stream(graph.pins, graph.pinStart[e], graph.pinStart[e + 1]).forEach(v -> holder[v] = e);
        }
        boolean[] loose = new boolean[graph.edgeCount];
        IntArrayList taken = new IntArrayList();
        int wanted = (int) Math.min(selected.length, size + dice.uniform());
        while (taken.size() < wanted) {
            int next = taken.isEmpty() || dice.below(BRIDGES) == 0
                    ? -1
                    : holder[anyPin(bridge(anyPin(taken.getInt(dice.below(taken.size())))))];
            next = next < 0 ? selected[dice.below(selected.length)] : next;
            if (!loose[next]) {
                loose[next] = true;
                taken.add(next);
            }
        }
        return loose;
    }

    private int anyPin(int edge) {
        return graph.pins[graph.pinStart[edge] + dice.below(graph.size(edge))];
    }

    private int bridge(int vertex) {
        return IntStream.generate(() -> graph.incident[graph.incidentStart[vertex] + dice.below(graph.degree(vertex))])
                .limit(BRIDGES)
                .boxed()
                .max(Comparator.comparingDouble(e -> graph.reducedWeight(e, board.prices.price)))
                .orElseThrow();
    }
}
