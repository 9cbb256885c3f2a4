package org.bmatching.internal.simplex;

import java.util.Arrays;

/** A sequence of sparse vectors, each with a pivot row and a pivot value, on flat arrays that grow. */
final class Etas {
    private static final double NEGLIGIBLE = 1e-14;

    int count;
    int[] row = new int[16];
    double[] pivot = new double[16];

    /** The entries of vector k run from {@code start[k]} up to {@code start[k + 1]}. */
    int[] start = new int[17];

    int[] index = new int[64];
    double[] value = new double[64];
    int size;

    /** Drops all but the first vectors. */
    void keep(int vectors) {
        count = vectors;
        size = start[vectors];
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

    /** Adds a whole vector, less its entries that are next to zero. */
    void append(double[] vector, int pivotRow, double pivotValue) {
        for (int i = 0; i < vector.length; i++) {
            if (Math.abs(vector[i]) > 1e-13) {
                add(i, vector[i]);
            }
        }
        close(pivotRow, pivotValue);
    }

    /** Divides x at the pivot row of vector k by the pivot, and subtracts that multiple of the vector. Returns the work. */
    int scatter(int k, double[] x) {
        double factor = x[row[k]];
        if (Math.abs(factor) < NEGLIGIBLE) {
            x[row[k]] = 0;
            return 0;
        }
        factor /= pivot[k];
        x[row[k]] = factor;
        return subtract(k, factor, x);
    }

    /** The transpose of {@link #scatter}. */
    void gather(int k, double[] x) {
        x[row[k]] = (x[row[k]] - dot(k, x)) / pivot[k];
    }

    /** Subtracts a multiple of vector k from x, and returns the work. */
    int subtract(int k, double factor, double[] x) {
        int end = Math.abs(factor) < NEGLIGIBLE ? start[k] : start[k + 1];
        for (int p = start[k]; p < end; p++) {
            x[index[p]] -= value[p] * factor;
        }
        return end - start[k];
    }

    double dot(int k, double[] x) {
        double sum = 0;
        for (int p = start[k], end = start[k + 1]; p < end; p++) {
            sum += value[p] * x[index[p]];
        }
        return sum;
    }
}
