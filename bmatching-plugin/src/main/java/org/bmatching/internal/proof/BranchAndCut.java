package org.bmatching.internal.proof;

import org.bmatching.internal.cuts.SimplexCuts;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.simplex.Simplex;
import org.bmatching.internal.tree.BranchAndBound;
import org.jspecify.annotations.Nullable;

/** A branch and bound on a graph with cuts of its own, unless a short search without them is enough. */
final class BranchAndCut {
    /** The work after which cuts are worth their set-up. */
    private static final long WORK_BEFORE_CUTS = 30_000;

    private final Graph graph;
    private final long threshold;
    private BranchAndBound tree;
    private @Nullable SimplexCuts cuts;
    private long done;

    /** Looks only for plans that are heavier than the start and the threshold. */
    BranchAndCut(Graph graph, boolean[] start, long threshold) {
        this.graph = graph;
        this.threshold = threshold;
        tree = new BranchAndBound(graph, start, threshold);
    }

    /** Searches on for about this much work, and returns the work done. */
    long advance(long work) {
        if (done >= WORK_BEFORE_CUTS && cuts == null) {
            cuts = new SimplexCuts(graph, new Simplex(graph));
        }
        long slice;
        if (cuts == null || cuts.isFinished()) {
            slice = tree.advance(cuts == null ? Math.min(work, WORK_BEFORE_CUTS) : work);
        } else {
            slice = cuts.advance(work, tree.cutoff());
            if (cuts.isFinished()) {
                tree = new BranchAndBound(
                        cuts.graph(),
                        tree.outcome().selected,
                        threshold,
                        cuts.simplex(),
                        BranchAndBound.Style.DEPTH_FIRST);
            }
        }
        done += slice;
        return slice;
    }

    /** Whether going on is likely to end in a proof. The cuts may take the trial work, and then the tree. */
    boolean isPromising(long trialWork) {
        return tree.isPromising(trialWork) && (cuts == null || cuts.isFinished() || done < trialWork);
    }

    void offer(boolean[] matching) {
        tree.offer(matching);
    }

    Outcome outcome() {
        return tree.outcome();
    }
}
