package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;

/**
 * Annealing without prices, for edges in groups of which each takes at most one, with unit demands. An edge is forced in,
 * and each group that this evicts takes the best edge that still fits, or forces one in turn.
 */
public final class GroupWalk {
    private static final int MAX_VICTIMS = 3;

    /** How many more groups a chain may evict after the first ones. */
    private static final int DEPTH = 2;

    /** A group that has an edge is drawn again this often, so that those without one get more turns. */
    private static final int REDRAWS = 2;

    private static final int NONE = -1;

    private final int[] pins;
    private final int[] pinStart;
    private final int[] firstEdge;
    private final int[] groupOf;
    private final float[] worth;

    /** The edges of each group by falling worth. */
    private final int[] ranked;

    private final int[] room;

    /** The groups at vertex v start at {@code slotStart[v]}; the first {@code room[v]} places are free. */
    private final int[] slotStart;

    private final int[] slots;
    private final int[] choice;
    private final Dice dice;
    private final IntArrayList journal = new IntArrayList();
    private final IntArrayList evicted = new IntArrayList();
    private final int[] movedIn;
    private int chain;
    private float balance;
    private long work;

    /** Hears of each change that stays. */
    public interface Listener {
        /** A group has gone from one edge to another, where -1 is none. */
        void moved(int from, int to);

        /** A change is complete, and leaves each group with this edge. */
        void settled(int[] choice);
    }

    /** The start must be within the capacities. */
    public GroupWalk(Graph graph, int[] firstEdge, float[] worth, boolean[] start, Dice dice) {
        pins = graph.pins;
        pinStart = graph.pinStart;
        this.firstEdge = firstEdge;
        this.worth = worth;
        this.dice = dice;
        room = new int[graph.vertexCount];
        slotStart = new int[graph.vertexCount + 1];
        for (int v = 0; v < room.length; v++) {
            room[v] = (int) Math.min(graph.degree(v), graph.capacity[v]);
            slotStart[v + 1] = slotStart[v] + room[v];
        }
        slots = new int[slotStart[room.length]];
        choice = new int[firstEdge.length - 1];
        movedIn = new int[choice.length];
        groupOf = new int[graph.edgeCount];
        ranked = IntStream.range(0, graph.edgeCount).toArray();
        Random random = new Random(dice.nextLong());
        for (int g = 0; g < choice.length; g++) {
            Arrays.fill(groupOf, firstEdge[g], firstEdge[g + 1], g);
            IntArrays.shuffle(ranked, firstEdge[g], firstEdge[g + 1], random);
            IntArrays.quickSort(ranked, firstEdge[g], firstEdge[g + 1], (a, b) -> Float.compare(worth[b], worth[a]));
            choice[g] = NONE;
        }
        IntStream.range(0, start.length).filter(e -> start[e]).forEach(e -> set(groupOf[e], e));
    }

    /** Walks at a temperature for about this much work. */
    public void walk(long allowed, float temperature, Listener listener) {
        for (work = 0; work < allowed; work += 2) {
            int group = dice.below(choice.length);
            for (int i = 0; i < REDRAWS && choice[group] != NONE; i++) {
                group = dice.below(choice.length);
            }
            int count = firstEdge[group + 1] - firstEdge[group];
            if (count > 0 && attempt(group, firstEdge[group] + dice.below(count), -temperature * dice.exponential())) {
                for (int i = 0; i < journal.size(); i += 3) {
                    listener.moved(journal.getInt(i + 1), journal.getInt(i + 2));
                }
                listener.settled(choice);
            }
        }
    }

    private boolean attempt(int group, int edge, float floor) {
        if (edge == choice[group] || worth[edge] - worthOf(choice[group]) < floor) {
            return false;
        }
        chain++;
        journal.clear();
        evicted.clear();
        balance = 0;
        change(group, NONE);
        // What the evicted groups had is hoped to come back, until they have looked for a place.
        boolean alive = force(group, edge, MAX_VICTIMS);
        float hope = hopeFrom(0);
        for (int i = 0, depth = 0; alive && i < evicted.size(); i++) {
            int former = evicted.getInt(i);
            hope -= worth[former];
            int size = evicted.size();
            int next = bestFitting(groupOf[former], floor - balance - hope, depth < DEPTH && i + 1 == size);
            if (next != NONE) {
                alive = force(groupOf[next], next, 1);
                depth += evicted.size() - size;
                hope += hopeFrom(size);
            }
            alive &= balance + hope >= floor;
        }
        if (!alive || balance < floor) {
            for (int i = journal.size() - 3; i >= 0; i -= 3) {
                set(journal.getInt(i), journal.getInt(i + 1));
            }
            return false;
        }
        return true;
    }

