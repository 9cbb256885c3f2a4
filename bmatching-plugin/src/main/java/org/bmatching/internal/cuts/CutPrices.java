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
        if (prices.relativeGap() > ACCURACY && prices.iterations() < MAX_ITERATIONS && bound > bestWeight) {
            long done = prices.advance(work);
            bound = Math.min(bound, prices.best().bound);
            return done;
        }
        boolean stalled = rounds > 0
                && (double) (boundBeforeRound - bound)
                        < MIN_PROGRESS * ((double) boundBeforeRound - (double) bestWeight);
        Graph stronger = stalled || bound <= bestWeight || rounds == MAX_ROUNDS
                ? graph
                : Cuts.strengthen(graph, prices.fraction, prices.price);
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
