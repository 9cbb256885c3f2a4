package org.bmatching.internal.tree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;

/**
 * Solves a small graph of positive weights without native code. The simplex method proposes prices; they are rounded
 * and every pruning and fixing is decided in integers, so a numerical error can cost time but never the optimum.
 */
public final class BranchAndBound {
    private static final long MAX_TABLEAU = 400_000;
    /** The work that any search gets before it is judged, about a third of a second. */
    public static final long TRIAL_WORK = 60_000_000;
    /** The most work that a search may be heading for. */
    private static final long MAX_PROJECTED_WORK = 10_000_000_000L;

    private static final long MAX_SCALE = 1 << 20;
    private static final byte OPEN = 0;
    private static final byte IN = 1;
    private static final byte OUT = 2;

    private final Graph graph;
    private final DenseSimplex simplex;
    private final Deque<Branch> path = new ArrayDeque<>();
    private final long scale;
    private final byte[] state;
    private final int[] slack;
    private final IntArrayList trail = new IntArrayList();
    private final double[] price;
    private final long[] scaledPrice;
    private final long[] reduced;
    /** For each edge and direction, the bound that branching on it has cost for each unit of fraction, and how often. */
    private final double[] lossSum;

    private final int[] lossCount;
    private boolean[] best;
    private long bestWeight;
    private long fixedWeight;
    private long rootBound;
    private long nodeWork;

    public BranchAndBound(Graph graph, boolean[] start) {
        this.graph = graph;
        simplex = new DenseSimplex(graph);
        rootBound = graph.positiveWeight();
        scale = Math.max(1, Math.min(MAX_SCALE, Long.MAX_VALUE / 4 / Math.max(1, rootBound)));
        state = new byte[graph.edgeCount];
        slack = graph.capacity.clone();
        price = new double[graph.vertexCount];
        scaledPrice = new long[graph.vertexCount];
        reduced = new long[graph.edgeCount];
        lossSum = new double[2 * graph.edgeCount];
        lossCount = new int[2 * graph.edgeCount];
        best = start.clone();
        bestWeight = graph.weightOf(start);
        for (int e = 0; e < graph.edgeCount; e++) {
            if (!graph.fits(e, slack)) {
                decide(e, OUT);
            }
        }
    }

    /** Whether the graph is small enough. Beyond this a sparse solver wins. */
    public static boolean suits(Graph graph) {
        return (long) graph.edgeCount * graph.vertexCount <= MAX_TABLEAU;
    }

    /** Searches on for about this much work, or to the end, and returns the work done. */
    public long advance(long work) {
        long before = work();
        if (nodeWork == 0) {
            rootBound = visit();
        }
        while (!path.isEmpty() && work() - before < work) {
            Branch branch = path.getLast();
            undoTo(branch.markAfterFixing);
            if (branch.sidesTaken == 2 || branch.bound <= bestWeight) {
                undoTo(path.removeLast().mark);
                continue;
            }
            int side = branch.sidesTaken++;
            decide(branch.edge, side == 0 ? IN : OUT);
            long loss = Math.max(0, branch.bound - Math.max(visit(), bestWeight));
            lossSum[2 * branch.edge + side] += (double) loss / (side == 0 ? 1 - branch.fraction : branch.fraction);
            lossCount[2 * branch.edge + side]++;
        }
        return work() - before;
    }

    /** Takes a matching from elsewhere if it is better, which prunes more. */
    public void offer(boolean[] matching) {
        if (graph.weightOf(matching) > bestWeight) {
            best = matching.clone();
            bestWeight = graph.weightOf(best);
        }
    }

    public Outcome outcome() {
        return new Outcome(graph, best, bound());
    }

    /**
     * Whether going on is likely to end in a proof. Subtrees shrink as the bound nears the best weight, so the share of
     * that distance which is covered understates the share of the work that is done.
     */
    public boolean isPromising(long trialWork) {
        double covered = (double) (rootBound - bound()) / (double) Math.max(1, rootBound - bestWeight);
        return bound() > bestWeight && (work() < trialWork || (double) work() < covered * (double) MAX_PROJECTED_WORK);
    }

    /** All that is left to search lies below the first branch that has a side to go. */
    private long bound() {
        long bound = nodeWork == 0 ? rootBound : bestWeight;
        for (Branch branch : path) {
            bound = Math.min(rootBound, branch.bound);
            if (branch.sidesTaken < 2) {
                break;
            }
        }
        return Math.max(bound, bestWeight);
    }

    /** The work done, in units of about one pin visit. */
    private long work() {
        return simplex.work / 32 + nodeWork;
    }

