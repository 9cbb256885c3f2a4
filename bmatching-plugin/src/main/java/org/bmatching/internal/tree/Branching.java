package org.bmatching.internal.tree;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.internal.simplex.Simplex;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the split of a node. It can try both sides of one for a few pivots, until its pseudocosts can be relied on. That pays
 * where a node takes many more pivots than a trial.
 */
final class Branching {
    /** Pseudocosts are relied on once each side was seen this often. */
    private static final int RELIABLE = 2;

    /** How hard a choice tries: it ends after {@code lookahead} splits in a row that are no better. */
    record Effort(int lookahead, int trials, int pivots) {
        /** A depth-first search never gets away from a poor split. */
        static final Effort GREAT = new Effort(8, 100, 40);

        static final Effort SMALL = new Effort(5, 20, 20);

        /** For a large partition, where the first pivots of a side say little. */
        static final Effort LONG = new Effort(5, 20, 40);
    }

    /** A side counts as losing at least this share of the gap, so that the other side still tells. */
    private static final double LEAST_LOSS = 0.01;

    /** Without a plan, the gap counts as this share of the weight. */
    private static final double LIKELY_GAP = 0.03;

    private final Simplex simplex;
    private final Pairs pairs;
    private final Pseudocosts pseudocosts;
    private final Effort effort;
    private final double weight;
    private final double gap;

    /** For the node at which the simplex stands, and in which only a weight from the cutoff on matters. */
    Branching(Simplex simplex, Pairs pairs, Pseudocosts pseudocosts, Effort effort, double cutoff) {
        this.effort = effort;
        this.simplex = simplex;
        this.pairs = pairs;
        this.pseudocosts = pseudocosts;
        weight = simplex.weight();
        gap = Double.isFinite(cutoff) ? weight - cutoff : 1 + LIKELY_GAP * Math.abs(weight);
    }

    /** The split that the relaxation most nearly takes, or null if no edge is free. */
    @Nullable
    Split nearest() {
        List<Split> splits = pairs.fractional(simplex);
        return orAnyEdge((splits.isEmpty() ? fractionalEdges() : splits)
                .stream().max(Comparator.comparingDouble(Split::fraction)).orElse(null));
    }

    /** The split that promises most, or null if no edge is free. Splits are tried if there is a snapshot of the node. */
    @Nullable
    Split choose(Simplex.@Nullable Snapshot node) {
        List<Split> ofPairs = gap > 0 ? pairs.fractional(simplex) : List.of();
        List<Split> splits = ofPairs.isEmpty() && node != null && gap > 0 ? fractionalEdges() : ofPairs;
        Split chosen = null;
        int idle = 0;
        int trials = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i : GreedyOrder.descending(splits.size(), i -> expected(splits.get(i)))) {
            Split split = splits.get(i);
            double promise = node != null && pseudocosts.seen(split) < RELIABLE && trials++ < effort.trials
                    ? tried(split, node)
                    : expected(split);
            idle = promise > highest ? 0 : idle + 1;
            chosen = promise > highest ? split : chosen;
            highest = Math.max(highest, promise);
            if (idle == effort.lookahead || promise == Double.POSITIVE_INFINITY) {
                break;
            }
        }
        return orAnyEdge(chosen);
    }

    /** In a relaxation that was not solved, a pair can look fractional although keeping it together decides nothing. */
    private @Nullable Split orAnyEdge(@Nullable Split split) {
        if (split != null && !(split.isPair() && pairs.excluded(split, true).length == 0)) {
            return split;
        }
        int edge = pseudocosts.choose(simplex);
        return edge < 0 ? null : Split.ofEdge(edge, simplex.fraction(edge));
    }

    private List<Split> fractionalEdges() {
        return IntStream.range(0, simplex.freeCount())
                .map(simplex::freeEdge)
                .filter(e -> !Pseudocosts.isWhole(simplex.fraction(e)))
                .mapToObj(e -> Split.ofEdge(e, simplex.fraction(e)))
                .toList();
    }

    private double expected(Split split) {
        double x = split.fraction();
        return promise((1 - x) * pseudocosts.meanLoss(split, true), x * pseudocosts.meanLoss(split, false));
    }

    /** Infinite if one side seems to hold nothing, so that the branch costs no more than deciding it. */
    private double tried(Split split, Simplex.Snapshot node) {
        boolean far = split.fraction() < 0.5;
        double first = loss(split, far, node);
        double second = first < gap ? loss(split, !far, node) : gap;
        return second < gap ? promise(first, second) : Double.POSITIVE_INFINITY;
    }

    private double loss(Split split, boolean in, Simplex.Snapshot node) {
        int[] edges = split.isPair() ? pairs.excluded(split, in) : new int[] {split.key()};
        double loss =
                Math.min(gap, weight - simplex.probe(node, edges, in && !split.isPair(), weight - gap, effort.pivots));
        pseudocosts.record(split, in, loss);
        return loss;
    }

    private double promise(double one, double other) {
        return Math.max(LEAST_LOSS, Math.min(1, one / gap)) * Math.max(LEAST_LOSS, Math.min(1, other / gap));
    }
}
