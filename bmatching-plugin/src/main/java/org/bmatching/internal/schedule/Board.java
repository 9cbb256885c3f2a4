package org.bmatching.internal.schedule;

import org.bmatching.api.BoundSource;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.cuts.CutPrices;
import org.bmatching.internal.graph.Decided;
import org.bmatching.internal.graph.Difference;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.internal.simplex.Simplex;
import org.bmatching.internal.tree.Pairs;
import org.jspecify.annotations.Nullable;

/** What the steps know together: the best matching, the bound, and the prices. */
final class Board {
    /** With a wider gap than this cuts and pieces do not lead to a proof. */
    private static final double MAX_PROVABLE_GAP = 0.03;

    /** On kernels with more pins a round of cuts, which cannot be paused, would take seconds. */
    private static final int MAX_PROOF_PINS = 4_000_000;

    final Graph graph;
    final Workers workers;
    final PriceSolver prices;
    final boolean[] best;
    final boolean isPartition;

    /** The work of all steps, and what it was when the best matching last changed. */
    long work;

    long workAtLastGain;

    /** The work that went into walks, against which the other steps measure their shares. */
    long walkWork;

    long walkWorkAtLastGain;
    long priceWork;
    long cutWork;
    long fruitlessWork;
    int finishedWalks;

    /** The proofs that were tried to their end. */
    int proofs;

    /** Whether the best matching changed in this slice. */
    boolean changed;

    /** The optimal basis that has given the prices, for cores to start from. */
    @Nullable
    Simplex relaxation;

    private @Nullable CutPrices cuts;
    private long weight;
    private long shortfall;
    private long provenBound;
    private BoundSource source = BoundSource.SEARCH;

    Board(Graph graph, boolean[] start, Workers workers) {
        this.graph = graph;
        this.workers = workers;
        isPartition = Pairs.suit(graph);
        prices = new PriceSolver(graph, workers);
        best = start.clone();
        weight = graph.valueOf(start);
        shortfall = graph.shortfallOf(start);
        provenBound = shortfall > 0 && !new Decided(graph).settleAll() ? Graph.NO_PLAN : graph.positiveWeight();
    }

    /** {@link Graph#NO_PLAN} while the best matching misses a minimum. */
    long weight() {
        return weight;
    }

    long bound() {
        return Math.min(provenBound, cuts == null ? prices.best().bound : cuts.bound());
    }

    BoundSource source() {
        return source;
    }

    boolean hasCuts() {
        return cuts != null;
    }

    /** The prices with cuts, as far as they have come. */
    CutPrices cuts() {
        if (cuts == null) {
            cuts = new CutPrices(graph, prices, workers);
        }
        return cuts;
    }

    /** The distance from the best matching to the bound of the plain prices, as a share of that bound. */
    double gap() {
        double bound = (double) prices.best().bound;
        return weight == Graph.NO_PLAN ? 1 : (bound - (double) weight) / Math.max(1, Math.abs(bound));
    }

    boolean isCuttable() {
        return graph.isPacking() && graph.pins.length <= MAX_PROOF_PINS;
    }

    boolean isProvable() {
        return isCuttable() && (double) bound() - (double) weight <= MAX_PROVABLE_GAP * Math.max(1, (double) bound());
    }

    /** Takes over what is better in a matching within the capacities, and says whether anything was. */
    boolean report(boolean[] matching) {
        long gain = Difference.adopt(graph, best, matching);
        long lacking = shortfall == 0 ? 0 : graph.shortfallOf(best);
        boolean better = gain > 0 || lacking < shortfall;
        if (better) {
            weight = weight == Graph.NO_PLAN ? graph.valueOf(best) : weight + gain;
            shortfall = lacking;
            changed = true;
            walkWorkAtLastGain = walkWork;
            workAtLastGain = work;
        }
        return better;
    }

    void report(Outcome outcome, BoundSource from) {
        report(outcome.selected);
        reportBound(outcome.bound, from);
    }

    void reportBound(long proven, BoundSource from) {
        source = proven < bound() ? from : source;
        provenBound = Math.min(provenBound, proven);
    }

    /** Reports the rounding of a relaxation, with or without cuts, and returns the work that it took. */
    long round(PriceSolver solver) {
        // Reduced weights break the many ties among fractions of 0 and 1.
        int[] order = GreedyOrder.descending(
                graph.edgeCount,
                e -> solver.fraction[e]
                        + 1e-3
                                * solver.graph.reducedWeight(e, solver.price)
                                / Math.max(1, Math.abs((double) graph.weight[e])));
        report(GreedyOrder.fill(graph, order, new boolean[graph.edgeCount]));
        return 2L * graph.pins.length;
    }
}
