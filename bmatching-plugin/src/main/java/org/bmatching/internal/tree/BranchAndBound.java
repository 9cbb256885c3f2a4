package org.bmatching.internal.tree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Decided;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.simplex.Simplex;
import org.jspecify.annotations.Nullable;

/**
 * Solves a graph without native code, depth first. The simplex method proposes prices; they are rounded and every pruning
 * and fixing is decided in integers, so a numerical error can cost time but never the optimum.
 */
public final class BranchAndBound {
    /** The work that any search gets before it is judged, about a third of a second. */
    public static final long TRIAL_WORK = 60_000_000;

    /** The most edges times vertices at which a search of a whole packing has a chance. */
    private static final long MAX_SIZE = 400_000;

    /** The most work that a search may be heading for. */
    private static final long MAX_PROJECTED_WORK = 10_000_000_000L;

    /**
     * A node whose relaxation takes this many times the work of reading it, and so many more for each vertex, goes on with the
     * prices that it has.
     */
    private static final long MAX_NODE_PASSES = 2000;

    private static final long PASSES_PER_VERTEX = 10;

    /** From this many vertices on, nodes are dear enough for {@link Branching}. */
    static final int MIN_PROBED_VERTICES = 200;

    /** Each such node keeps a snapshot, so this limits their memory. */
    private static final int MAX_PROBED_DEPTH = 200;

    private final Graph graph;
    private final Decided state;
    private final Simplex simplex;
    private final NodeBound nodeBound;
    private final Pseudocosts pseudocosts;
    private final Deque<Branch> path = new ArrayDeque<>();
    private final double[] price;
    private boolean[] best;

    /** Only plans that are heavier are looked for. It is the weight of the best one, unless the caller asked for more. */
    private long threshold;

    private long rootBound;

    /** The decisions that the simplex method has heard of. */
    private int told;

    /** Whether the present node is still to be bounded. */
    private boolean pending;

    private long nodeStart;
    private long ownWork;

    /** The start must be within the capacities. */
    public BranchAndBound(Graph graph, boolean[] start) {
        this(graph, start, Graph.NO_PLAN);
    }

    /** Looks only for plans that are heavier than the threshold, so its bound never falls below that. */
    public BranchAndBound(Graph graph, boolean[] start, long threshold) {
        this(graph, start, threshold, new Simplex(graph));
    }

    /** The same from the basis of a simplex in which no edge is fixed. */
    public BranchAndBound(Graph graph, boolean[] start, long threshold, Simplex simplex) {
        this.graph = graph;
        state = new Decided(graph);
        this.simplex = simplex;
        nodeBound = new NodeBound(graph, state, simplex);
        pseudocosts = new Pseudocosts(graph);
        price = new double[graph.vertexCount];
        best = start.clone();
        this.threshold = Math.max(threshold, graph.valueOf(start));
        rootBound = graph.positiveWeight();
        pending = state.settleAll();
    }

    /** Whether a packing is small enough to be searched whole. */
    public static boolean suits(Graph graph) {
        return (long) graph.edgeCount * graph.vertexCount <= MAX_SIZE;
    }

    /** Searches on for about this much work, or to the end, and returns the work done. */
    public long advance(long work) {
        long before = work();
        while (!isFinished() && work() - before < work) {
            if (pending) {
                visit(work - (work() - before));
            } else {
                takeNextSide();
            }
        }
        return work() - before;
    }

    public boolean isFinished() {
        return !pending && path.isEmpty();
    }

    /** Takes a matching from elsewhere if it is better, which prunes more. */
    public void offer(boolean[] matching) {
        if (graph.valueOf(matching) > graph.valueOf(best)) {
            best = matching.clone();
            raise(graph.weightOf(best));
        }
    }

    /** From now on looks only for plans that are heavier than this. */
    public void raise(long weight) {
        threshold = Math.max(threshold, weight);
    }

    public Outcome outcome() {
        return new Outcome(graph, best, bound());
    }

    /**
     * Whether going on is likely to end in a proof. Subtrees shrink as the bound nears the best weight, so the share of
     * that distance which is covered understates the share of the work that is done.
     */
    public boolean isPromising(long trialWork) {
        double covered = ((double) rootBound - (double) bound()) / Math.max(1, (double) rootBound - (double) threshold);
        return bound() > threshold && (work() < trialWork || (double) work() < covered * (double) MAX_PROJECTED_WORK);
    }

    /** All that is left to search lies below the first branch that has a side to go. */
    private long bound() {
        long bound = pending ? rootBound : threshold;
        for (Branch branch : path) {
            bound = Math.min(rootBound, branch.bound);
            if (branch.sidesTaken < 2) {
                break;
            }
        }
        return Math.max(bound, threshold);
    }

    /** The work done, in units of about one pin visit. */
    private long work() {
        return simplex.work() + nodeBound.work + state.work / 3 + ownWork;
    }

    private void takeNextSide() {
        Branch branch = path.getLast();
        ownWork += 10;
        if (branch.sidesTaken == 2 || branch.bound <= threshold) {
            path.removeLast();
            return;
        }
        undoTo(branch.mark);
        if (branch.sidesTaken++ > 0 && branch.snapshot != null) {
            simplex.restore(branch.snapshot);
        }
        pending = state.decide(branch.edge, branch.isIn());
        nodeStart = work();
    }

