package org.bmatching.internal.blossom;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the heaviest matching of a network in integers, with a {@link Tree} for each node that a greedy start leaves wanting. */
public final class BlossomSolver {
    /** Trees get this much work in the first pass, and more in each later one. Postponed roots come closer, so that large trees stay rare. */
    private static final long FIRST_WORK = 500;

    private static final long GROWTH = 6;

    private final Network network;
    private final Blossoms blossoms;
    private final Tree tree;
    private int next;
    private long treeWork = FIRST_WORK;
    private boolean postponed;
    private boolean hasPlan = true;

    public BlossomSolver(Network network) {
        this.network = network;
        blossoms = new Blossoms(network.nodeCount, network.tail);
        tree = new Tree(network, blossoms);
        for (int node = network.nodeCount - 1; node >= 0; node--) {
            settle(node);
        }
        tree.work = 4L * network.tail.length;
    }

    /** Gives a node the least dual that covers its links, and matches it by a tight one to a node that is settled and free. */
    private void settle(int node) {
        long[] dual = tree.dual;
        long least = network.required[node] && network.outStart[node + 1] > network.outStart[node] ? Long.MIN_VALUE : 0;
        int arc = Blossoms.NONE;
        for (int q = network.outStart[node]; q < network.outStart[node + 1]; q++) {
            int head = network.outHead[q];
            long needed = network.outWeight[q] - dual[head];
            if (needed > least || (needed == least && arc == Blossoms.NONE)) {
                least = needed;
                arc = head > node && blossoms.mate[head] == Blossoms.NONE ? network.outArc[q] : Blossoms.NONE;
            }
        }
        dual[node] = least;
        if (arc != Blossoms.NONE) {
            blossoms.match(node, arc);
            blossoms.match(network.tail[arc ^ 1], arc ^ 1);
        }
    }

    /** Does about this much more work, and says whether it has finished. */
    public boolean advance(long work) {
        long limit = tree.work + work;
        for (; next < network.nodeCount && hasPlan && tree.work < limit; next++) {
            int own = blossoms.outermost(next);
            if (blossoms.mate[own] == Blossoms.NONE
                    && blossoms.base[own] == next
                    && (network.required[next] || tree.dual[next] > 0)) {
                Tree.End end = tree.grow(next, treeWork);
                hasPlan = end != Tree.End.NO_PLAN;
                postponed |= end == Tree.End.POSTPONED;
            }
        }
        if (next == network.nodeCount && postponed) {
            next = 0;
            postponed = false;
            treeWork *= GROWTH;
        }
        return next == network.nodeCount || !hasPlan;
    }

    public long work() {
        return tree.work;
    }

    /** Once it has finished, prices for the vertices. They count each blossom's dual at all its nodes, and so bound a little above the plan. */
    public double[] prices() {
        double[] share = new double[tree.dual.length];
        IntArrayList open = new IntArrayList();
        for (int node = 0; node < network.nodeCount; node++) {
            if (blossoms.first[blossoms.outermost(node)] == node) {
                open.push(blossoms.outermost(node));
            }
        }
        while (!open.isEmpty()) {
            int blossom = open.popInt();
            share[blossom] += (double) tree.dual[blossom];
            for (int part : blossoms.isNode(blossom) ? IntArrays.EMPTY_ARRAY : blossoms.parts(blossom)) {
                share[part] = share[blossom];
                open.push(part);
            }
        }
        return IntStream.range(0, network.graph.vertexCount)
                .mapToDouble(v -> Arrays.stream(share, network.first[v], network.first[v + 1])
                                .min()
                                .orElse(0)
                        / Network.SCALE)
                .toArray();
    }

    /** Once it has finished, the best plan, or null if there is none. This opens the blossoms, so ask for the prices first. */
    public boolean @Nullable [] matching() {
        if (!hasPlan) {
            return null;
        }
        boolean[] selected = new boolean[network.graph.edgeCount];
        for (int node = 0; node < network.nodeCount; node++) {
            while (blossoms.outermost(node) != node) {
                blossoms.open(blossoms.outermost(node));
            }
            int arc = blossoms.mate[node];
            if (arc != Blossoms.NONE && network.edgeOf[arc >> 1] >= 0) {
                selected[network.edgeOf[arc >> 1]] = true;
            }
        }
        return selected;
    }
}
