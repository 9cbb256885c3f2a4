package org.bmatching.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bmatching.internal.graph.Graph;

/**
 * Tabu search for a few vertices that nearly every edge uses, such as budgets (after Vasquez and Hao). It keeps the
 * number of edges and stays heavier than the best plan, and of all swaps takes the one that leaves the least overload.
 * No selection is visited twice.
 */
final class SwapWalk implements Walk {
    private static final int MAX_VERTICES = 100;
    private static final int SEEN_BITS = 1 << 24;

    private final Graph graph;
    private final int rows;

    /** For each edge its demands, in units of overload; a minimum is a row of its own, negated. */
    private final float[][] demand;

    private final float[] excess;
    private final long[] key;
    private final BitSet seen = new BitSet(SEEN_BITS);
    private final boolean[] selected;
    private final boolean[] best;
    private final int[] byWeight;
    private long hash;
    private long weight;
    private long toBeat;
    private int stepsLeft;

    /** Looks for plans that are heavier than {@code toBeat}, with as many edges as the start has. */
    SwapWalk(Graph graph, double[] price, boolean[] start, long toBeat, int steps, Dice dice) {
        this.graph = graph;
        this.toBeat = toBeat;
        stepsLeft = steps;
        selected = new boolean[graph.edgeCount];
        best = new boolean[graph.edgeCount];
        rows = graph.vertexCount * (graph.hasMinimums ? 2 : 1);
        demand = new float[graph.edgeCount][rows];
        excess = new float[rows];
        key = LongStream.generate(dice::nextLong).limit(graph.edgeCount).toArray();
        byWeight = GreedyOrder.descending(graph.edgeCount, e -> (double) graph.weight[e]);
        double meanPrice = IntStream.range(0, price.length)
                .mapToDouble(v -> Math.abs(price[v]) * graph.meanDemand(v))
                .average()
                .orElse(0);
        int[] order = GreedyOrder.descending(graph.vertexCount, v -> Math.abs(price[v]) * graph.meanDemand(v));
        for (int row = 0; row < rows; row++) {
            int v = order[row % order.length];
            double unit = (row < order.length ? 1 : -1)
                    * (1 / graph.meanDemand(v) + (meanPrice > 0 ? Math.abs(price[v]) / meanPrice : 0));
            excess[row] = (float) (-unit * (double) (row < order.length ? graph.capacity[v] : graph.minimum[v]));
            for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
                demand[graph.incident[q]][row] = (float) (unit * (double) graph.incidentDemand(q));
            }
        }
        IntStream.range(0, start.length).filter(e -> start[e]).forEach(this::flip);
    }

    static boolean suits(Graph graph) {
        return graph.hasDemands()
                && graph.vertexCount <= MAX_VERTICES
                && 3L * graph.pins.length >= (long) graph.edgeCount * graph.vertexCount;
    }

    @Override
    public long advance(long work) {
        long done = 0;
        while (done < work && !isFinished()) {
            stepsLeft--;
            done += step();
        }
        return done;
    }

    private long step() {
        int[] outside = Arrays.stream(byWeight).filter(e -> !selected[e]).toArray();
        float[] without = new float[rows];
        float least = Float.POSITIVE_INFINITY;
        int leaving = -1;
        int entering = -1;
        long terms = 0;
        for (int out = 0; out < selected.length; out++) {
            if (!selected[out]) {
                continue;
            }
            for (int row = 0; row < rows; row++) {
                without[row] = excess[row] - demand[out][row];
            }
            // While it is too light, the walk only has to gain.
            long needed = graph.weight[out] + (weight > toBeat ? toBeat - weight : 0);
            for (int i = 0; i < outside.length && graph.weight[outside[i]] > needed; i++) {
                float[] added = demand[outside[i]];
                float overload = 0;
                int row = 0;
                while (row < rows && overload < least) {
                    for (int end = Math.min(rows, row + 5); row < end; row++) {
                        float over = without[row] + added[row];
                        overload += over + Math.abs(over);
                    }
                }
                terms += row + 2;
                if (overload < least && !seen.get(slot(hash ^ key[out] ^ key[outside[i]]))) {
                    least = overload;
                    leaving = out;
                    entering = outside[i];
                }
            }
        }
        if (leaving < 0) {
            stepsLeft = 0;
        } else {
            flip(leaving);
            flip(entering);
            seen.set(slot(hash));
            if (least < 1e-3 && weight > toBeat && graph.isFeasible(selected)) {
                toBeat = weight;
                System.arraycopy(selected, 0, best, 0, best.length);
            }
        }
        return 1 + (terms + (long) selected.length * (rows + 8)) / 8;
    }

    private static int slot(long hash) {
        return (int) hash & (SEEN_BITS - 1);
    }

    private void flip(int edge) {
        int sign = selected[edge] ? -1 : 1;
        selected[edge] = !selected[edge];
        hash ^= key[edge];
        weight += sign * graph.weight[edge];
        for (int row = 0; row < rows; row++) {
            excess[row] += sign * demand[edge][row];
        }
    }

    @Override
    public boolean isFinished() {
        return stepsLeft <= 0;
    }

    /** The best plan that it found, or the empty selection. */
    @Override
    public boolean[] result() {
        return best;
    }
}
