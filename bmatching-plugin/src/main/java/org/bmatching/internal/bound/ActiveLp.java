package org.bmatching.internal.bound;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Subgraph;
import org.bmatching.internal.graph.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The linear relaxation over the edges that are still in doubt, between two restarts of {@link PriceSolver}. It runs
 * the diagonally preconditioned primal-dual iteration (Pock and Chambolle), reflected and anchored to its starting
 * point (Halpern; Lu and Yang).
 */
final class ActiveLp {
    /** Edges are sorted by size within blocks of this many, which keeps branches predictable and pins close. */
    private static final int BLOCK = 4096;

    private static final int SIZE_CLASSES = 12;
    /** Below this many pins, handing half an iteration to another thread costs more than it saves. */
    private static final int MIN_PARALLEL_PINS = 60_000;

    private final Subgraph part;
    private final Graph graph;
    private final Workers workers;
    private final double[] weight;
    private final double[] edgeStep;
    private final double[] vertexStep;

    /** Null if every demand is 1. */
    private final double @Nullable [] demand;

    /** The mean demand at each vertex, by which its row is divided. */
    private final double[] rowSize;

    private final double[] xStart;
    private final double[] yStart;
    private final double[] x;
    private final double[] y;
    /** The latest projected point, which unlike the iterate lies within the variables' bounds. */
    private final double[] xOut;

    private final double[] yOut;
    private final double[][] loads;
    private final IntConsumer edgePass = this::edgePass;
    private double anchor;
    private int iterations;

    /** {@code primalWeight} is the price change that counts as much as a change of one in an edge's fraction. */
    ActiveLp(Subgraph part, double[] fraction, double[] price, double primalWeight, Workers workers) {
        this.part = part;
        graph = part.graph;
        this.workers = graph.pins.length < MIN_PARALLEL_PINS ? new Workers(1) : workers;
        weight = new double[graph.edgeCount];
        demand = graph.hasDemands()
                ? IntStream.range(0, graph.pins.length)
                        .mapToDouble(p -> (double) graph.demand(p))
                        .toArray()
                : null;
        rowSize = new double[graph.vertexCount];
        Arrays.setAll(rowSize, graph::meanDemand);
        edgeStep = new double[graph.edgeCount];
        x = new double[graph.edgeCount];
        for (int e = 0; e < graph.edgeCount; e++) {
            weight[e] = (double) graph.weight[e];
            edgeStep[e] = 1 / (primalWeight * (graph.size(e) == 0 ? 1 : columnSize(e)));
            x[e] = fraction[part.edges[e]];
        }
        vertexStep = new double[graph.vertexCount];
        y = new double[graph.vertexCount];
        for (int v = 0; v < graph.vertexCount; v++) {
            vertexStep[v] = primalWeight / (graph.degree(v) * rowSize[v] * rowSize[v]);
            y[v] = price[part.vertices[v]];
        }
        xStart = x.clone();
        yStart = y.clone();
        xOut = x.clone();
        yOut = y.clone();
        loads = new double[this.workers.count()][graph.vertexCount];
    }

    private double columnSize(int edge) {
        double size = demand == null ? graph.size(edge) : 0;
        for (int p = graph.pinStart[edge]; demand != null && p < graph.pinStart[edge + 1]; p++) {
            size += demand[p] / rowSize[graph.pins[p]];
        }
        return size;
    }

    /** Reorders edges for speed. */
    static int[] bySizeInBlocks(Graph graph, IntArrayList edges) {
        int[] sorted = new int[edges.size()];
        int[] position = new int[SIZE_CLASSES + 2];
        for (int from = 0; from < sorted.length; from += BLOCK) {
            int to = Math.min(sorted.length, from + BLOCK);
            Arrays.fill(position, 0);
            position[0] = from;
            for (int i = from; i < to; i++) {
                position[Math.min(SIZE_CLASSES, graph.size(edges.getInt(i))) + 1]++;
            }
            for (int s = 0; s <= SIZE_CLASSES; s++) {
                position[s + 1] += position[s];
            }
            for (int i = from; i < to; i++) {
                sorted[position[Math.min(SIZE_CLASSES, graph.size(edges.getInt(i)))]++] = edges.getInt(i);
            }
        }
        return sorted;
    }

    int iterations() {
        return iterations;
    }

    /** Runs one iteration and returns the work that it took. */
    long iterate() {
        anchor = 1.0 / (++iterations + 1);
        workers.run(edgePass);
        double[] load = loads[0];
        for (int w = 1; w < loads.length; w++) {
            for (int v = 0; v < load.length; v++) {
                load[v] += loads[w][v];
                loads[w][v] = 0;
            }
        }
        for (int v = 0; v < load.length; v++) {
            double next = Math.max(0, y[v] + vertexStep[v] * (load[v] - (double) graph.capacity[v]));
            if (graph.hasMinimums && graph.minimum[v] > 0) {
                next += Math.min(0, y[v] + vertexStep[v] * (load[v] - (double) graph.minimum[v]));
            }
            yOut[v] = next;
            y[v] = (1 - anchor) * (2 * next - y[v]) + anchor * yStart[v];
            load[v] = 0;
        }
        return 1L + (graph.pins.length + 2L * graph.edgeCount) / 6 / workers.count();
    }

    private void edgePass(int worker) {
        int[] pins = graph.pins;
        int[] pinStart = graph.pinStart;
        double[] load = loads[worker];
        double pull = anchor;
        double[] amount = demand;
        int to = (int) ((long) graph.edgeCount * (worker + 1) / loads.length);
        for (int e = (int) ((long) graph.edgeCount * worker / loads.length); e < to; e++) {
            int first = pinStart[e];
            int end = pinStart[e + 1];
            double reduced = weight[e];
            for (int p = first; p < end; p++) {
                reduced -= amount == null ? y[pins[p]] : amount[p] * y[pins[p]];
            }
            double next = Math.min(1, Math.max(0, x[e] + edgeStep[e] * reduced));
            double reflected = 2 * next - x[e];
            xOut[e] = next;
            x[e] = (1 - pull) * reflected + pull * xStart[e];
            for (int p = first; p < end; p++) {
                load[pins[p]] += amount == null ? reflected : amount[p] * reflected;
            }
        }
    }

    /** Writes the current point into the parent's arrays. */
    void export(double[] fraction, double[] price) {
        for (int e = 0; e < xOut.length; e++) {
            fraction[part.edges[e]] = xOut[e];
        }
        for (int v = 0; v < yOut.length; v++) {
            price[part.vertices[v]] = yOut[v];
        }
    }

    /** How far the prices moved for each unit that the fractions moved, in the norms of the step sizes. */
    double movementRatio() {
        double primal = 0;
        double dual = 0;
        for (int e = 0; e < xOut.length; e++) {
            primal += (xOut[e] - xStart[e]) * (xOut[e] - xStart[e]) * columnSize(e);
        }
        for (int v = 0; v < yOut.length; v++) {
            dual += (yOut[v] - yStart[v]) * (yOut[v] - yStart[v]) * graph.degree(v) * rowSize[v] * rowSize[v];
        }
        return Math.sqrt(dual / primal);
    }
}
