package org.bmatching.internal.flow;

import java.util.Arrays;

/**
 * The primal simplex method for a flow of least cost, in integers. The last node is the root of its tree. It starts from a star
 * along which every node can send flow to the root, and keeps that property, which rules out cycling.
 */
final class NetworkSimplex {
    private static final int NONE = -1;

    final int[] flow;
    final long[] cost;

    /** An arc of the tree costs the potential of its head less that of its tail. */
    final long[] potential;

    long work;

    private final int[] tail;
    private final int[] head;
    private final int[] capacity;

    /** The way in which an arc outside the tree can change its flow, or 0. */
    private final byte[] way;

    private final int root;
    private final int[] parent;
    private final int[] parentArc;
    private final int[] depth;
    private final int[] firstChild;
    private final int[] nextSibling;
    private final int[] previousSibling;
    private int cursor;
    private int unpromising;

    NetworkSimplex(int nodes, int arcs) {
        root = nodes - 1;
        tail = new int[arcs];
        head = new int[arcs];
        capacity = new int[arcs];
        flow = new int[arcs];
        cost = new long[arcs];
        way = new byte[arcs];
        potential = new long[nodes];
        parent = new int[nodes];
        parentArc = new int[nodes];
        depth = new int[nodes];
        firstChild = new int[nodes];
        nextSibling = new int[nodes];
        previousSibling = new int[nodes];
        Arrays.fill(firstChild, NONE);
    }

    void define(int arc, int from, int to, int room) {
        tail[arc] = from;
        head[arc] = to;
        capacity[arc] = room;
        way[arc] = (byte) (room > 0 ? 1 : 0);
    }

    /** Joins a node to the root by an arc with this flow. */
    void hang(int node, int arc, int amount) {
        flow[arc] = amount;
        way[arc] = 0;
        attach(node, root, arc);
    }

    /** Call after any change to the costs. */
    void reprice() {
        for (int child = firstChild[root]; child != NONE; child = nextSibling[child]) {
            settle(child);
        }
        unpromising = 0;
    }

    /** Pivots until the work reaches a limit, and says whether the flow is optimal. */
    boolean solve(long limit) {
        int block = Math.max(10, (int) Math.sqrt(way.length));
        while (unpromising < way.length && work < limit) {
            int end = Math.min(way.length, cursor + block);
            int entering = NONE;
            long steepest = 0;
            for (int arc = cursor; arc < end; arc++) {
                long slope = way[arc] * (cost[arc] + potential[tail[arc]] - potential[head[arc]]);
                if (slope < steepest) {
                    steepest = slope;
                    entering = arc;
                }
            }
            work += 1 + (end - cursor) / 4;
            unpromising = entering == NONE ? unpromising + end - cursor : 0;
            cursor = end == way.length ? 0 : end;
            if (entering != NONE) {
                pivot(entering);
            }
        }
        return unpromising >= way.length;
    }

    /** Sends flow down the tree to the first end of an arc, along it, and up from the second. The last arc to fill up leaves. */
    private void pivot(int arc) {
        int first = way[arc] > 0 ? tail[arc] : head[arc];
        int second = way[arc] > 0 ? head[arc] : tail[arc];
        int apex = apex(first, second);
        int amount = capacity[arc];
        int cut = NONE;
        int below = first;
        for (int node = first; node != apex; node = parent[node]) {
            if (room(node, false) < amount) {
                amount = room(node, false);
                cut = node;
            }
        }
        for (int node = second; node != apex; node = parent[node]) {
            if (room(node, true) <= amount) {
                amount = room(node, true);
                cut = node;
                below = second;
            }
        }
        flow[arc] += way[arc] * amount;
        sendUp(first, apex, -amount);
        sendUp(second, apex, amount);
        if (cut == NONE) {
            way[arc] = (byte) -way[arc];
            return;
        }
        way[arc] = 0;
        way[parentArc[cut]] = (byte) (flow[parentArc[cut]] == 0 ? 1 : -1);
        rehang(below, below == first ? second : first, arc, cut);
        settle(below);
    }

    private int apex(int first, int second) {
        int one = first;
        int other = second;
        for (; one != other; work += 3) {
            if (depth[one] >= depth[other]) {
                one = parent[one];
            } else {
                other = parent[other];
            }
        }
        return one;
    }

    private int room(int node, boolean upwards) {
        int arc = parentArc[node];
        return (tail[arc] == node) == upwards ? capacity[arc] - flow[arc] : flow[arc];
    }

    private void sendUp(int from, int to, int amount) {
        for (int node = from; amount != 0 && node != to; node = parent[node]) {
            flow[parentArc[node]] += tail[parentArc[node]] == node ? amount : -amount;
        }
    }

    /** Turns the path from a node up to the cut around, so that it hangs from another node. */
    private void rehang(int start, int newParent, int newArc, int cut) {
        int node = start;
        int above = newParent;
        int arc = newArc;
        while (above != cut) {
            int oldParent = parent[node];
            int oldArc = parentArc[node];
            detach(node);
            attach(node, above, arc);
            above = node;
            arc = oldArc;
            node = oldParent;
        }
    }

    private void attach(int node, int above, int arc) {
        parent[node] = above;
        parentArc[node] = arc;
        previousSibling[node] = NONE;
        nextSibling[node] = firstChild[above];
        if (firstChild[above] != NONE) {
            previousSibling[firstChild[above]] = node;
        }
        firstChild[above] = node;
    }

    private void detach(int node) {
        if (previousSibling[node] == NONE) {
            firstChild[parent[node]] = nextSibling[node];
        } else {
            nextSibling[previousSibling[node]] = nextSibling[node];
        }
        if (nextSibling[node] != NONE) {
            previousSibling[nextSibling[node]] = previousSibling[node];
        }
    }

    /** Gives a subtree its depths and potentials. */
    private void settle(int top) {
        for (int node = top; node != NONE; work += 2) {
            int arc = parentArc[node];
            depth[node] = depth[parent[node]] + 1;
            potential[node] = potential[parent[node]] + (head[arc] == node ? cost[arc] : -cost[arc]);
            if (firstChild[node] != NONE) {
                node = firstChild[node];
            } else {
                while (node != top && nextSibling[node] == NONE) {
                    node = parent[node];
                }
                node = node == top ? NONE : nextSibling[node];
            }
        }
    }
}
