package org.bmatching.internal.search;

import java.util.Arrays;
import org.bmatching.internal.graph.Graph;

/** The feasible matching that an annealer walks with. It prices the forcing in of an edge without changing anything. */
final class Packing {
    static final int FREE = -1;
    /** A list of victims this long is incomplete, and its edge is not forced in: a huge edge would take quadratic time. */
    static final int MAX_VICTIMS = 256;
    /** A full vertex with several selected edges, any of which could make room. */
    private static final int SHARED = -2;
    /** At a vertex with more selected edges than this, a sample of them is considered for eviction. */
    private static final int SAMPLE = 8;

    final Graph graph;
    final boolean[] selected;
    /** The weights as floating-point numbers. They steer the walk; gains are always confirmed in exact weights. */
    final float[] weight;
    /** For each vertex FREE, SHARED, or the one edge that fills it. */
    final int[] blocker;
    /** The edges that the last call of {@link #findVictims} would evict. */
    final int[] victims;

    int victimCount;
    /** The number of pins visited, as a measure of time that does not depend on the machine. */
    long work;

    private final int[] pins;
    private final int[] pinStart;
    private final int[] load;
    private final int[] slotStart;
    private final int[] slots;
    private final Dice dice;

    Packing(Graph graph, boolean[] start, Dice dice) {
        this.graph = graph;
        this.dice = dice;
        pins = graph.pins;
        pinStart = graph.pinStart;
        selected = new boolean[graph.edgeCount];
        weight = new float[graph.edgeCount];

        for (int e = 0; e < weight.length; e++) {
            weight[e] = (float) graph.weight[e];
        }
        victims = new int[MAX_VICTIMS];
        blocker = new int[graph.vertexCount];
        Arrays.fill(blocker, FREE);
        load = new int[graph.vertexCount];
        slotStart = new int[graph.vertexCount + 1];
        for (int v = 0; v < graph.vertexCount; v++) {
            slotStart[v + 1] = slotStart[v] + (int) Math.min(graph.degree(v), graph.capacity[v]);
        }
        slots = new int[slotStart[graph.vertexCount]];
        for (int e = 0; e < start.length; e++) {
            if (start[e]) {
                add(e);
            }
        }
    }

    void add(int edge) {
        selected[edge] = true;
        for (int p = pinStart[edge]; p < pinStart[edge + 1]; p++) {
            int v = pins[p];
            long capacity = graph.capacity[v];
            if (capacity == 1) {
                blocker[v] = edge;
            } else {
                slots[slotStart[v] + load[v]++] = edge;
                blocker[v] = load[v] == capacity ? SHARED : FREE;
            }
        }
        work += pinStart[edge + 1] - pinStart[edge];
    }

    void remove(int edge) {
        selected[edge] = false;
        for (int p = pinStart[edge]; p < pinStart[edge + 1]; p++) {
            int v = pins[p];
            blocker[v] = FREE;
            if (graph.capacity[v] > 1) {
                int last = slotStart[v] + --load[v];
                int slot = last;
                while (slots[slot] != edge) {
                    slot--;
                }
                slots[slot] = slots[last];
                work += (last - slot) / 4;
            }
        }
        work += pinStart[edge + 1] - pinStart[edge];
    }

    /** Chooses the edges that must go for this one to fit: the cheapest by {@code cost}, give or take the noise. */
    void findVictims(int edge, float[] cost, float noise) {
        int count = 0;
        boolean shared = false;
        int first = pinStart[edge];
        int end = pinStart[edge + 1];
        for (int p = first; p < end; p++) {
            int holder = blocker[pins[p]];
            shared |= holder == SHARED;
            if (holder >= 0 && count < MAX_VICTIMS && !isVictim(holder, count)) {
                victims[count++] = holder;
            }
        }
        work += end - first + 1;
        for (int p = first; shared && p < end && count < MAX_VICTIMS; p++) {
            int holder = blocker[pins[p]] == SHARED ? cheapestAt(pins[p], cost, noise, count) : -1;
            if (holder >= 0) {
                victims[count++] = holder;
            }
        }
        victimCount = count;
    }

    /** The edge to evict at a shared vertex, or -1 if a victim already makes room there. */
    private int cheapestAt(int vertex, float[] cost, float noise, int count) {
        int start = slotStart[vertex];
        int held = load[vertex];
        boolean sampled = held > SAMPLE;
        for (int i = 0; sampled && i < count; i++) {
            if (graph.contains(victims[i], vertex)) {
                return -1;
            }
        }
        work += 2L * Math.min(held, SAMPLE);
        int best = -1;
        float lowest = Float.POSITIVE_INFINITY;
        for (int i = 0; i < Math.min(held, SAMPLE); i++) {
            int holder = slots[start + (sampled ? dice.below(held) : i)];
            if (isVictim(holder, count)) {
                return -1;
            }
            float key = cost[holder] + noise * dice.exponential();
            if (key < lowest || best < 0) {
                lowest = key;
                best = holder;
            }
        }
        return best;
    }

    private boolean isVictim(int edge, int count) {
        for (int i = 0; i < count; i++) {
            if (victims[i] == edge) {
                return true;
            }
        }
        return false;
    }
}
