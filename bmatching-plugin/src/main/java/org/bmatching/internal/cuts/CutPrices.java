package org.bmatching.internal.cuts;

import java.util.Arrays;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Workers;

/**
 * Prices for a graph with cuts added, which typically close nine tenths of the gap that plain prices leave. Solves and
 * cuts in turn, in slices of work, until a round no longer pays. Not thread-safe.
 */
public final class CutPrices {
    private static final double ACCURACY = 1e-5;
    private static final int MAX_ITERATIONS = 1200;
    private static final int MAX_ROUNDS = 10;
    /** Cutting stops when a round closes less than this share of the gap. */
    private static final double MIN_PROGRESS = 0.1;

    /** Above this gap no proof will follow, so rough prices do, and rounds go on while they lower the bound at all. */
    private static final double WIDE_GAP = 0.05;

    private static final double ROUGH_ACCURACY = 1e-3;
    private static final double MIN_WIDE_PROGRESS = 0.005;
    private static final int MAX_WIDE_ROUNDS = 40;

    private final Workers workers;
    private Graph graph;
    private PriceSolver prices;
    private long bound;
    private long boundBeforeRound = -1;
    private int rounds;
    private boolean finished;

    /** Continues from the state of another solver, which it leaves unchanged. */
    public CutPrices(Graph graph, PriceSolver from, Workers workers) {
        this.graph = graph;
        this.workers = workers;
        prices = new PriceSolver(graph, workers, from.price.clone(), from.fraction.clone());
        bound = from.best().bound;
    }

    /** The original edges, and the original vertices followed by the cuts. It has the same matchings. */
    public Graph graph() {
        return graph;
    }

    public PriceSolver prices() {
        return prices;
    }

    /** No matching is heavier. */
    public long bound() {
        return bound;
    }

    public boolean isFinished() {
        return finished;
    }

    /** Does a slice of the work and returns its size. The best known weight tells what a round was worth. */
    public long advance(long work, long bestWeight) {
        boolean wide = (double) bound - (double) bestWeight > WIDE_GAP * Math.abs((double) bound);
        if (prices.relativeGap() > (wide ? ROUGH_ACCURACY : ACCURACY)
                && prices.iterations() < MAX_ITERATIONS
                && bound > bestWeight) {
            long done = prices.advance(work);
            bound = Math.min(bound, prices.best().bound);
            return done;
        }
        boolean stalled = rounds > 0
                && (double) (boundBeforeRound - bound)
                        < (wide ? MIN_WIDE_PROGRESS : MIN_PROGRESS) * ((double) boundBeforeRound - (double) bestWeight);
        Graph stronger = stalled || bound <= bestWeight || rounds >= (wide ? MAX_WIDE_ROUNDS : MAX_ROUNDS)
                ? graph
                : Cuts.strengthen(graph, prices.fraction, prices.price, wide);
        finished = stronger == graph;
        if (!finished) {
            graph = stronger;
            prices = new PriceSolver(graph, workers, Arrays.copyOf(prices.price, graph.vertexCount), prices.fraction);
            boundBeforeRound = bound;
            rounds++;
        }
        return 1 + 8L * graph.pins.length;
    }
}
