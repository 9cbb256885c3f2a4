package org.bmatching.internal.tree;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import org.bmatching.internal.graph.Graph;

/** The branches that have a side to go. Those that know their decisions come by their bounds, and before them the others depth first. */
final class Frontier {
    /** The decisions and bases of the waiting branches fill at most this many words. */
    private static final long MAX_WORDS = 10_000_000;

    private final Deque<Branch> stack = new ArrayDeque<>();
    private final PriorityQueue<Branch> heap =
            new PriorityQueue<>(Comparator.<Branch>comparingLong(branch -> branch.bound)
                    .thenComparingInt(branch -> branch.depth)
                    .reversed());
    private final int wordsPerBasis;
    private long words;

    Frontier(Graph graph) {
        wordsPerBasis = 3 * graph.vertexCount + 30;
    }

    boolean hasRoom() {
        return words < MAX_WORDS;
    }

    boolean isEmpty() {
        return stack.isEmpty() && heap.isEmpty();
    }

    void add(Branch branch) {
        (branch.decisions == null ? stack : heap).add(branch);
        words += wordsOf(branch);
    }

    Branch remove() {
        Branch next = stack.isEmpty() ? heap.remove() : stack.removeLast();
        words -= wordsOf(next);
        return next;
    }

    long bound() {
        return Math.max(
                stack.isEmpty() ? Graph.NO_PLAN : stack.getFirst().bound,
                heap.isEmpty() ? Graph.NO_PLAN : heap.element().bound);
    }

    private int wordsOf(Branch branch) {
        return branch.decisions == null ? 0 : branch.decisions.length + wordsPerBasis;
    }
}
