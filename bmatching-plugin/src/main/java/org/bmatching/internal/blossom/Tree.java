package org.bmatching.internal.blossom;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * One search of Edmonds' method: an alternating tree grows from an unmatched node, while time lowers the duals of its outer nodes
 * and raises those of its inner ones. It ends at another unmatched node, or at an outer one whose dual is 0 and which may stay alone.
 * The links within the tree are tight and their weights even, so all its duals have one parity and every time is whole.
 */
final class Tree {
    private static final byte OUTER = 1;
    private static final byte INNER = -1;
    private static final int NONE = Blossoms.NONE;
    private static final long NEVER = Long.MAX_VALUE;

    /**
     * For each node, and then for each blossom as half of what it adds to a link within it. Within the tree they are stored as
     * they would be at time 0.
     */
    final long[] dual;

    long work;

    private final Network network;
    private final Blossoms blossoms;
    private final int[] tail;

    /** Of each node, and then of each outermost blossom: outer, inner, or 0 outside the tree. */
    private final byte[] side;

    /** For a node outside the tree, when an arc to it becomes tight. */
    private final long[] reached;

    /** For an inner blossom, the arc from its parent. */
    private final int[] entry;

    private final boolean[] isOnPath;

    /** An arc, or the complement of an inner blossom whose dual runs out. An arc's event may be outdated. */
    private final EventHeap events = new EventHeap();

    private final IntArrayList touched = new IntArrayList();
    private long now;

    /** The earliest end that is known: at a node, and by an arc from it unless its dual runs out. */
    private long endTime;

    private int endNode;
    private int endArc;

    Tree(Network network, Blossoms blossoms) {
        this.network = network;
        this.blossoms = blossoms;
        tail = network.tail;
        dual = Arrays.copyOf(network.guess, blossoms.mate.length);
        side = new byte[dual.length];
        reached = new long[network.nodeCount];
        Arrays.fill(reached, NEVER);
        entry = new int[dual.length];
        isOnPath = new boolean[dual.length];
    }

    /** How a search has ended. */
    enum End {
        /** The root is matched, or its dual is 0. */
        SETTLED,
        /** The work ran out. The duals keep what they have gained. */
        POSTPONED,
        /** The root must be matched and cannot be. */
        NO_PLAN
    }

    End grow(int root, long allowed) {
        long start = work;
        now = 0;
        endTime = NEVER;
        join(blossoms.outermost(root), OUTER);
        while (events.nextTime() < endTime && work - start < allowed) {
            now = events.nextTime();
            int event = events.remove();
            work += 10;
            if (event >= 0) {
                follow(event);
            } else if (side[~event] == INNER && dual[~event] == now) {
                open(~event);
            }
        }
        End end = events.nextTime() < endTime ? End.POSTPONED : endTime < NEVER ? End.SETTLED : End.NO_PLAN;
        if (end == End.SETTLED) {
            now = endTime;
            flip();
        }
        for (int i = 0; i < touched.size(); i++) {
            int own = touched.getInt(i);
            turn(own, (byte) 0);
            if (blossoms.isNode(own)) {
                reached[own] = NEVER;
            }
        }
        touched.clear();
        events.clear();
        return end;
    }

    private void follow(int arc) {
        int head = tail[arc ^ 1];
        long sum = dual[tail[arc]] + dual[head] - network.linkWeight[arc >> 1];
        int target = blossoms.outermost(head);
        if (side[head] == 0 && sum == now) {
            entry[target] = arc;
            join(target, INNER);
            join(across(blossoms.mate[target]), OUTER);
        } else if (side[head] == OUTER && sum == 2 * now && target != blossoms.outermost(tail[arc])) {
            shrink(arc);
        }
    }

    private int across(int arc) {
        return blossoms.outermost(tail[arc ^ 1]);
    }

    /** Moves one node, or the dual of one blossom, to a side. */
    private void turn(int own, byte to) {
        dual[own] += (to - side[own]) * (blossoms.isNode(own) ? now : -now);
        if (side[own] == 0 && to != 0) {
            touched.add(own);
        }
        side[own] = to;
    }

    private void turnAll(int blossom, byte to) {
        turn(blossom, to);
        for (int i = 0, node = blossoms.first[blossom]; i < blossoms.size[blossom]; i++, node = blossoms.next[node]) {
            turn(node, to);
        }
        work += blossoms.size[blossom];
    }

    private void join(int blossom, byte to) {
        turnAll(blossom, to);
        if (to == OUTER) {
            scanAll(blossom);
        } else if (!blossoms.isNode(blossom)) {
            events.add(dual[blossom], ~blossom);
        }
    }

    private void scanAll(int blossom) {
        for (int i = 0, node = blossoms.first[blossom]; i < blossoms.size[blossom]; i++, node = blossoms.next[node]) {
            scan(node);
        }
    }

    private void scan(int node) {
        long own = dual[node];
        if (own < endTime && !network.required[node]) {
            end(own, node, NONE);
        }
        int[] heads = network.outHead;
        long[] weights = network.outWeight;
        int stop = network.outStart[node + 1];
        for (int q = network.outStart[node]; q < stop; q++) {
            int head = heads[q];
            long sum = own + dual[head] - weights[q];
            if (side[head] == 0) {
                if (sum < endTime && sum < reached[head]) {
                    reach(head, sum, network.outArc[q]);
                }
            } else if (side[head] == OUTER
                    && sum / 2 < endTime
                    && blossoms.outermost(head) != blossoms.outermost(node)) {
                events.add(sum / 2, network.outArc[q]);
            }
        }
        work += 2L * (stop - network.outStart[node]);
    }