    private float hopeFrom(int first) {
        float hope = 0;
        for (int i = first; i < evicted.size(); i++) {
            hope += worth[evicted.getInt(i)];
        }
        return hope;
    }

    private boolean force(int group, int edge, int maxVictims) {
        int left = maxVictims;
        for (int p = pinStart[edge]; p < pinStart[edge + 1]; p++) {
            int v = pins[p];
            if (room[v] == 0) {
                int held = slotStart[v + 1] - slotStart[v];
                int victim = held == 0 ? NONE : slots[slotStart[v] + (held == 1 ? 0 : dice.below(held))];
                if (victim == NONE || left-- == 0 || movedIn[victim] == chain) {
                    return false;
                }
                evicted.add(choice[victim]);
                change(victim, NONE);
            }
        }
        change(group, edge);
        return true;
    }

    /** The best edge of at least this worth that fits or else, if it may evict, that only one other group blocks. */
    private int bestFitting(int group, float least, boolean mayEvict) {
        int first = firstEdge[group];
        int count = firstEdge[group + 1] - first;
        int offset = worth[ranked[first]] == worth[ranked[first + count - 1]] ? dice.below(count) : 0;
        int blocked = NONE;
        float cheapest = Float.POSITIVE_INFINITY;
        int i = 0;
        for (; i < count; i++) {
            int edge = ranked[first + (offset + i < count ? offset + i : offset + i - count)];
            if (worth[edge] < least) {
                break;
            }
            int blocker = blocker(edge, mayEvict);
            if (blocker == NONE) {
                work += 3L * i;
                return worth[edge] >= 0 ? edge : NONE;
            }
            if (blocker >= 0) {
                float cost = worth[choice[blocker]] * (float) (0.5 + dice.uniform()) - worth[edge];
                blocked = cost < cheapest ? edge : blocked;
                cheapest = Math.min(cheapest, cost);
            }
        }
        work += (mayEvict ? 5L : 3L) * i;
        return blocked;
    }

    /** NONE if the edge fits; the group that alone blocks it, if wanted and there is one that the chain has not moved; else -2. */
    private int blocker(int edge, boolean wanted) {
        int blocker = NONE;
        for (int p = pinStart[edge], end = pinStart[edge + 1]; p < end; p++) {
            int v = pins[p];
            if (room[v] == 0) {
                int holder = wanted && slotStart[v + 1] > slotStart[v] ? slots[slotStart[v]] : NONE;
                if (holder == NONE || (blocker != NONE && holder != blocker) || movedIn[holder] == chain) {
                    return -2;
                }
                blocker = holder;
            }
        }
        return blocker;
    }

    private void change(int group, int edge) {
        journal.add(group);
        journal.add(choice[group]);
        journal.add(edge);
        movedIn[group] = chain;
        balance += worthOf(edge) - worthOf(choice[group]);
        set(group, edge);
    }

    private void set(int group, int edge) {
        int former = choice[group];
        for (int p = former == NONE ? 0 : pinStart[former], end = former == NONE ? 0 : pinStart[former + 1];
                p < end;
                p++) {
            int free = slotStart[pins[p]] + room[pins[p]]++;
            int slot = free;
            while (slots[slot] != group) {
                slot++;
            }
            slots[slot] = slots[free];
            work++;
        }
        for (int p = edge == NONE ? 0 : pinStart[edge], end = edge == NONE ? 0 : pinStart[edge + 1]; p < end; p++) {
            slots[slotStart[pins[p]] + --room[pins[p]]] = group;
            work++;
        }
        choice[group] = edge;
    }

    private float worthOf(int edge) {
        return edge == NONE ? 0 : worth[edge];
    }
}
