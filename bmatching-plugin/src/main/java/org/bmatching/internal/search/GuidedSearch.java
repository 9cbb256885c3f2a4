package org.bmatching.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.exact.BranchAndBound;
import org.bmatching.internal.exact.CutPrices;
import org.bmatching.internal.exact.Limit;
import org.bmatching.internal.exact.Outcome;
import org.bmatching.internal.exact.Prover;
import org.bmatching.internal.graph.Difference;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The default search on a kernel. It computes prices and rounds their fractional solution, then lets walks roam from
 * the best matching, one on each thread, and keeps every piece in which a walk did better. Between walks it adds cuts
 * and tries a proof in plain Java, which ends the search on most sparse graphs.
 */
public final class GuidedSearch implements Explorer {
    /** Walks need prices whose own error is a small part of the gap; this is the range of accuracy that they wait for. */
    private static final double ROUGH_ACCURACY = 3e-3;

    private static final double FINE_ACCURACY = 1e-4;

    private static final int MAX_PRICE_ITERATIONS = 1200;
    /** Cuts wait for this many walks, which are the quicker way to a good matching. */
    private static final int WALKS_BEFORE_CUTS = 3;
    /** In the time of a unit of walking, cuts on another thread get through about this many. */
    private static final int CUT_LEAD = 2;
    /** With a wider gap than this cuts and pieces do not lead to a proof. */
    private static final double MAX_PROVABLE_GAP = 0.03;
    /** With a wider gap than this a branch and bound rarely ends. */
    private static final double MAX_TREE_GAP = 0.12;

    /** Kernels up to this many edges go to the branch and bound at once. */
    private static final int TINY_EDGES = 60;
    /** A step of a proof gets this much work, about a third of a second, since it cannot be paused. */
    private static final long PROOF_WORK = 30_000_000;
    /** On kernels with more pins a round of cuts, which cannot be paused either, would take seconds. */
    private static final int MAX_PROOF_PINS = 4_000_000;

    private final Graph graph;
    private final Workers workers;
    private final PriceSolver prices;
    private final Portfolio portfolio;
    private final boolean[] best;
    private final Portfolio.@Nullable Run[] runs;
    private @Nullable CutPrices cuts;
    private @Nullable Prover prover;
    private @Nullable BranchAndBound tree;
    private long weight;
    private long provenBound;
    private int finishedRuns;
    private int proofs;
    private long weightAtLastProof = -1;
    private long walkWork;
    private long cutWork;
    private long treeWork;
    private long walkWorkAtLastGain;
    private boolean changed;

    /** The kernel's weights and capacities must be positive, and the start feasible. */
    public GuidedSearch(Graph kernel, boolean[] start, long seed, Workers workers) {
        graph = kernel;
        this.workers = workers;
        prices = new PriceSolver(kernel, workers);
        portfolio = new Portfolio(kernel, new Dice(seed));
        best = start.clone();
        weight = kernel.weightOf(start);
        provenBound = kernel.positiveWeight();
        runs = new Portfolio.Run[workers.count()];
    }

    public PriceSolver prices() {
        return prices;
    }

    /** The prices with cuts, as far as they have come. */
    public CutPrices cuts() {
        if (cuts == null) {
            cuts = new CutPrices(graph, prices, new Workers(1));
        }
        return cuts;
    }

    /** The weight of {@link #best}. */
    public long weight() {
        return weight;
    }

    /** No matching of the kernel is heavier. */
    public long bound() {
        return Math.min(provenBound, cuts == null ? prices.best().bound : cuts.bound());
    }

    /** Whether the kernel is small enough for the branch and bound, and that looks like finishing. */
    public boolean isNearProof() {
        // Progress shows late in a depth-first search, so a moderate gap earns a much longer trial.
        long trial = BranchAndBound.TRIAL_WORK * (gap() <= MAX_TREE_GAP ? 10 : 1);
        return tree == null ? BranchAndBound.suits(graph) : tree.isPromising(trial);
    }

    /** Whether the search has done what it does quickly, so that an ILP should take over if one is wanted. */
    public boolean hasStalled() {
        long patience = isProvable() ? PROOF_WORK : 6 * PROOF_WORK;
        return !isNearProof()
                && (proofs > 0 || !isProvable())
                && walkWork - walkWorkAtLastGain > Math.max(patience, 40L * graph.pins.length);
    }

    @Override
    public boolean[] best() {
        return best;
    }

    @Override
    public boolean isFinished() {
        return weight >= bound();
    }

    @Override
    public void learn(boolean[] matching) {
        adopt(matching);
    }

    @Override
    public boolean advance(long work) {
        changed = false;
        for (long done = 0; done < work && !isFinished(); ) {
            if (graph.edgeCount <= TINY_EDGES && proofs == 0) {
                done += prove(null);
            } else if (!arePricesReady()) {
                done += refinePrices(work - done);
            } else if (isTreeDue()) {
                done += growTree(work - done);
            } else if (runs.length > 1 && isProvable() && !cuts().isFinished()) {
                done += walk(work - done, true);
            } else if ((cuts == null && finishedRuns < WALKS_BEFORE_CUTS) || !isProvable()) {
                done += walk(work - done, false);
            } else if (!cuts().isFinished()) {
                // Cuts get two thirds of the work while they last.
                done += cutWork < 2 * walkWork ? cut(work - done) : walk(work - done, false);
            } else if (prover != null || isProofDue()) {
                done += prove(cuts());
            } else {
                done += walk(work - done, false);
            }
        }
        return changed;
    }

