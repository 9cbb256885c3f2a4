package org.bmatching.internal.simplex;

import java.util.Arrays;

/** For each basic variable, the squared length of its row of the inverse. A violation is measured against that. */
final class Steepness {
    private static final double LEAST = 1e-4;

    /** By variable. */
    final double[] of;

    private final Basis basis;
    private final double[] scratch;

    Steepness(Basis basis, int variables) {
        this.basis = basis;
        of = new double[variables];
        Arrays.fill(of, 1);
        scratch = new double[basis.basic.length];
    }

    /** Call before a pivot, with its row of the inverse and the solved column of the entering variable. */
    void update(int row, int entering, double[] inverseRow, double[] column) {
        double norm = 0;
        for (int i = 0; i < scratch.length; i++) {
            scratch[i] = inverseRow[i];
            norm += scratch[i] * scratch[i];
        }
        basis.solve(scratch);
        int[] basic = basis.basic;
        for (int i = 0; i < scratch.length; i++) {
            if (column[i] != 0) {
                double ratio = column[i] / column[row];
                of[basic[i]] = Math.max(LEAST, of[basic[i]] + ratio * (ratio * norm - 2 * scratch[i]));
            }
        }
        of[entering] = Math.max(LEAST, norm / (column[row] * column[row]));
    }
}
