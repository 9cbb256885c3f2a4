package org.bmatching.internal.bound;

import java.util.function.IntPredicate;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * One thread's edges of an {@link ActiveLp}, with their vertices. It runs the diagonally preconditioned primal-dual iteration
 * (Pock and Chambolle), reflected and anchored to its starting point (Halpern; Lu and Yang).
 */
final class ActivePart {
    /** What the last edge pass put on each vertex. */
    final double[] load;

    private final ActiveRows part;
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

    /** {@code primalWeight} is the price change that counts as much as a change of one in an edge's fraction. */
    ActivePart(Graph graph, ActiveRows part, long[] slack, double[] fraction, double[] price, double primalWeight) {
        this.part = part;
        this.primalWeight = primalWeight;
        int vertexCount = part.vertices.length;
        double[] rowSize = new double[vertexCount];
        capacity = new double[vertexCount];
        minimum = graph.hasMinimums ? new double[vertexCount] : null;
        vertexStep = new double[vertexCount];
        y = new double[vertexCount];
        for (int v = 0; v < vertexCount; v++) {
            int own = part.vertices[v];
            rowSize[v] = part.fullLoad[v] / part.degree[v];
            vertexStep[v] = primalWeight / (part.degree[v] * rowSize[v] * rowSize[v]);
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
        load = new double[vertexCount];
    }

    /** Each row is divided by its mean demand. An edge without vertices counts as 1. */
    private double columnSize(int edge, double[] rowSize) {
        double size = part.demand == null ? part.pinStart[edge + 1] - part.pinStart[edge] : 0;
        for (int p = part.pinStart[edge]; part.demand != null && p < part.pinStart[edge + 1]; p++) {
            size += part.demand[p] / rowSize[part.pins[p]];
        }
        return size == 0 ? 1 : size;
    }

    /** Moves the prices by the loads of all parts. The anchor is the pull towards the starting point. */
    void vertexPass(double anchor) {
        for (int v = 0; v < load.length; v++) {
            double next = Math.max(0, y[v] + vertexStep[v] * (load[v] - capacity[v]));
            if (minimum != null && minimum[v] > 0) {
                next += Math.min(0, y[v] + vertexStep[v] * (load[v] - minimum[v]));
            }
            yOut[v] = next;
            y[v] = (1 - anchor) * (2 * next - y[v]) + anchor * yStart[v];
            load[v] = 0;
        }
    }

    /** Moves the fractions by the prices. */
    void edgePass(double anchor) {
        int[] pins = part.pins;
        int[] pinStart = part.pinStart;
        double[] amount = part.demand;
        for (int e = 0; e < x.length; e++) {
            int first = pinStart[e];
            int end = pinStart[e + 1];
            double reduced = weight[e];
            for (int p = first; p < end; p++) {
                reduced -= amount == null ? y[pins[p]] : amount[p] * y[pins[p]];
            }
            double next = Math.min(1, Math.max(0, x[e] + edgeStep[e] * reduced));
            double reflected = 2 * next - x[e];
            xOut[e] = next;
            x[e] = (1 - anchor) * reflected + anchor * xStart[e];
            for (int p = first; p < end; p++) {
                load[pins[p]] += amount == null ? reflected : amount[p] * reflected;
            }
        }
    }

    /** Writes the current point into the parent's arrays, for the vertices of the graph that are this part's to write. */
    void export(double[] fraction, double[] price, IntPredicate owns) {
        for (int e = 0; e < xOut.length; e++) {
            fraction[part.edges[e]] = xOut[e];
        }
        for (int v = 0; v < yOut.length; v++) {
            if (owns.test(part.vertices[v])) {
                price[part.vertices[v]] = yOut[v];
            }
        }
    }

    /** The square of how far the fractions moved, in the norm of the step sizes. */
    double edgeMovement() {
        double sum = 0;
        for (int e = 0; e < xOut.length; e++) {
            sum += (xOut[e] - xStart[e]) * (xOut[e] - xStart[e]) / (edgeStep[e] * primalWeight);
        }
        return sum;
    }

    /** The same for the prices of some vertices of the graph. */
    double vertexMovement(IntPredicate counts) {
        double sum = 0;
        for (int v = 0; v < yOut.length; v++) {
            if (counts.test(part.vertices[v])) {
                sum += (yOut[v] - yStart[v]) * (yOut[v] - yStart[v]) * primalWeight / vertexStep[v];
            }
        }
        return sum;
    }
}