    private boolean arePricesReady() {
        return prices.relativeGap() <= Math.max(FINE_ACCURACY, Math.min(ROUGH_ACCURACY, gap() / 30))
                || prices.iterations() >= MAX_PRICE_ITERATIONS;
    }

    private boolean isProvable() {
        return gap() <= MAX_PROVABLE_GAP && graph.pins.length <= MAX_PROOF_PINS;
    }

    /** The distance from the best matching to the bound of the plain prices, as a share of that bound. */
    private double gap() {
        return (double) (prices.best().bound - weight) / (double) Math.max(1, prices.best().bound);
    }

    private long refinePrices(long work) {
        int epochs = prices.epochs();
        long done = prices.advance(work);
        // Rounding costs a sort, so it follows the first epochs, every third, and the last.
        if (prices.epochs() > epochs && (prices.epochs() < 3 || prices.epochs() % 3 == 0 || arePricesReady())) {
            done += round(graph, prices);
            // The host should hear of a better rounding at once: early on it is worth several percent.
            return changed ? Math.max(done, work) : done;
        }
        return done;
    }

    private long cut(long work) {
        long done = cuts().advance(work, weight);
        if (cuts().isFinished()) {
            done += round(cuts().graph(), cuts().prices());
        }
        cutWork += done;
        return done;
    }

    private long round(Graph priced, PriceSolver solver) {
        // Reduced weights break the many ties among fractions of 0 and 1.
        int[] order = GreedyOrder.descending(
                graph.edgeCount,
                e -> solver.fraction[e] + 1e-3 * priced.reducedWeight(e, solver.price) / (double) graph.weight[e]);
        adopt(GreedyOrder.fill(graph, order, new boolean[graph.edgeCount]));
        return 2L * graph.pins.length;
    }

    /** Walks on every thread, or on all but the last if that one is to work on the cuts. */
    private long walk(long work, boolean besideCuts) {
        int walkers = runs.length - (besideCuts ? 1 : 0);
        List<Supplier<Portfolio.Run>> next = new ArrayList<>();
        for (int i = 0; i < walkers; i++) {
            Portfolio.Run run = runs[i];
            next.add(run == null ? portfolio.next(best, prices.price, gap()) : () -> run);
        }
        long[] done = new long[runs.length];
        workers.run(i -> {
            if (i < walkers) {
                Portfolio.Run run = next.get(i).get();
                done[i] = (runs[i] == null ? 100 + graph.pins.length : 1) + run.walk.advance(work);
                runs[i] = run;
            }
            while (i == walkers && done[i] < CUT_LEAD * work && !cuts().isFinished()) {
                done[i] += cuts().advance(work, weight);
            }
        });
        if (besideCuts && cuts().isFinished()) {
            round(cuts().graph(), cuts().prices());
        }
        long longest = Arrays.stream(done).max().orElseThrow();
        walkWork += longest;
        for (int i = 0; i < walkers; i++) {
            Portfolio.Run run = requireNonNull(runs[i]);
            portfolio.charge(run.kind, done[i]);
            if (run.walk.isFinished()) {
                portfolio.finished(run.kind, adopt(run.matching()) > 0);
                finishedRuns++;
                runs[i] = null;
            }
        }
        return longest;
    }

    /** On a small kernel, a branch and bound takes turns with the walks, once quicker proofs are out of the question. */
    private boolean isTreeDue() {
        return finishedRuns >= WALKS_BEFORE_CUTS
                && (proofs > 0 || !isProvable())
                && isNearProof()
                && treeWork < 2 * walkWork;
    }

    private long growTree(long work) {
        if (tree == null) {
            tree = new BranchAndBound(graph, best);
        }
        tree.offer(best);
        long done = 1 + tree.advance(2 * work) / 2;
        Outcome outcome = tree.outcome();
        adopt(outcome.selected);
        provenBound = Math.min(provenBound, outcome.bound);
        treeWork += done;
        return done;
    }

    /** A failed proof is tried again for a better matching, each time after twice as much walking. */
    private boolean isProofDue() {
        return weight > weightAtLastProof && (proofs == 0 || walkWork >> proofs > 2 * PROOF_WORK);
    }

    private long prove(@Nullable CutPrices with) {
        if (prover == null) {
            // One thread, since pieces that share a budget in parallel would make the outcome depend on timing.
            prover = new Prover(graph, best, with, null, new Workers(1), Limit.none());
            weightAtLastProof = weight;
        }
        prover.step(PROOF_WORK + 10L * graph.pins.length);
        adopt(prover.outcome().selected);
        provenBound = Math.min(provenBound, prover.outcome().bound);
        if (prover.isFinished()) {
            prover = null;
            proofs++;
        }
        return PROOF_WORK;
    }

    private long adopt(boolean[] matching) {
        long gain = Difference.adopt(graph, best, matching);
        if (gain > 0) {
            weight += gain;
            changed = true;
            walkWorkAtLastGain = walkWork;
        }
        return gain;
    }
}
