package org.bmatching.internal.simplex;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.bmatching.internal.graph.Graph;

/**
 * Gaussian elimination of a sparse basis. It takes single entries of rows and columns first, and then the shortest
 * column at its shortest row with a large enough entry, which keeps the fill small (after Markowitz).
 */
final class Elimination {
    /** A pivot is at least this share of the largest entry of its column. */
    private static final double THRESHOLD = 0.1;

    private static final double ZERO = 1e-11;
    private static final int BUCKETS = 64;

    long work;

    private final Matrix matrix;
    private final int size;
    private final IntArrayList[] columnRows;
    private final DoubleArrayList[] columnValues;

    /** The columns of each row, which may include finished ones. */
    private final IntArrayList[] rowColumns;

    private final int[] rowCount;

    /** The pivot row of each column, or -1. */
    private final int[] rowOfColumn;

    private final boolean[] rowDone;
    private final int[] place;

    /** Columns by length. An entry whose column has changed since is skipped. */
    private final IntArrayList[] buckets = new IntArrayList[BUCKETS];

    private final IntArrayList singleRows = new IntArrayList();
    private int shortest;

    Elimination(Matrix matrix) {
        this.matrix = matrix;
        size = matrix.rows;
        columnRows = new IntArrayList[size];
        columnValues = new DoubleArrayList[size];
        rowColumns = new IntArrayList[size];
        Arrays.setAll(columnRows, c -> new IntArrayList());
        Arrays.setAll(columnValues, c -> new DoubleArrayList());
        Arrays.setAll(rowColumns, r -> new IntArrayList());
        Arrays.setAll(buckets, length -> new IntArrayList());
        rowCount = new int[size];
        rowOfColumn = new int[size];
        rowDone = new boolean[size];
        place = new int[size];
    }

    /**
     * Factors the basis into columns of L and rows of U. It reorders the basis so that each variable stands at its pivot
     * row, and puts a vertex's own variable in place of each column that depends on the others.
     */
    void factor(int[] basic, Etas lower, Etas upper) {
        load(basic);
        lower.keep(0);
        upper.keep(0);
        while (pivotNext(lower, upper)) {
            work += 8;
        }
        int[] variables = basic.clone();
        for (int r = 0; r < size; r++) {
            if (!rowDone[r]) {
                basic[r] = matrix.edges + r;
                upper.close(r, -1);
            }
        }
        for (int c = 0; c < size; c++) {
            if (rowOfColumn[c] >= 0) {
                basic[rowOfColumn[c]] = variables[c];
            }
        }
        for (int p = 0; p < upper.size; p++) {
            int row = rowOfColumn[upper.index[p]];
            upper.value[p] = row < 0 ? 0 : upper.value[p];
            upper.index[p] = Math.max(0, row);
        }
    }

    private void load(int[] basic) {
        Graph graph = matrix.graph;
        Arrays.fill(rowOfColumn, -1);
        Arrays.fill(rowDone, false);
        Arrays.stream(rowColumns).forEach(IntArrayList::clear);
        for (int c = 0; c < size; c++) {
            columnRows[c].clear();
            columnValues[c].clear();
            if (basic[c] >= matrix.edges) {
                append(basic[c] - matrix.edges, c, -1);
            } else {
                for (int p = graph.pinStart[basic[c]]; p < graph.pinStart[basic[c] + 1]; p++) {
                    append(graph.pins[p], c, matrix.byColumn[p]);
                }
            }
            file(c);
        }
        for (int r = 0; r < size; r++) {
            rowCount[r] = rowColumns[r].size();
            if (rowCount[r] == 1) {
                singleRows.add(r);
            }
        }
    }

    private void append(int row, int column, double value) {
        columnRows[column].add(row);
        columnValues[column].add(value);
        rowColumns[row].add(column);
        work += 4;
    }

    private void file(int column) {
        int length = Math.min(BUCKETS - 1, columnRows[column].size());
        buckets[length].add(column);
        shortest = Math.min(shortest, length);
    }

    private boolean pivotNext(Etas lower, Etas upper) {
        while (shortest < BUCKETS) {
            if (buckets[shortest].isEmpty()) {
                shortest++;
            } else if (shortest > 1 && !singleRows.isEmpty()) {
                int row = singleRows.popInt();
                for (int i = 0; !rowDone[row] && i < rowColumns[row].size(); i++) {
                    int column = rowColumns[row].getInt(i);
                    if (rowOfColumn[column] < 0 && tryPivot(column, row, lower, upper)) {
                        return true;
                    }
                }
            } else {
                int column = buckets[shortest].popInt();
                if (rowOfColumn[column] < 0
                        && Math.min(BUCKETS - 1, columnRows[column].size()) == shortest
                        && tryPivot(column, -1, lower, upper)) {
                    return true;
                }
            }
        }
        singleRows.clear();
        return false;
    }

    /** Pivots in a column, at the given row or else at the best one, if it has an entry that is large enough. */
    private boolean tryPivot(int column, int onlyRow, Etas lower, Etas upper) {
        int[] rows = columnRows[column].elements();
        double[] values = columnValues[column].elements();
        int length = columnRows[column].size();
        double least = ZERO;
        for (int i = 0; i < length; i++) {
            least = Math.max(least, THRESHOLD * Math.abs(values[i]));
        }
        int best = -1;
        for (int i = 0; i < length; i++) {
            if (Math.abs(values[i]) >= least
                    && (onlyRow < 0 || rows[i] == onlyRow)
                    && (best < 0 || rowCount[rows[i]] < rowCount[rows[best]])) {
                best = i;
            }
        }
        if (best < 0) {
            return false;
        }
        int row = rows[best];
        int from = lower.size;
        rowOfColumn[column] = row;
        rowDone[row] = true;
        for (int i = 0; i < length; i++) {
            if (i != best && Math.abs(values[i]) > ZERO) {
                lower.add(rows[i], values[i] / values[best]);
            }
            if (i != best && --rowCount[rows[i]] == 1) {
                singleRows.add(rows[i]);
            }
        }
        for (int i = 0; i < rowColumns[row].size(); i++) {
            if (rowOfColumn[rowColumns[row].getInt(i)] < 0) {
                update(rowColumns[row].getInt(i), row, lower, from, upper);
            }
        }
        upper.close(row, values[best]);
        if (lower.hasOpenEntries()) {
            lower.close(row, 1);
        }
        return true;
    }

    /** Moves a column's entry in the pivot row to U, and subtracts that multiple of the new column of L. */
    private void update(int column, int pivotRow, Etas lower, int from, Etas upper) {
        IntArrayList rows = columnRows[column];
        DoubleArrayList values = columnValues[column];
        int at = rows.indexOf(pivotRow);
        double entry = values.getDouble(at);
        rows.set(at, rows.topInt());
        values.set(at, values.topDouble());
        rows.popInt();
        values.popDouble();
        work += 4 + rows.size();
        if (Math.abs(entry) > ZERO) {
            upper.add(column, entry);
            for (int i = 0; from < lower.size && i < rows.size(); i++) {
                place[rows.getInt(i)] = i;
            }
            for (int p = from; p < lower.size; p++) {
                int row = lower.index[p];
                if (place[row] < rows.size() && rows.getInt(place[row]) == row) {
                    values.elements()[place[row]] -= lower.value[p] * entry;
                } else {
                    append(row, column, -lower.value[p] * entry);
                    rowCount[row]++;
                }
            }
            work += 2L * (lower.size - from);
        }
        file(column);
    }
}
