package org.bmatching.internal.simplex;

import org.bmatching.internal.graph.Graph;

/** The product of a row of the inverse and the columns that could enter the basis. */
final class PivotRow {

    /** The first {@link #count} variables, and their entries beside them. */
    final int[] variables;

    final double[] entries;
    int count;
    long work;

    private final Matrix matrix;
    private final FreeEdges free;
    private final boolean[] isBasic;

    /** By edge; zero between products. */
    private final double[] sums;

    PivotRow(Matrix matrix, FreeEdges free, boolean[] isBasic) {
        this.matrix = matrix;
        this.free = free;
        this.isBasic = isBasic;
        variables = new int[isBasic.length];
        entries = new double[variables.length];
        sums = new double[matrix.edges];
    }

    /** By rows or by the columns that are still free, whichever has fewer entries. */
    void compute(double[] inverseRow) {
        count = 0;
        long byRows = 0;
        for (int v = 0; v < matrix.rows; v++) {
            if (inverseRow[v] != 0) {
                byRows += 2L * matrix.graph.degree(v);
                if (!isBasic[matrix.edges + v]) {
                    add(matrix.edges + v, -inverseRow[v]);
                }
            }
        }
        long byColumns = free.pins + 2L * free.count;
        work += matrix.rows + Math.min(byRows, byColumns);
        if (byRows > byColumns) {
            multiplyColumns(inverseRow);
        } else {
            addRows(inverseRow);
        }
    }

    /** The entry of a variable that has one. */
    double entryOf(int variable) {
        int i = 0;
        while (variables[i] != variable) {
            i++;
        }
        return entries[i];
    }

    private void add(int variable, double entry) {
        variables[count] = variable;
        entries[count++] = entry;
    }

    private void multiplyColumns(double[] inverseRow) {
        for (int i = 0; i < free.count; i++) {
            int e = free.edges[i];
            double product = isBasic[e] ? 0 : matrix.dot(e, inverseRow);
            if (product != 0) {
                add(e, product);
            }
        }
    }

    private void addRows(double[] inverseRow) {
        int first = count;
        Graph graph = matrix.graph;
        for (int v = 0; v < matrix.rows; v++) {
            double factor = inverseRow[v];
            for (int q = graph.incidentStart[v], end = factor == 0 ? 0 : graph.incidentStart[v + 1]; q < end; q++) {
                int e = graph.incident[q];
                if (sums[e] == 0) {
                    if (isBasic[e] || !free.contains(e)) {
                        continue;
                    }
                    variables[count++] = e;
                }
                // An entry that cancels out stays marked, so that it is not listed twice.
                double sum = sums[e] + factor * matrix.byRow[q];
                sums[e] = sum == 0 ? 1e-50 : sum;
            }
        }
        for (int i = first; i < count; i++) {
            entries[i] = sums[variables[i]];
            sums[variables[i]] = 0;
        }
    }
}
