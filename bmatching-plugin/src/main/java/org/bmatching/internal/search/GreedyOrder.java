package org.bmatching.internal.search;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bmatching.api.GreedyPriority;
import org.bmatching.internal.graph.Graph;

/** Sorts edges by a priority and takes those that fit. Linear time, since the sort is a radix sort. */
public final class GreedyOrder {
    private static final int DIGIT_BITS = 11;

    private GreedyOrder() {}

    public static boolean[] matching(Graph graph, GreedyPriority priority) {
        return fill(graph, of(graph, priority), new boolean[graph.edgeCount]);
    }

    /** All edges, highest priority first. */
    public static int[] of(Graph graph, GreedyPriority priority) {
        // Products of capacities overflow, so those priorities are compared as logarithms.
        double[] logFactor = new double[graph.vertexCount];
        if (priority != GreedyPriority.PIN && priority != GreedyPriority.WEIGHT) {
            Arrays.setAll(
                    logFactor,
                    v -> Math.log((double) graph.capacity[v]
                            / (priority == GreedyPriority.SCALED ? Math.max(1, graph.degree(v)) : 1)));
        }
        double[] meanDemand = IntStream.range(0, graph.hasDemands() ? graph.vertexCount : 0)
                .mapToDouble(graph::meanDemand)
                .toArray();
        return descending(graph.edgeCount, e -> {
            double weight = (double) graph.weight[e];
            double perPin = weight / size(graph, e, meanDemand);
            return switch (priority) {
                case WEIGHT -> weight;
                case PIN -> perPin;
                case CAP, SCALED -> logProduct(graph, e, weight, logFactor);
                case PIN_CAP -> logProduct(graph, e, perPin, logFactor);
            };
        });
    }

    /** The number of pins, where each counts by how its demand compares with the others at its vertex. */
    private static double size(Graph graph, int edge, double[] meanDemand) {
        if (!graph.hasDemands() || graph.size(edge) == 0) {
            return Math.max(1, graph.size(edge));
        }
        double size = 0;
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            size += (double) graph.demand(p) / meanDemand[graph.pins[p]];
        }
        return size;
    }

    private static double logProduct(Graph graph, int edge, double base, double[] logFactor) {
        double sum = Math.log(Math.max(0, base));
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            sum += logFactor[graph.pins[p]];
        }
        return sum;
    }

    /**
     * Adds edges that fit to a selection within the capacities, in order, and returns it: first those that a minimum needs,
     * then those of positive weight.
     */
    public static boolean[] fill(Graph graph, int[] order, boolean[] selected) {
        long[] slack = graph.slackOf(selected);
        for (int pass = graph.hasMinimums ? 0 : 1; pass < 2; pass++) {
            for (int e : order) {
                if (!selected[e]
                        && graph.fits(e, slack)
                        && (pass == 0 ? graph.isNeeded(e, slack) : graph.weight[e] > 0)) {
                    selected[e] = true;
                    graph.charge(e, slack, 1);
                }
            }
        }
        return selected;
    }

    /** A matching out of any set of edges: those that fit and are of use, in the order of their indices. */
    public static boolean[] repair(Graph graph, IntPredicate isChosen) {
        return fill(
                graph, IntStream.range(0, graph.edgeCount).filter(isChosen).toArray(), new boolean[graph.edgeCount]);
    }

    /** The numbers below {@code count} by falling key; equal keys keep their order. */
    public static int[] descending(int count, IntToDoubleFunction key) {
        long[] bits = new long[count];
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            long raw = Double.doubleToLongBits(key.applyAsDouble(i) + 0.0);
            bits[i] = raw < 0 ? raw : raw ^ Long.MAX_VALUE;
            order[i] = i;
        }
        long[] nextBits = new long[count];
        int[] nextOrder = new int[count];
        int mask = (1 << DIGIT_BITS) - 1;
        for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
            int[] position = new int[mask + 2];
            for (long b : bits) {
                position[(int) (b >>> shift & mask) + 1]++;
            }
            for (int digit = 0; digit <= mask; digit++) {
                position[digit + 1] += position[digit];
            }
            for (int i = 0; i < count; i++) {
                int to = position[(int) (bits[i] >>> shift & mask)]++;
                nextBits[to] = bits[i];
                nextOrder[to] = order[i];
            }
            long[] freeBits = bits;
            bits = nextBits;
            nextBits = freeBits;
            int[] freeOrder = order;
            order = nextOrder;
            nextOrder = freeOrder;
        }
        return order;
    }
}