    private void reach(int node, long time, int arc) {
        if (blossoms.mate[blossoms.outermost(node)] == NONE) {
            end(time, tail[arc], arc);
            return;
        }
        if (reached[node] == NEVER) {
            touched.add(node);
        }
        reached[node] = time;
        events.add(time, arc);
    }

    private void end(long time, int node, int arc) {
        endTime = time;
        endNode = node;
        endArc = arc;
    }

    /** The arc to a blossom of the tree from its parent. */
    private int arcTo(int blossom) {
        return side[blossom] == INNER ? entry[blossom] : blossoms.mate[blossom] ^ 1;
    }

    private int parent(int blossom) {
        return blossoms.mate[blossom] == NONE ? NONE : blossoms.outermost(tail[arcTo(blossom)]);
    }

    /** Both ends climb in turn, so that the work is that of the cycle and not that of the tree's depth. */
    private int meeting(int one, int other) {
        IntArrayList path = new IntArrayList();
        int[] ends = {one, other};
        int turn = 0;
        for (; ends[turn] == NONE || !isOnPath[ends[turn]]; turn = 1 - turn) {
            if (ends[turn] != NONE) {
                isOnPath[ends[turn]] = true;
                path.add(ends[turn]);
                ends[turn] = parent(ends[turn]);
            }
        }
        path.forEach(blossom -> isOnPath[blossom] = false);
        return ends[turn];
    }

    private void shrink(int arc) {
        int from = blossoms.outermost(tail[arc]);
        int top = meeting(from, across(arc));
        IntArrayList cycle = new IntArrayList();
        IntArrayList between = IntArrayList.of(arc);
        for (int part = from; part != top; part = parent(part)) {
            cycle.add(part);
            between.add(arcTo(part));
        }
        cycle.add(top);
        IntArrays.reverse(cycle.elements(), 0, cycle.size());
        IntArrays.reverse(between.elements(), 0, between.size());
        for (int part = across(arc); part != top; part = parent(part)) {
            cycle.add(part);
            between.add(arcTo(part) ^ 1);
        }
        int[] inner = cycle.intStream().filter(part -> side[part] == INNER).toArray();
        for (int part : inner) {
            turnAll(part, OUTER);
        }
        cycle.intStream().filter(part -> !blossoms.isNode(part)).forEach(part -> turn(part, (byte) 0));
        int blossom = blossoms.form(cycle.toIntArray(), between.toIntArray());
        dual[blossom] = 0;
        turn(blossom, OUTER);
        for (int part : inner) {
            scanAll(part);
        }
    }

    /** The even way round its cycle, from where the tree enters to the base, stays in the tree. */
    private void open(int blossom) {
        int arc = entry[blossom];
        turnAll(blossom, (byte) 0);
        int[] cycle = blossoms.parts(blossom);
        int[] between = blossoms.arcs(blossom);
        int base = blossoms.open(blossom);
        int place = blossoms.placeOf(cycle, tail[arc ^ 1]);
        boolean forward = Math.floorMod(place - base, cycle.length) % 2 == 1;
        for (byte to = INNER; ; to = (byte) -to) {
            entry[cycle[place]] = arc;
            turnAll(cycle[place], to);
            if (place == base) {
                break;
            }
            int next = Math.floorMod(place + (forward ? 1 : -1), cycle.length);
            arc = forward ? between[place] : between[next] ^ 1;
            place = next;
        }
        Arrays.stream(cycle).filter(part -> side[part] == 0).forEach(this::release);
        Arrays.stream(cycle).filter(part -> side[part] != 0).forEach(part -> join(part, side[part]));
    }

    /** The outer nodes have passed over a blossom while it was inner. */
    private void release(int blossom) {
        for (int i = 0, node = blossoms.first[blossom]; i < blossoms.size[blossom]; i++, node = blossoms.next[node]) {
            reached[node] = NEVER;
            for (int q = network.outStart[node]; q < network.outStart[node + 1]; q++) {
                long sum = dual[node] + dual[network.outHead[q]] - network.outWeight[q];
                if (side[network.outHead[q]] == OUTER && sum < endTime && sum < reached[node]) {
                    reach(node, sum, network.outArc[q] ^ 1);
                }
            }
            work += network.outStart[node + 1] - network.outStart[node];
        }
    }

    /** Shifts the matching along the path from the end to the root. */
    private void flip() {
        int outer = blossoms.outermost(endNode);
        int old = blossoms.mate[outer];
        blossoms.mate[outer] = endArc;
        blossoms.base[outer] = endNode;
        if (endArc != NONE) {
            blossoms.match(across(endArc), endArc ^ 1);
        }
        while (old != NONE) {
            int arc = entry[across(old)];
            outer = blossoms.outermost(tail[arc]);
            old = blossoms.mate[outer];
            blossoms.match(outer, arc);
            blossoms.match(across(arc), arc ^ 1);
        }
    }
}
