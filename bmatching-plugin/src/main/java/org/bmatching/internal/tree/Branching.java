package org.bmatching.internal.tree;

import java.util.stream.IntStream;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.internal.simplex.Simplex;

/**
 * Chooses an edge by trying both its branches for a few pivots, until its pseudocosts can be relied on. That pays where a
 * node takes many more pivots than a trial.
 */
final class Branching {
    /** Pseudocosts are relied on once each side was seen this often. */
    private static final int RELIABLE = 2;

    /** The choice ends after this many edges in a row that are no better. */
    private static final int LOOKAHEAD = 8;

    private static final int MAX_TRIALS = 100;
    private static final int PIVOTS = 40;

    /** A side counts as losing at least this share of the gap, so that the other side still tells. */
    private static final double LEAST_LOSS = 0.01;

    private final Simplex simplex;
    private final Pseudocosts pseudocosts;
    private final Simplex.Snapshot node;
    private final double weight;
    private final double gap;

    /** For the node at which the simplex stands, and in which only a weight from the cutoff on matters. */
    Branching(Simplex simplex, Simplex.Snapshot node, Pseudocosts pseudocosts, double cutoff) {
        this.simplex = simplex;
        this.pseudocosts = pseudocosts;
        this.node = node;
        weight = simplex.weight();
        gap = weight - cutoff;
    }

    /** A free edge, or -1 if there is none. */
    int choose() {
        int[] edges = IntStream.range(0, simplex.freeCount())
                .map(simplex::freeEdge)
                .filter(e -> !Pseudocosts.isWhole(simplex.fraction(e)))
                .toArray();
        int chosen = -1;
        int idle = 0;
        int trials = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i : GreedyOrder.descending(edges.length, i -> expected(edges[i]))) {
            int edge = edges[i];
            double promise = pseudocosts.seen(edge) < RELIABLE && trials++ < MAX_TRIALS ? tried(edge) : expected(edge);
            idle = promise > highest ? 0 : idle + 1;
            chosen = promise > highest ? edge : chosen;
            highest = Math.max(highest, promise);
            if (idle == LOOKAHEAD || promise == Double.POSITIVE_INFINITY) {
                break;
            }
        }
        return chosen < 0 ? pseudocosts.choose(simplex) : chosen;
    }

    private double expected(int edge) {
        double x = simplex.fraction(edge);
        return promise((1 - x) * pseudocosts.meanLoss(edge, true), x * pseudocosts.meanLoss(edge, false));
    }

    /** Infinite if one side seems to hold nothing, so that the branch costs no more than deciding the edge. */
    private double tried(int edge) {
        boolean far = simplex.fraction(edge) < 0.5;
        double first = loss(edge, far);
        double second = first < gap ? loss(edge, !far) : gap;
        return second < gap ? promise(first, second) : Double.POSITIVE_INFINITY;
    }

    private double loss(int edge, boolean in) {
        double loss = Math.min(gap, weight - simplex.probe(node, edge, in, weight - gap, PIVOTS));
        pseudocosts.record(edge, in, simplex.fraction(edge), loss);
        return loss;
    }

    private double promise(double one, double other) {
        return Math.max(LEAST_LOSS, Math.min(1, one / gap)) * Math.max(LEAST_LOSS, Math.min(1, other / gap));
    }
}
