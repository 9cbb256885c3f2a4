package org.bmatching.internal.simplex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bmatching.internal.graph.Graph;

/** The product of a row of the inverse and the columns that could enter the basis. */
final class PivotRow {
    /** By variable; zero for all but those in {@link #variables}. */
    final double[] entry;

    final IntArrayList variables = new IntArrayList();
    long work;

    private final Matrix matrix;
    private final FreeEdges free;
    private final boolean[] isBasic;

    PivotRow(Matrix matrix, FreeEdges free, boolean[] isBasic) {
        this.matrix = matrix;
        this.free = free;
        this.isBasic = isBasic;
        entry = new double[isBasic.length];
    }

    /** By rows or by the columns that are still free, whichever has fewer entries. */
    void compute(double[] inverseRow) {
        for (int i = 0; i < variables.size(); i++) {
            entry[variables.getInt(i)] = 0;
        }
        variables.clear();
        long byRows = 0;
        for (int v = 0; v < matrix.rows; v++) {
            if (inverseRow[v] != 0) {
                byRows += 2L * matrix.graph.degree(v);
                if (!isBasic[matrix.edges + v]) {
                    entry[matrix.edges + v] = -inverseRow[v];
                    variables.add(matrix.edges + v);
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

    private void multiplyColumns(double[] inverseRow) {
        for (int i = 0; i < free.count; i++) {
            int e = free.edges[i];
            double product = isBasic[e] ? 0 : matrix.dot(e, inverseRow);
            if (product != 0) {
                entry[e] = product;
                variables.add(e);
            }
        }
    }

    private void addRows(double[] inverseRow) {
        Graph graph = matrix.graph;
        for (int v = 0; v < matrix.rows; v++) {
            double factor = inverseRow[v];
            for (int q = graph.incidentStart[v], end = factor == 0 ? 0 : graph.incidentStart[v + 1]; q < end; q++) {
                int e = graph.incident[q];
                if (entry[e] == 0) {
                    if (isBasic[e] || !free.contains(e)) {
                        continue;
                    }
                    variables.add(e);
                }
                // An entry that cancels out stays marked, so that it is not listed twice.
                double sum = entry[e] + factor * matrix.byRow[q];
                entry[e] = sum == 0 ? 1e-50 : sum;
            }
        }
    }
}
