package org.bmatching.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Workers;

/**
 * Prices for a graph with cuts added, which typically close nine tenths of the gap that plain prices leave. Solves and
 * cuts in turn, in slices of work, until a round no longer pays. Not thread-safe.
 */
public final class CutPrices {
    /** Prices are refined to this share of the bound, and to this share of the gap. */
    private static final double ACCURACY = 1e-5;

    private static final double GAP_ACCURACY = 0.05;
    private static final int MAX_ITERATIONS = 600;

    /** A proof is first tried after these rounds, which are often enough, and as many more as this work allows. */
    private static final int FIRST_ROUNDS = 2;

    private static final long FIRST_WORK = 15_000_000;

    /** Cutting stops when a round closes less than this share of the gap. */
    private static final double MIN_PROGRESS = 0.1;

    /** Above this gap no proof will follow, so rough prices do, and rounds go on while they lower the bound at all. */
    private static final double WIDE_GAP = 0.05;

    private static final double ROUGH_ACCURACY = 1e-3;
    private static final double MIN_WIDE_PROGRESS = 0.005;
    private static final int MAX_WIDE_ROUNDS = 40;

    /** Across a wide gap, the first rounds do without the dearer cuts if they find this many cliques for each vertex. */
    private static final int CLIQUE_ROUNDS = 3;

    private static final double PLENTY = 0.02;

    /** Once resumed, it is these many rounds together that must make progress, until this share of the gap is left. */
    private static final int PATIENT_ROUNDS = 5;

    private static final double RESUMED_SHARE = 0.4;

    private final Graph base;
    private final Workers workers;
    private final LongArrayList boundsBeforeRounds = new LongArrayList();
    private List<Cut> cuts = List.of();
    private PriceSolver prices;
    private long bound;
    private long priceWork;
    private boolean resumed;
    private boolean finished;

    /** Continues from the state of another solver, which it leaves unchanged. */
    public CutPrices(Graph graph, PriceSolver from, Workers workers) {
        base = graph;
        this.workers = workers;
        prices = from.continueOn(graph, from.price, workers);
        bound = from.best().bound;
    }

    /**
     * Its graph has the original vertices followed by the cuts, and the same matchings. Once this has finished, the solver
     * stays as it is, even if this resumes.
     */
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

    /** Goes on with more patience, for when the cuts were not enough for a proof. */
    public void resume() {
        resumed = true;
        finished = false;
        boundsBeforeRounds.clear();
    }

    /** Whether the next slice refines the prices. If not, it leaves the present {@link #prices} as they are, and cuts or finishes. */
    public boolean isRefining(long bestWeight) {
        double gap = gap(bestWeight);
        boolean settled = resumed && boundsBeforeRounds.isEmpty();
        return !settled
                && prices.relativeGap() > (gap > WIDE_GAP ? ROUGH_ACCURACY : Math.min(ACCURACY, GAP_ACCURACY * gap))
                && prices.iterations() < MAX_ITERATIONS
                && bound > bestWeight;
    }

    private double gap(long bestWeight) {
        return ((double) bound - (double) bestWeight) / Math.max(1, Math.abs((double) bound));
    }

    /** Does a slice of the work and returns its size. The best known weight tells what a round was worth. */
    public long advance(long work, long bestWeight) {
        if (isRefining(bestWeight)) {
            long done = prices.advance(work);
            bound = Math.min(bound, prices.best().bound);
            priceWork += done;
            return done;
        }
        boolean wide = gap(bestWeight) > WIDE_GAP;
        if (bound <= bestWeight || !isWorthARound(bestWeight, wide)) {
            finished = true;
            return 1;
        }
        Cuts fresh = separate(wide);
        finished = fresh.found.isEmpty();
        if (!finished) {
            replaceIdleCuts(fresh.found);
            boundsBeforeRounds.add(bound);
        }
        return 1 + 8L * prices.graph.pins.length + fresh.work;
    }

    private boolean isWorthARound(long bestWeight, boolean wide) {
        int rounds = boundsBeforeRounds.size();
        if (rounds == 0) {
            return true;
        }
        if (resumed) {
            return closed(0, bestWeight) < 1 - RESUMED_SHARE
                    && (rounds < PATIENT_ROUNDS || closed(rounds - PATIENT_ROUNDS, bestWeight) >= MIN_PROGRESS);
        }
        return (wide ? rounds < MAX_WIDE_ROUNDS : rounds < FIRST_ROUNDS || priceWork < FIRST_WORK)
                && closed(rounds - 1, bestWeight) >= (wide ? MIN_WIDE_PROGRESS : MIN_PROGRESS);
    }

    /** The share of the gap that has closed from a round on. */
    private double closed(int round, long bestWeight) {
        double before = (double) boundsBeforeRounds.getLong(round);
        return (before - (double) bound) / (before - (double) bestWeight);
    }

    private Cuts separate(boolean wide) {
        Graph graph = prices.graph;
        Cuts fresh = new Cuts(prices.fraction);
        new CliqueCuts(graph, prices.fraction, prices.price).separate(fresh);
        if (wide && fresh.found.size() > PLENTY * graph.vertexCount && boundsBeforeRounds.size() < CLIQUE_ROUNDS) {
            return fresh;
        }
        new ParityCuts(graph, prices.fraction).separate(fresh);
        if (base.hasDemands()) {
            new CoverCuts(graph, prices.fraction).separate(fresh);
        }
        if (wide && base.isPacking()) {
            new RankCuts(graph, prices.fraction).separate(fresh);
        }
        return fresh;
    }

    /** Cuts without a price would only slow every pass. */
    private void replaceIdleCuts(List<Cut> fresh) {
        List<Cut> kept = new ArrayList<>();
        DoubleArrayList price = new DoubleArrayList(prices.price, 0, base.vertexCount);
        for (int c = 0; c < cuts.size(); c++) {
            if (prices.price[base.vertexCount + c] > 0) {
                kept.add(cuts.get(c));
                price.add(prices.price[base.vertexCount + c]);
            }
        }
        kept.addAll(fresh);
        cuts = kept;
        prices = prices.continueOn(Cuts.append(base, cuts), price.toDoubleArray(), workers);
    }
}