    /** Bounds what lies below the current decisions, and opens a branch there unless that settles it. */
    private void visit(long work) {
        tellSimplex();
        Simplex.End end = simplex.solve(cutoff(), work);
        long passes = MAX_NODE_PASSES + PASSES_PER_VERTEX * graph.vertexCount;
        if (end == Simplex.End.OUT_OF_WORK && work() - nodeStart < passes * (graph.pins.length + 100L)) {
            return;
        }
        pending = false;
        ownWork += 20 + simplex.freeCount() / 2;
        Branch parent = path.peekLast();
        if (parent != null && (end != Simplex.End.INFEASIBLE || threshold != Graph.NO_PLAN)) {
            double reached = end == Simplex.End.OPTIMAL ? simplex.weight() : (double) threshold;
            pseudocosts.record(
                    parent.edge,
                    parent.isIn(),
                    parent.fraction,
                    Math.min(parent.relaxed - reached, parent.relaxed - (double) threshold));
        }
        if (end == Simplex.End.INFEASIBLE) {
            simplex.ray(price);
            if (nodeBound.refutes(price)) {
                return;
            }
        }
        simplex.prices(price);
        long bound = nodeBound.of(price);
        rootBound = parent == null ? Math.min(rootBound, bound) : rootBound;
        if (bound > threshold) {
            round();
        }
        if (bound > threshold && fixByReducedWeight(bound)) {
            branch(bound);
        }
    }

    /** A better plan gives up only so much of the bound, and going against an edge's sign costs more. */
    private boolean fixByReducedWeight(long bound) {
        int mark = state.mark();
        if (threshold != Graph.NO_PLAN && bound - threshold <= Long.MAX_VALUE / nodeBound.scale) {
            long spare = (bound - threshold - 1) * nodeBound.scale + Math.floorMod(nodeBound.sum, nodeBound.scale);
            for (int i = 0; i < simplex.freeCount(); i++) {
                int e = simplex.freeEdge(i);
                if (Math.abs(nodeBound.reduced[e]) > spare) {
                    state.record(e, nodeBound.reduced[e] > 0);
                }
            }
        }
        return state.settleFrom(mark);
    }

    private void branch(long bound) {
        tellSimplex();
        boolean probed = graph.vertexCount >= MIN_PROBED_VERTICES
                && path.size() < MAX_PROBED_DEPTH
                && threshold != Graph.NO_PLAN;
        Simplex.Snapshot snapshot = probed ? simplex.snapshot() : null;
        int edge = snapshot == null || simplex.weight() <= cutoff()
                ? pseudocosts.choose(simplex)
                : new Branching(simplex, snapshot, pseudocosts, cutoff()).choose();
        if (edge < 0) {
            round();
        } else {
            path.addLast(new Branch(edge, simplex.fraction(edge), simplex.weight(), bound, state.mark(), snapshot));
        }
    }

    /** A relaxation below this holds no plan that is looked for. */
    public double cutoff() {
        return threshold == Graph.NO_PLAN ? Double.NEGATIVE_INFINITY : (double) threshold + 0.9;
    }

    /** A node whose edge is first decided in and then out or, with a snapshot, first to the nearer side. */
    private static final class Branch {
        final int edge;
        final double fraction;
        final double relaxed;
        final long bound;
        final int mark;
        final Simplex.@Nullable Snapshot snapshot;
        int sidesTaken;

        Branch(int edge, double fraction, double relaxed, long bound, int mark, Simplex.@Nullable Snapshot snapshot) {
            this.edge = edge;
            this.fraction = fraction;
            this.relaxed = relaxed;
            this.bound = bound;
            this.mark = mark;
            this.snapshot = snapshot;
        }

        /** Whether the side that was taken last has the edge. */
        boolean isIn() {
            return (sidesTaken == 1) == (snapshot == null || fraction > 0.5);
        }
    }

    /** Tries the matching of the decided edges and those that the relaxation mostly takes. */
    private void round() {
        long[] left = state.slack.clone();
        IntArrayList taken = new IntArrayList();
        long weight = state.weight();
        for (int i = 0; i < simplex.freeCount(); i++) {
            int e = simplex.freeEdge(i);
            if (simplex.fraction(e) > 0.5 && graph.fits(e, left)) {
                graph.charge(e, left, 1);
                taken.add(e);
                weight += graph.weight[e];
            }
        }
        if (weight > threshold && IntStream.range(0, left.length).allMatch(v -> graph.shortfall(v, left) == 0)) {
            threshold = weight;
            boolean[] plan = new boolean[graph.edgeCount];
            IntStream.range(0, plan.length).forEach(e -> plan[e] = state.isIn(e));
            taken.forEach(e -> plan[e] = true);
            best = plan;
        }
    }

    private void tellSimplex() {
        for (; told < state.mark(); told++) {
            simplex.fix(state.edgeAt(told), state.isIn(state.edgeAt(told)));
        }
    }

    private void undoTo(int mark) {
        while (told > mark) {
            simplex.release(state.edgeAt(--told));
        }
        state.undoTo(mark);
    }
}
