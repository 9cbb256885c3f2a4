package org.bmatching.internal.schedule;

import java.util.stream.IntStream;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.simplex.Sifting;
import org.bmatching.internal.simplex.Simplex;
import org.jspecify.annotations.Nullable;

/**
 * Solves the relaxation of a kernel with demands or minimums by the simplex method. There the iterative prices converge
 * slowly, and cores need exact ones. It goes first for a while, and then shares the work with the walks. A packing gets it only once a proof by pieces has failed.
 */
final class RelaxationStep implements Step {
    private static final long TRIAL_WORK = 150_000_000;

    /** Walks hardly find a partition, so there is little else to do. */
    private static final long PARTITION_TRIAL_WORK = 1_000_000_000;

    /** Each pivot passes over all rows, and there are about as many pivots as rows. */
    private static final int MAX_VERTICES = 30_000;

    private static final int MAX_PACKING_VERTICES = 5000;

    private static final int MAX_PINS = 12_000_000;

    private final Board board;
    private final long trialWork;
    private @Nullable Sifting sifting;
    private boolean over;
    private long done;

    RelaxationStep(Board board) {
        this.board = board;
        Graph graph = board.graph;
        trialWork = board.isPartition ? PARTITION_TRIAL_WORK : TRIAL_WORK;
        over = graph.vertexCount > (graph.isPacking() ? MAX_PACKING_VERTICES : MAX_VERTICES)
                || graph.pins.length > MAX_PINS;
    }

    @Override
    public boolean isDue() {
        return !over
                && (!board.graph.isPacking() || (board.proofs > 0 && board.isProvable()))
                && done < trialWork + board.walkWork / 2;
    }

    @Override
    public long advance(long work) {
        Graph graph = board.graph;
        Sifting running = sifting == null ? new Sifting(graph) : sifting;
        long before = sifting == null ? 0 : running.work();
        Simplex.End end = running.solve(work);
        Simplex simplex = running.simplex;
        over = end != Simplex.End.OUT_OF_WORK;
        sifting = over ? null : running;
        double[] price = new double[graph.vertexCount];
        if (end == Simplex.End.INFEASIBLE) {
            simplex.ray(price);
            board.prices.keepIfBest(ExactPrices.refutation(graph, price));
        } else if (over) {
            simplex.prices(price);
            board.prices.finishWith(
                    price,
                    IntStream.range(0, graph.edgeCount)
                            .mapToDouble(simplex::fraction)
                            .toArray());
            board.round(board.prices);
            board.relaxation = simplex;
        }
        long slice = 1 + running.work() - before;
        done += slice;
        return slice;
    }
}
