package org.bmatching.internal.bound;

import java.util.function.IntConsumer;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The linear relaxation over the edges that are still in doubt, between two restarts of {@link PriceSolver}. It runs
 * the diagonally preconditioned primal-dual iteration (Pock and Chambolle), reflected and anchored to its starting
 * point (Halpern; Lu and Yang).
 */
final class ActiveLp {
    /** Below this many pins, handing half an iteration to another thread costs more than it saves. */
    private static final int MIN_PARALLEL_PINS = 60_000;

    private static final Workers ALONE = new Workers(1);

    private final ActiveRows part;
    private final Workers workers;
    private final double[] weight;
    private final double[] edgeStep;
    private final double[] vertexStep;

    private final double[] capacity;
    private final double @Nullable [] minimum;
    private final double primalWeight;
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
    ActiveLp(
            Graph graph,
            ActiveRows part,
            long[] slack,
            double[] fraction,
            double[] price,
            double primalWeight,
            Workers workers) {
        this.part = part;
        this.primalWeight = primalWeight;
        this.workers = part.pins.length < MIN_PARALLEL_PINS ? ALONE : workers;
        int vertexCount = part.vertices.length;
        int[] degree = new int[vertexCount];
        double[] rowSize = new double[vertexCount];
        for (int p = 0; p < part.pins.length; p++) {
            degree[part.pins[p]]++;
            rowSize[part.pins[p]] += part.demand == null ? 1 : part.demand[p];
        }
        capacity = new double[vertexCount];
        minimum = graph.hasMinimums ? new double[vertexCount] : null;
        vertexStep = new double[vertexCount];
        y = new double[vertexCount];
        for (int v = 0; v < vertexCount; v++) {
            int own = part.vertices[v];
            rowSize[v] /= degree[v];
            vertexStep[v] = primalWeight / (degree[v] * rowSize[v] * rowSize[v]);
            capacity[v] = (double) slack[own];
            y[v] = price[own];
            if (minimum != null) {
                minimum[v] = (double) graph.shortfall(own, slack);
            }
        }
        weight = new double[part.edges.length];
        edgeStep = new double[weight.length];
        x = new double[weight.length];
        for (int e = 0; e < weight.length; e++) {
            weight[e] = (double) graph.weight[part.edges[e]];
            edgeStep[e] = 1 / (primalWeight * columnSize(e, rowSize));
            x[e] = fraction[part.edges[e]];
        }
        xStart = x.clone();
        yStart = y.clone();
        xOut = x.clone();
        yOut = y.clone();
        loads = new double[this.workers.count()][vertexCount];
    }

    /** Each row is divided by its mean demand. An edge without vertices counts as 1. */
    private double columnSize(int edge, double[] rowSize) {
        double size = part.demand == null ? part.pinStart[edge + 1] - part.pinStart[edge] : 0;
        for (int p = part.pinStart[edge]; part.demand != null && p < part.pinStart[edge + 1]; p++) {
            size += part.demand[p] / rowSize[part.pins[p]];
        }
        return size == 0 ? 1 : size;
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
            double next = Math.max(0, y[v] + vertexStep[v] * (load[v] - capacity[v]));
            if (minimum != null && minimum[v] > 0) {
                next += Math.min(0, y[v] + vertexStep[v] * (load[v] - minimum[v]));
            }
            yOut[v] = next;
            y[v] = (1 - anchor) * (2 * next - y[v]) + anchor * yStart[v];
            load[v] = 0;
        }
        return 1L + (part.pins.length + 2L * x.length) / 6 / workers.count();
    }

    private void edgePass(int worker) {
        int[] pins = part.pins;
        int[] pinStart = part.pinStart;
        double[] load = loads[worker];
        double pull = anchor;
        double[] amount = part.demand;
        int to = (int) ((long) x.length * (worker + 1) / loads.length);
        for (int e = (int) ((long) x.length * worker / loads.length); e < to; e++) {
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
            primal += (xOut[e] - xStart[e]) * (xOut[e] - xStart[e]) / (edgeStep[e] * primalWeight);
        }
        for (int v = 0; v < yOut.length; v++) {
            dual += (yOut[v] - yStart[v]) * (yOut[v] - yStart[v]) * primalWeight / vertexStep[v];
        }
        return Math.sqrt(dual / primal);
    }
}
