package org.bmatching.internal.proof;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.graph.Components;
import org.bmatching.internal.graph.Difference;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Subgraph;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.ilp.OrTools;
import org.jspecify.annotations.Nullable;

/**
 * Proof by pieces. Some vertices are kept as constraints and all others are priced out: their edges pay their price
 * instead. The problem falls into pieces, and for any prices the pieces' optima plus the price of all priced-out
 * capacity bound the optimum. Where the joined solution overloads a priced-out vertex, or leaves room at one that has
 * a price, that vertex is kept too and its piece is solved again. When there is none left, the joined solution is a
 * matching whose weight equals the bound.
 */
final class PieceProof {
    /** A piece with this share of all edges that matter is no easier than the whole, which needs only one solve. */
    private static final double GIANT_SHARE = 0.8;
    /**
     * A hard piece goes to the ILP again each time it grows, while the whole would go once. So pieces may send only this
     * share of all edges there, and grow by several rings at a time once one has.
     */
    private static final double ILP_SHARE = 0.4;

    private static final int RINGS_AFTER_ILP = 4;
    /** Pieces up to this size are solved as they are, and larger ones by their cores. */
    private static final int UNCORED_EDGES = 12;

    /** Pieces up to this size are never giant. */
    private static final int SMALL_PIECE = 1500;

    private final Graph graph;
    private final ComponentSolver solver;
    private final Workers workers;
    private final Subgraph.Cutter cutter;
    private final KeptVertices kept;
    private final boolean[] joined;
    /** The bound of each piece and whether it is unsolved, at its first edge. */
    private final long[] pieceBound;

    private final boolean[] unsolved;
    private final @Nullable Trees[] trees;

    /** A piece keeps its start until it changes, since another start would mean other cores and new trees. */
    private final boolean[] starts;

    /** The first incumbent, which decides on edges of value zero. Pieces may change only where a vertex is newly kept. */
    private final boolean[] first;

    private final boolean[] best;
    private long bound;

    /** The graph of the prices must {@link #suits suit}. */
    PieceProof(PriceSolver prices, boolean[] incumbent, ComponentSolver solver, Workers workers) {
        graph = prices.graph;
        this.solver = solver;
        this.workers = workers;
        cutter = new Subgraph.Cutter(graph);
        kept = new KeptVertices(prices, incumbent);
        joined = new boolean[graph.edgeCount];
        pieceBound = new long[graph.edgeCount];
        unsolved = new boolean[graph.edgeCount];
        trees = new Trees[graph.edgeCount];
        starts = new boolean[graph.edgeCount];
        first = incumbent.clone();
        best = incumbent.clone();
        bound = graph.positiveWeight();
    }

    /** Whether the graph has no minimums, and all sums of scaled weights and prices fit a long. Capacities must be below the full loads, as in a kernel. */
    static boolean suits(Graph graph) {
        long heaviest = Math.max(
                OrTools.MAX_FLOAT_WEIGHT, Arrays.stream(graph.weight).max().orElse(1));
        long terms = 1L
                + graph.edgeCount
                + IntStream.range(0, graph.vertexCount)
                        .mapToLong(graph::fullLoad)
                        .sum()
                + Arrays.stream(graph.capacity).sum();
        return !graph.hasMinimums && heaviest <= Long.MAX_VALUE / 2 / terms;
    }

    /** Before the first round, keeps a further ring, for pieces too hard to be solved again each time they grow a little. */
    void widen() {
        kept.widen(1);
    }

    /** Runs one round, and says whether another could help: not once the proof is complete, or a piece is too hard. A later round tries such a piece again. */
    boolean round() {
        boolean goOn = solvePieces() && bound > graph.weightOf(best);
        if (goOn) {
            kept.keepViolated(joined);
            kept.widen(solver.ilpEdges() > 0 ? RINGS_AFTER_ILP : 1);
        }
        return goOn;
    }

    Outcome outcome() {
        return new Outcome(graph, best.clone(), bound);
    }

