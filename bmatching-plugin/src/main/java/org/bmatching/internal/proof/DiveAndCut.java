package org.bmatching.internal.proof;

import org.bmatching.internal.cuts.SimplexCuts;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.simplex.Simplex;
import org.bmatching.internal.tree.BeamSearch;
import org.bmatching.internal.tree.BranchAndBound;
import org.bmatching.internal.tree.Pairs;
import org.bmatching.internal.tree.TreeSearch;
import org.jspecify.annotations.Nullable;

/** The search across a wide gap: a dive for a plan, beams if the vertices are few, rounds of cuts, and then a tree by best bounds. All start from one basis. */
public final class DiveAndCut implements TreeSearch {
    /** A dive ends at its first gain, or after this much work for each pin: more while there is no plan at all. */
    private static final long DIVE_WORK = 300;

    private static final long FIRST_PLAN_WORK = 4000;

    /** Cuts end once they have made the pins this many times as many, since each pivot pays for them. A large partition gets one round. */
    private static final double MAX_GROWTH = 1.5;

    private final Graph graph;
    private final Simplex root;
    private final double maxPins;
    private BranchAndBound tree;
    private @Nullable BeamSearch beams;
    private @Nullable SimplexCuts cuts;
    private boolean isCutting;
    private long threshold;
    private long beamBound = Long.MAX_VALUE;
    private long done;

    /** The start must be within the capacities, and no edge of the simplex fixed. */
    public DiveAndCut(Graph graph, boolean[] start, Simplex root) {
        this.graph = graph;
        this.root = root;
        maxPins = (Pairs.isLargePartition(graph) ? 1 : MAX_GROWTH) * graph.pins.length;
        threshold = graph.valueOf(start);
        tree = new BranchAndBound(graph, start, threshold, root.on(graph, e -> e, v -> v), BranchAndBound.Style.DIVE);
    }

    @Override
    public long advance(long work) {
        long slice =
                beams != null ? sweep(beams, work) : cuts != null && isCutting ? cut(cuts, work) : tree.advance(work);
        done += slice;
        long diveWork = (threshold == Graph.NO_PLAN ? FIRST_PLAN_WORK : DIVE_WORK) * graph.pins.length;
        if (cuts == null && (done > diveWork || tree.outcome().weight > threshold)) {
            beams = BeamSearch.of(graph, tree.outcome().selected, root.prices());
            cuts = new SimplexCuts(graph, root);
            isCutting = true;
        }
        return slice;
    }

    private long sweep(BeamSearch search, long work) {
        search.raise(threshold);
        long slice = search.advance(work);
        Outcome outcome = search.outcome();
        tree.offer(outcome.selected);
        beamBound = outcome.bound;
        beams = search.isOpen() ? search : null;
        return slice;
    }

    private long cut(SimplexCuts rounds, long work) {
        long slice = rounds.advance(work, tree.cutoff());
        if (rounds.isFinished() || rounds.graph().pins.length > maxPins) {
            isCutting = false;
            tree = new BranchAndBound(
                    rounds.graph(),
                    tree.outcome().selected,
                    threshold,
                    rounds.simplex(),
                    BranchAndBound.Style.BEST_FIRST);
        }
        return slice;
    }

    @Override
    public boolean isFinished() {
        return tree.isFinished() || beamBound <= Math.max(threshold, tree.outcome().weight);
    }

    @Override
    public void raise(long weight) {
        threshold = Math.max(threshold, weight);
        tree.raise(weight);
    }

    @Override
    public Outcome outcome() {
        Outcome outcome = tree.outcome();
        return beamBound < outcome.bound ? new Outcome(graph, outcome.selected, beamBound) : outcome;
    }

    @Override
    public boolean isPromising(long trialWork) {
        return cuts == null || isCutting || tree.isPromising(trialWork);
    }
}
