package org.bmatching.internal.simplex;

import java.util.Arrays;
import org.bmatching.internal.graph.Graph;

/**
 * The constraints "load less slack variable is zero", each divided by its largest demand. Variables below the number of
 * edges are edges, and the others are the loads of the vertices.
 */
final class Matrix {
    final Graph graph;
    final int rows;
    final int edges;
    final double[] rowScale;

    /** The entries beside the graph's pins and beside its incident edges. */
    final double[] byColumn;

    final double[] byRow;

    /** The pins of each edge before this place have an entry of 1, which a product need not fetch. */
    private final int[] unitEnd;

    Matrix(Graph graph) {
        this.graph = graph;
        rows = graph.vertexCount;
        edges = graph.edgeCount;
        rowScale = new double[rows];
        byRow = new double[graph.pins.length];
        for (int v = 0; v < rows; v++) {
            rowScale[v] = 1.0 / (double) graph.largestDemand(v);
            for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
                byRow[q] = (double) graph.incidentDemand(q) * rowScale[v];
            }
        }
        byColumn = graph.hasDemands() ? new double[byRow.length] : byRow;
        for (int p = 0; graph.hasDemands() && p < byColumn.length; p++) {
            byColumn[p] = (double) graph.demand(p) * rowScale[graph.pins[p]];
        }
        unitEnd = Arrays.copyOf(graph.pinStart, edges);
        for (int e = 0; e < edges; e++) {
            while (unitEnd[e] < graph.pinStart[e + 1] && byColumn[unitEnd[e]] == 1) {
                unitEnd[e]++;
            }
        }
    }

    /** Adds a multiple of a variable's column to a vector. */
    void addColumn(int variable, double times, double[] x) {
        if (variable >= edges) {
            x[variable - edges] -= times;
            return;
        }
        for (int p = graph.pinStart[variable]; p < graph.pinStart[variable + 1]; p++) {
            x[graph.pins[p]] += times * byColumn[p];
        }
    }

    /** The product of an edge's column and a vector. */
    double dot(int edge, double[] y) {
        int[] pins = graph.pins;
        double sum = 0;
        int p = graph.pinStart[edge];
        for (int end = unitEnd[edge]; p < end; p++) {
            sum += y[pins[p]];
        }
        for (int end = graph.pinStart[edge + 1]; p < end; p++) {
            sum += y[pins[p]] * byColumn[p];
        }
        return sum;
    }
}