    /** Solves the pieces that changed and updates the bound, or returns false if that is hopeless. */
    private boolean solvePieces() {
        solver.charge(4L * graph.pins.length);
        long[] value = kept.value;
        List<int[]> pieces = Components.of(graph, e -> value[e] > 0 || (value[e] == 0 && first[e]), kept::contains);
        int largest = pieces.stream().mapToInt(piece -> piece.length).max().orElse(0);
        int all = pieces.stream().mapToInt(piece -> piece.length).sum();
        if (largest > SMALL_PIECE && largest > GIANT_SHARE * all) {
            return false;
        }
        solver.limitIlp((long) (ILP_SHARE * all));
        boolean[] previous = joined.clone();
        Arrays.fill(joined, false);
        List<Subgraph> open = new ArrayList<>();
        for (int[] piece : pieces) {
            if (piece.length == 1 && graph.fits(piece[0], graph.capacity)) {
                joined[piece[0]] = true;
                pieceBound[piece[0]] = value[piece[0]];
                kept.changed[piece[0]] = false;
            } else if (unsolved[piece[0]] || Arrays.stream(piece).anyMatch(e -> kept.changed[e])) {
                open.add(cutter.cut(piece, kept.capacity, e -> value[e]));
            } else {
                Arrays.stream(piece).forEach(e -> joined[e] = previous[e]);
            }
        }
        solveSideBySide(open, previous);
        long sum = kept.pricedOut()
                + pieces.stream().mapToLong(piece -> pieceBound[piece[0]]).sum();
        bound = Math.min(bound, sum / kept.scale);
        adoptJoined();
        return open.stream().noneMatch(piece -> unsolved[piece.edges[0]]);
    }

    /**
     * Each thread has a fixed share of the pieces and the whole of the work, so that the outcome does not depend on timing. With an
     * ILP it does anyway, and pieces go to whichever thread is free.
     */
    private void solveSideBySide(List<Subgraph> open, boolean[] previous) {
        open.forEach(this::gatherTrees);
        List<List<Subgraph>> shares = solver.hasIlp()
                ? open.stream()
                        .sorted(Comparator.comparingInt(piece -> piece.edges.length))
                        .map(List::of)
                        .toList()
                : workers.deal(open, piece -> (long) piece.edges.length * piece.edges.length);
        ComponentSolver before = solver.fork();
        workers.forEach(shares, share -> {
            ComponentSolver own = before.fork();
            for (Subgraph piece : share) {
                own.use(requireNonNull(trees[piece.edges[0]]));
                Outcome outcome = solve(piece, previous, own);
                piece.expand(outcome.selected, joined);
                pieceBound[piece.edges[0]] = outcome.bound;
                Arrays.stream(piece.edges).forEach(e -> kept.changed[e] = false);
                unsolved[piece.edges[0]] = !outcome.isOptimal();
            }
            solver.join(own);
        });
    }

    /** A piece takes over the trees of those from which it grew. */
    private void gatherTrees(Subgraph piece) {
        Trees all = new Trees();
        for (int e : piece.edges) {
            Trees earlier = trees[e];
            if (earlier != null) {
                all.absorb(earlier);
                trees[e] = null;
            }
        }
        trees[piece.edges[0]] = all;
    }

    private Outcome solve(Subgraph piece, boolean[] previous, ComponentSolver own) {
        if (Arrays.stream(piece.edges).anyMatch(e -> kept.changed[e])) {
            boolean[] known = piece.restrict(best);
            boolean[] earlier = piece.restrict(previous);
            boolean better = piece.graph.isWithinCapacity(earlier)
                    && piece.graph.weightOf(earlier) > piece.graph.weightOf(known);
            piece.expand(better ? earlier : known, starts);
        }
        boolean[] start = piece.restrict(starts);
        if (piece.edges.length > UNCORED_EDGES) {
            return own.solveCore(piece.graph, pricesOf(piece), start, Workers.ALONE);
        }
        Outcome outcome = own.solve(piece.graph, start, Workers.ALONE);
        return outcome.isOptimal()
                ? outcome
                : new Outcome(piece.graph, outcome.selected, Math.min(outcome.bound, pricesOf(piece).bound));
    }

    private ExactPrices pricesOf(Subgraph piece) {
        return ExactPrices.round(
                piece.graph,
                Arrays.stream(piece.vertices)
                        .mapToDouble(v -> (double) kept.price[v])
                        .toArray());
    }

    /** Improves the best matching by the parts of the joined solution that fit. */
    private void adoptJoined() {
        boolean[] fitting = joined.clone();
        long[] slack = graph.slackOf(fitting);
        for (int e = 0; e < graph.edgeCount; e++) {
            for (int p = graph.pinStart[e]; fitting[e] && p < graph.pinStart[e + 1]; p++) {
                if (slack[graph.pins[p]] < 0) {
                    fitting[e] = false;
                    graph.charge(e, slack, -1);
                }
            }
        }
        Difference.adopt(graph, best, fitting);
    }
}
