package org.bmatching.internal.simplex;

import java.util.stream.IntStream;

/** The inverse of a basis, as the factors L and U and one more for each pivot since they were computed. */
final class Basis {
    private static final int MAX_UPDATES = 100;

    /** The variable of each row. */
    final int[] basic;

    private final Elimination elimination;
    private final Etas lower = new Etas();
    private final Etas upperRows = new Etas();
    private final Etas upperColumns = new Etas();
    private final Etas updates = new Etas();
    private long work;

    /** Starts with the vertices' own variables. */
    Basis(Matrix matrix) {
        basic = IntStream.range(matrix.edges, matrix.edges + matrix.rows).toArray();
        elimination = new Elimination(matrix);
    }

    long work() {
        return work + 2 * elimination.work;
    }

    /** Computes the factors anew. This reorders {@link #basic}, and mends a singular basis. */
    void refactor() {
        elimination.factor(basic, lower, upperRows);
        updates.clear();
        int rows = basic.length;
        int[] next = new int[rows];
        for (int p = 0; p < upperRows.size; p++) {
            next[upperRows.index[p]]++;
        }
        upperColumns.clear();
        for (int k = 0; k < rows; k++) {
            int row = upperRows.row[k];
            int length = next[row];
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

    boolean isFresh() {
        return updates.count == 0;
    }

    /** Whether the updates cost more in each solve than new factors would. */
    boolean isWorn() {
        return updates.count >= MAX_UPDATES
                || (updates.count > 15 && updates.size > 5 * (lower.size + upperRows.size + basic.length));
    }

    /** Multiplies a column by the inverse, in place. */
    void solve(double[] x) {
        long done = (long) basic.length + lower.count;
        for (int k = 0; k < lower.count; k++) {
            done += lower.scatter(k, x);
        }
        for (int k = upperColumns.count - 1; k >= 0; k--) {
            done += upperColumns.scatter(k, x);
        }
        for (int k = 0; k < updates.count; k++) {
            done += updates.scatter(k, x);
        }
        work += done;
    }

    /** Multiplies a row by the inverse, in place. */
    void solveTransposed(double[] x) {
        long done = (long) basic.length + updates.size + lower.size;
        for (int k = updates.count - 1; k >= 0; k--) {
            updates.gather(k, x);
        }
        for (int k = 0; k < upperRows.count; k++) {
            done += upperRows.scatter(k, x);
        }
        for (int k = lower.count - 1; k >= 0; k--) {
            lower.gather(k, x);
        }
        work += done;
    }

    /** Puts a variable at a row, given its {@link #solve solved} column. */
    void replace(int row, int variable, double[] column) {
        for (int i = 0; i < column.length; i++) {
            if (i != row && Math.abs(column[i]) > 1e-13) {
                updates.add(i, column[i]);
            }
        }
        updates.close(row, column[row]);
        basic[row] = variable;
    }
}
