package org.bmatching.internal.schedule;

import org.bmatching.api.BoundSource;
import org.bmatching.internal.tree.BranchAndBound;
import org.jspecify.annotations.Nullable;

/** On a small kernel, a branch and bound takes turns with the walks, once quicker proofs are out of the question. */
final class TreeStep implements Step {
    /** With a wider gap than this a branch and bound rarely ends. */
    private static final double MAX_GAP = 0.12;

    private final Board board;
    private @Nullable BranchAndBound tree;
    private long done;

    TreeStep(Board board) {
        this.board = board;
    }

    /** Whether the kernel is small enough, and the tree looks like finishing. */
    boolean isPromising() {
        // Progress shows late in a depth-first search, so a moderate gap earns a much longer trial.
        long trial = BranchAndBound.TRIAL_WORK * (board.gap() <= MAX_GAP ? 10 : 1);
        return tree == null ? board.graph.isPacking() && BranchAndBound.suits(board.graph) : tree.isPromising(trial);
    }

    @Override
    public boolean isDue() {
        return board.finishedWalks >= WalkStep.FIRST_WALKS
                && (board.proofs > 0 || !board.isProvable())
                && isPromising()
                && done < 2 * board.walkWork;
    }

    @Override
    public long advance(long work) {
        if (tree == null) {
            tree = new BranchAndBound(board.graph, board.best);
        }
        tree.offer(board.best);
        long slice = 1 + tree.advance(2 * work) / 2;
        board.report(tree.outcome(), BoundSource.SEARCH);
        done += slice;
        return slice;
    }
}
