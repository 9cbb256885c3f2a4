package org.bmatching.internal.tree;

import static java.util.Objects.requireNonNull;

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
 * Solves a graph without native code. The simplex method proposes prices; they are rounded and every pruning
 * and fixing is decided in integers, so a numerical error can cost time but never the optimum.
 */
public final class BranchAndBound implements TreeSearch {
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
    private final Pairs pairs;
    private final Frontier frontier;
    private final Style style;
    private final Branching.Effort effort;
    private final double[] price;
    private boolean[] best;

    /** Only plans that are heavier are looked for. It is the weight of the best one, unless the caller asked for more. */
    private long threshold;

    private long rootBound;

    /** The decisions that the simplex method has heard of. */
    private int told;

    /** The branch of which the present node is a side, and which one. */
    private @Nullable Branch parent;

    private boolean isIn;

    /** Whether the present node is still to be bounded. */
    private boolean pending;

    private long nodeStart;
    private long ownWork;

    /** The order of a search. */
    public enum Style {
        DEPTH_FIRST,
        /** Depth first, and always to what the relaxation most nearly takes. It finds a plan soon, and a proof late. */
        DIVE,
        /** From each leaf it goes on at the highest bound, so that it needs no good plan at the start. */
        BEST_FIRST
    }

    /** The start must be within the capacities. */
    public BranchAndBound(Graph graph, boolean[] start) {
        this(graph, start, Graph.NO_PLAN);
    }

    /** Looks only for plans that are heavier than the threshold, so its bound never falls below that. */
    public BranchAndBound(Graph graph, boolean[] start, long threshold) {
        this(graph, start, threshold, new Simplex(graph), Style.DEPTH_FIRST);
    }

    /** The same from the basis of a simplex in which no edge is fixed. */
    public BranchAndBound(Graph graph, boolean[] start, long threshold, Simplex simplex, Style style) {
        this.style = style;
        effort = style == Style.DEPTH_FIRST
                ? Branching.Effort.GREAT
                : Pairs.isLargePartition(graph) ? Branching.Effort.LONG : Branching.Effort.SMALL;
        this.graph = graph;
        state = new Decided(graph);
        this.simplex = simplex;
        nodeBound = new NodeBound(graph, state, simplex);
        pairs = new Pairs(graph, state);
        pseudocosts = new Pseudocosts(graph, pairs.keys);
        frontier = new Frontier(graph);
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

    @Override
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

    @Override
    public boolean isFinished() {
        return !pending && frontier.isEmpty();
    }

    /** Takes a matching from elsewhere if it is better, which prunes more. */
    public void offer(boolean[] matching) {
        if (graph.valueOf(matching) > graph.valueOf(best)) {
            best = matching.clone();
            raise(graph.weightOf(best));
        }
    }

    @Override
    public void raise(long weight) {
        threshold = Math.max(threshold, weight);
    }

    @Override
    public Outcome outcome() {
        return new Outcome(graph, best, bound());
    }

    /**
     * Subtrees shrink as the bound nears the best weight, so the share of that distance which is covered understates the
     * share of the work that is done.
     */
    @Override
    public boolean isPromising(long trialWork) {
        double covered = ((double) rootBound - (double) bound()) / Math.max(1, (double) rootBound - (double) threshold);
        return bound() > threshold && (work() < trialWork || (double) work() < covered * (double) MAX_PROJECTED_WORK);
    }

    private long bound() {
        long present = !pending ? threshold : parent == null ? rootBound : parent.bound;
        return Math.max(threshold, Math.min(rootBound, Math.max(present, frontier.bound())));
    }

    /** The work done, in units of about one pin visit. */
    private long work() {
        return simplex.work() + nodeBound.work + state.work / 3 + pairs.work + ownWork;
    }

    private void takeNextSide() {
        Branch branch = frontier.remove();
        ownWork += 10;
        if (branch.bound > threshold) {
            returnTo(branch, parent);
            if (branch.resume != null) {
                tellSimplex();
                branch.resume.run();
            }
            take(branch, !branch.isInFirst);
        }
        branch.resume = null;
    }

    /** Undoes decisions up to where the way to a branch leaves the present one, and repeats those from there. */
    @SuppressWarnings("ReferenceEquality")
    private void returnTo(Branch target, @Nullable Branch present) {
        Deque<Branch> way = new ArrayDeque<>();
        Branch from = present;
        Branch to = target;
        while (from != to) {
            if (requireNonNull(from).depth > requireNonNull(to).depth) {
                from = from.parent;
            } else {
                way.push(to);
                to = to.parent;
            }
        }
        undoTo(requireNonNull(to).mark);
        for (Branch branch : way) {
            for (int decision : requireNonNull(branch.decisions)) {
                state.record(decision < 0 ? ~decision : decision, decision >= 0);
            }
        }
    }

    private void take(Branch branch, boolean in) {
        parent = branch;
        isIn = in;
        if (branch.split.isPair()) {
            for (int edge : pairs.excluded(branch.split, in)) {
                state.record(edge, false);
            }
            pending = state.settleFrom(branch.mark);
        } else {
            pending = state.decide(branch.split.key(), in);
        }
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
        if (parent != null && (end != Simplex.End.INFEASIBLE || threshold != Graph.NO_PLAN)) {
            double reached = end == Simplex.End.OPTIMAL ? simplex.weight() : (double) threshold;
            pseudocosts.record(
                    parent.split, isIn, Math.min(parent.relaxed - reached, parent.relaxed - (double) threshold));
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
        boolean isShallow = parent == null || parent.depth < MAX_PROBED_DEPTH;
        boolean probed = style == Style.BEST_FIRST
                || (style == Style.DEPTH_FIRST
                        && graph.vertexCount >= MIN_PROBED_VERTICES
                        && isShallow
                        && threshold != Graph.NO_PLAN);
        Simplex.Snapshot snapshot = probed ? simplex.snapshot() : null;

        Branching branching = new Branching(simplex, pairs, pseudocosts, effort, cutoff());
        Split split = style == Style.DIVE ? branching.nearest() : branching.choose(snapshot);
        if (split == null) {
            round();
            return;
        }
        // Keeping a pair together decides far more than parting it, so a small partition's plans come sooner that way.
        boolean isInFirst =
                snapshot == null || split.fraction() > 0.5 || (split.isPair() && effort.equals(Branching.Effort.SMALL));
        Branch branch = new Branch(parent, split, isInFirst, simplex.weight(), bound, state.mark());
        if (style == Style.BEST_FIRST && frontier.hasRoom() && (parent == null || parent.decisions != null)) {
            branch.decisions = IntStream.range(parent == null ? branch.mark : parent.mark, branch.mark)
                    .map(state::edgeAt)
                    .map(edge -> state.isIn(edge) ? edge : ~edge)
                    .toArray();
        }
        if (style == Style.DEPTH_FIRST) {
            branch.resume = snapshot == null ? null : () -> simplex.restore(snapshot);
        } else if (isShallow || branch.decisions != null) {
            branch.resume = simplex.bookmark();
        }
        frontier.add(branch);
        take(branch, branch.isInFirst);
    }

    /** A relaxation below this holds no plan that is looked for. */
    public double cutoff() {
        return threshold == Graph.NO_PLAN ? Double.NEGATIVE_INFINITY : (double) threshold + 0.9;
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