    /** Bounds what lies below the current decisions, and opens a branch there unless that settles it. */
    private long visit() {
        nodeWork += graph.pins.length / 2 + 10;
        simplex.solve((double) bestWeight + 0.9);
        long scaledBound = computeScaledBound();
        long bound = fixedWeight + scaledBound / scale;
        if (bound > bestWeight) {
            round();
        }
        if (bound <= bestWeight) {
            return bound;
        }
        int mark = trail.size();
        // A better matching gives up at most this much of the bound, and going against an edge's sign costs more.
        long spare = scaledBound - (bestWeight + 1 - fixedWeight) * scale;
        for (int e = 0; e < graph.edgeCount; e++) {
            if (state[e] == OPEN && Math.abs(reduced[e]) > spare) {
                decide(e, reduced[e] > 0 ? IN : OUT);
            } else if (state[e] == OUT && reduced[e] > spare) {
                undoTo(mark);
                return bound;
            }
        }
        int edge = branchingEdge();
        if (edge < 0) {
            round();
            undoTo(mark);
        } else {
            path.addLast(new Branch(
                    edge, Math.min(0.99, Math.max(0.01, simplex.fraction(edge))), bound, mark, trail.size()));
        }
        return bound;
    }

    /** A node whose edge is first decided in and then out. */
    private static final class Branch {
        final int edge;
        final double fraction;
        final long bound;
        final int mark;
        final int markAfterFixing;
        int sidesTaken;

        Branch(int edge, double fraction, long bound, int mark, int markAfterFixing) {
            this.edge = edge;
            this.fraction = fraction;
            this.bound = bound;
            this.mark = mark;
            this.markAfterFixing = markAfterFixing;
        }
    }

    /** The open edge whose two branches promise the largest product of losses, or -1 if none is open. */
    private int branchingEdge() {
        int chosen = -1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int e = 0; e < graph.edgeCount; e++) {
            if (state[e] == OPEN) {
                double x = simplex.fraction(e);
                double promise = x < 1e-6 || x > 1 - 1e-6 ? 0 : x * (1 - x) * expectedLoss(e, 0) * expectedLoss(e, 1);
                if (promise > highest || chosen < 0) {
                    highest = promise;
                    chosen = e;
                }
            }
        }
        return chosen;
    }

    private double expectedLoss(int edge, int side) {
        return (lossSum[2 * edge + side] + 0.1 * (double) graph.weight[edge]) / (lossCount[2 * edge + side] + 0.5);
    }

    /** What the open edges can add at most, times the scale. Leaves their reduced weights in the array, else zero. */
    private long computeScaledBound() {
        simplex.prices(price);
        long trivial = 0;
        for (int e = 0; e < graph.edgeCount; e++) {
            reduced[e] = state[e] == OPEN ? graph.weight[e] * scale : 0;
            trivial += reduced[e];
        }
        try {
            long sum = 0;
            for (int v = 0; v < price.length; v++) {
                scaledPrice[v] = Math.max(0, Math.round(price[v] * (double) scale));
                sum = Math.addExact(sum, Math.multiplyExact(scaledPrice[v], slack[v]));
            }
            for (int e = 0; e < graph.edgeCount; e++) {
                // An open edge has slack at each vertex, so its prices are part of the sum, which did not overflow.
                for (int p = graph.pinStart[e]; state[e] == OPEN && p < graph.pinStart[e + 1]; p++) {
                    reduced[e] -= scaledPrice[graph.pins[p]];
                }
                sum = Math.addExact(sum, Math.max(0, reduced[e]));
            }
            if (sum <= trivial) {
                return sum;
            }
            return withoutPrices(trivial);
        } catch (ArithmeticException overflow) {
            return withoutPrices(trivial);
        }
    }

    private long withoutPrices(long trivial) {
        Arrays.setAll(reduced, e -> state[e] == OPEN ? graph.weight[e] * scale : 0);
        return trivial;
    }

    /** Tries the matching of the decided edges and those that the relaxation mostly takes. */
    private void round() {
        int[] left = slack.clone();
        boolean[] candidate = new boolean[graph.edgeCount];
        long weight = fixedWeight;
        for (int e = 0; e < candidate.length; e++) {
            candidate[e] = state[e] == IN;
            if (state[e] == OPEN && simplex.fraction(e) > 0.5 && graph.fits(e, left)) {
                graph.charge(e, left, 1);
                candidate[e] = true;
                weight += graph.weight[e];
            }
        }
        if (weight > bestWeight) {
            bestWeight = weight;
            best = candidate;
        }
    }

    /** Decides an open edge. Open edges always fit: those that no longer do are decided out. */
    private void decide(int edge, byte decision) {
        state[edge] = decision;
        trail.add(edge);
        simplex.bound(edge, decision == IN ? 1 : 0, decision == IN ? 1 : 0);
        if (decision == OUT) {
            return;
        }
        fixedWeight += graph.weight[edge];
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            slack[v]--;
            for (int q = graph.incidentStart[v]; slack[v] == 0 && q < graph.incidentStart[v + 1]; q++) {
                if (state[graph.incident[q]] == OPEN) {
                    decide(graph.incident[q], OUT);
                }
            }
        }
    }

    private void undoTo(int mark) {
        while (trail.size() > mark) {
            int edge = trail.popInt();
            if (state[edge] == IN) {
                fixedWeight -= graph.weight[edge];
                graph.charge(edge, slack, -1);
            }
            state[edge] = OPEN;
            simplex.bound(edge, 0, 1);
        }
    }
}
