package org.bmatching.internal.simplex;

import java.util.Arrays;

/** A sequence of sparse vectors, each with a pivot row and a pivot value, on flat arrays that grow. */
final class Etas {
    int count;
    int[] row = new int[16];
    double[] pivot = new double[16];

    /** The entries of vector k run from {@code start[k]} up to {@code start[k + 1]}. */
    int[] start = new int[17];

    int[] index = new int[64];
    double[] value = new double[64];
    int size;

    void clear() {
        count = 0;
        size = 0;
    }

    /** Adds an entry to the open vector. */
    void add(int at, double entry) {
        if (size == index.length) {
            index = Arrays.copyOf(index, 2 * size);
            value = Arrays.copyOf(value, 2 * size);
        }
        index[size] = at;
        value[size++] = entry;
    }

    boolean hasOpenEntries() {
        return size > start[count];
    }

    void close(int pivotRow, double pivotValue) {
        if (count == row.length) {
            row = Arrays.copyOf(row, 2 * count);
            pivot = Arrays.copyOf(pivot, 2 * count);
            start = Arrays.copyOf(start, 2 * count + 1);
        }
        row[count] = pivotRow;
        pivot[count++] = pivotValue;
        start[count] = size;
    }

    /** Divides x at the pivot row of vector k by the pivot, and subtracts that multiple of the vector. Returns the work. */
    int scatter(int k, double[] x) {
        double factor = x[row[k]];
        if (Math.abs(factor) < 1e-14) {
            x[row[k]] = 0;
            return 0;
        }
        factor /= pivot[k];
        x[row[k]] = factor;
        for (int p = start[k], end = start[k + 1]; p < end; p++) {
            x[index[p]] -= value[p] * factor;
        }
        return start[k + 1] - start[k];
    }

    /** The transpose of {@link #scatter}. */
    void gather(int k, double[] x) {
        double sum = x[row[k]];
        for (int p = start[k], end = start[k + 1]; p < end; p++) {
            sum -= value[p] * x[index[p]];
        }
        x[row[k]] = sum / pivot[k];
    }
}
