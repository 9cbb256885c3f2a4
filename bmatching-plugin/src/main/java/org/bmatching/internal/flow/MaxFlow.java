package org.bmatching.internal.flow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** A maximum flow by Dinic's method, for the smallest side of a minimum cut. */
final class MaxFlow {
    private final int[] firstArc;
    private final int[] level;

    /** An arc has an even number, and its reverse the next. */
    private final IntArrayList head = new IntArrayList();

    private final IntArrayList nextArc = new IntArrayList();
    private final LongArrayList room = new LongArrayList();

    MaxFlow(int nodes) {
        firstArc = new int[nodes];
        level = new int[nodes];
        Arrays.fill(firstArc, -1);
    }

    void add(int from, int to, long capacity) {
        if (capacity > 0) {
            link(from, to, capacity);
            link(to, from, 0);
        }
    }

    private void link(int from, int to, long capacity) {
        nextArc.add(firstArc[from]);
        firstArc[from] = head.size();
        head.add(to);
        room.add(capacity);
    }

    /** The nodes that the source still reaches once no more can flow. */
    IntPredicate sourceSide(int source, int sink) {
        while (layer(source, sink)) {
            block(source, sink);
        }
        return node -> level[node] >= 0;
    }

    private boolean layer(int source, int sink) {
        Arrays.fill(level, -1);
        level[source] = 0;
        IntArrayList queue = IntArrayList.of(source);
        for (int i = 0; i < queue.size(); i++) {
            int node = queue.getInt(i);
            for (int arc = firstArc[node]; arc >= 0; arc = nextArc.getInt(arc)) {
                if (room.getLong(arc) > 0 && level[head.getInt(arc)] < 0) {
                    level[head.getInt(arc)] = level[node] + 1;
                    queue.add(head.getInt(arc));
                }
            }
        }
        return level[sink] >= 0;
    }

    private void block(int source, int sink) {
        int[] current = firstArc.clone();
        IntArrayList path = new IntArrayList();
        for (int node = source; node != source || current[source] >= 0; ) {
            int arc = current[node];
            if (node == sink) {
                long amount = path.intStream().mapToLong(room::getLong).min().orElseThrow();
                path.forEach(used -> {
                    room.set(used, room.getLong(used) - amount);
                    room.set(used ^ 1, room.getLong(used ^ 1) + amount);
                });
                path.clear();
                node = source;
            } else if (arc < 0) {
                node = head.getInt(path.popInt() ^ 1);
                current[node] = nextArc.getInt(current[node]);
            } else if (room.getLong(arc) > 0 && level[head.getInt(arc)] == level[node] + 1) {
                path.add(arc);
                node = head.getInt(arc);
            } else {
                current[node] = nextArc.getInt(arc);
            }
        }
    }
}
