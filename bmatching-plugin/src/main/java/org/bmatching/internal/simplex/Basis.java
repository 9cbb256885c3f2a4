package org.bmatching.internal.simplex;

import java.util.stream.IntStream;

/**
 * The inverse of a basis, as the factors L and U and, between them, one more for each pivot since they were computed: the
 * identity plus a column times a row. Both are far sparser than a solved column (the middle product form of Huangfu and Hall).
 */
final class Basis {
    private static final int MAX_UPDATES = 100;

    /** The variable of each row. */
    final int[] basic;

    private final Elimination elimination;
    private final Etas lower = new Etas();
    private final Etas upperRows = new Etas();
    private final Etas upperColumns = new Etas();
    private final Etas updateColumns = new Etas();
    private final Etas updateRows = new Etas();

    /** The column of U that has its pivot in each row. */
    private final int[] columnOfRow;

    /** The two solves of a pivot, as they stood between U and the updates. */
    private final double[] enteringColumn;

    private final double[] leavingRow;
    private long work;

    /** Starts with the vertices' own variables. */
    Basis(Matrix matrix) {
        basic = IntStream.range(matrix.edges, matrix.edges + matrix.rows).toArray();
        elimination = new Elimination(matrix);
        columnOfRow = new int[matrix.rows];
        enteringColumn = new double[matrix.rows];
        leavingRow = new double[matrix.rows];
    }

    long work() {
        return work + 2 * elimination.work;
    }

    /** Computes the factors anew. This reorders {@link #basic}, and mends a singular basis. */
    void refactor() {
        elimination.factor(basic, lower, upperRows);
        undoUpdates(0);
        int rows = basic.length;
        int[] next = new int[rows];
        for (int p = 0; p < upperRows.size; p++) {
            next[upperRows.index[p]]++;
        }
        upperColumns.keep(0);
        for (int k = 0; k < rows; k++) {
            int row = upperRows.row[k];
            int length = next[row];
            columnOfRow[row] = k;
            next[row] = upperColumns.size;
            for (int i = 0; i < length; i++) {
                upperColumns.add(row, 0);
            }
            upperColumns.close(row, upperRows.pivot[k]);
        }
        for (int k = 0; k < rows; k++) {
            for (int p = upperRows.start[k]; p < upperRows.start[k + 1]; p++) {
                upperColumns.index[next[upperRows.index[p]]] = upperRows.row[k];
                upperColumns.value[next[upperRows.index[p]]++] = upperRows.value[p];
            }
        }
    }

    /** The pivots since the factors were computed. */
    int updates() {
        return updateColumns.count;
    }

    /** Forgets all but the first pivots. The caller must put {@link #basic} back. */
    void undoUpdates(int kept) {
        updateColumns.keep(kept);
        updateRows.keep(kept);
    }

    boolean isFresh() {
        return updateColumns.count == 0;
    }

    /** Whether the updates cost more in each solve than new factors would. */
    boolean isWorn() {
        return updateColumns.count >= MAX_UPDATES
                || (updateColumns.count > 15
                        && updateColumns.size + updateRows.size > 2 * (lower.size + upperRows.size + basic.length));
    }

    /** Multiplies a column by the inverse, in place. */
    void solve(double[] x) {
        solveUpToU(x);
        solveU(x);
    }

    /** The same for the column of a variable that is to enter. */
    void solveEntering(double[] x) {
        solveUpToU(x);
        System.arraycopy(x, 0, enteringColumn, 0, x.length);
        solveU(x);
    }

    private void solveUpToU(double[] x) {
        long done = (long) lower.count + updateRows.size;
        for (int k = 0; k < lower.count; k++) {
            done += lower.scatter(k, x);
        }
        for (int k = 0; k < updateColumns.count; k++) {
            done += updateColumns.subtract(k, updateRows.dot(k, x) / updateColumns.pivot[k], x);
        }
        work += done;
    }

    private void solveU(double[] x) {
        long done = basic.length;
        for (int k = upperColumns.count - 1; k >= 0; k--) {
            done += upperColumns.scatter(k, x);
        }
        work += done;
    }

    /** Multiplies a row by the inverse, in place. */
    void solveTransposed(double[] x) {
        long done = (long) basic.length + updateColumns.size + lower.size;
        for (int k = 0; k < upperRows.count; k++) {
            done += upperRows.scatter(k, x);
        }
        System.arraycopy(x, 0, leavingRow, 0, x.length);
        for (int k = updateColumns.count - 1; k >= 0; k--) {
            done += updateRows.subtract(k, updateColumns.dot(k, x) / updateColumns.pivot[k], x);
        }
        for (int k = lower.count - 1; k >= 0; k--) {
            lower.gather(k, x);
        }
        work += done;
    }

    /**
     * Puts a variable at a row. Its column must be the last that went through {@link #solveEntering}, which gave the pivot,
     * and the row's unit vector the last that went through {@link #solveTransposed}.
     */
    void replace(int row, int variable, double pivot) {
        upperColumns.subtract(columnOfRow[row], 1, enteringColumn);
        enteringColumn[row] -= upperColumns.pivot[columnOfRow[row]];
        updateColumns.append(enteringColumn, row, pivot);
        updateRows.append(leavingRow, row, pivot);
        basic[row] = variable;
    }
}
