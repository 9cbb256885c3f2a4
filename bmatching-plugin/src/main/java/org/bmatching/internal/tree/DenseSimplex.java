package org.bmatching.internal.tree;

import java.util.Arrays;
import org.bmatching.internal.graph.Graph;

/**
 * The dual simplex method on a dense tableau, for the relaxation of a small graph. It is only a source of good prices
 * and fractions: no claim rests on its floating-point arithmetic.
 *
 * <p>Variables below {@code columns} are edges, the rest are the slacks of the vertices. Every variable is boxed, so
 * any basis is dual feasible once each nonbasic variable sits at the bound that its reduced weight favours, and bounds
 * can change in any way between solves.
 */
public final class DenseSimplex {
    private static final double EPSILON = 1e-7;
    /** Weights are jittered by this share, since ties make the method stall. */
    private static final double JITTER = 1e-8;

    /** The number of tableau entries touched. */
    public long work;

    private final Graph graph;
    private final int rows;
    private final int columns;
    private final double unit;
    /** Raising nonbasic column j by one lowers the basic variable of row i by {@code tableau[i][j]}. */
    private final double[][] tableau;

    private final double[] reduced;
    private final int[] basic;
    private final int[] nonbasic;
    private final double[] value;
    private final double[] lower;
    private final double[] upper;

    public DenseSimplex(Graph graph) {
        this.graph = graph;
        rows = graph.vertexCount;
        columns = graph.edgeCount;
        unit = graph.meanWeight();
        tableau = new double[rows][columns];
        reduced = new double[columns];
        basic = new int[rows];
        nonbasic = new int[columns];
        value = new double[rows + columns];
        lower = new double[rows + columns];
        upper = new double[rows + columns];
        for (int e = 0; e < columns; e++) {
            reduced[e] = (double) graph.weight[e] / unit * (1 + JITTER * (e * 0.618034 % 1));
            nonbasic[e] = e;
            upper[e] = 1;
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                tableau[graph.pins[p]][e] = 1;
            }
        }
        for (int v = 0; v < rows; v++) {
            basic[v] = columns + v;
            value[columns + v] = graph.capacity[v];
            // One more than a slack can be, so that no optimum has a slack at this bound with a negative price.
            upper[columns + v] = graph.capacity[v] + 1.0;
        }
    }

    void bound(int edge, int low, int high) {
        lower[edge] = low;
        upper[edge] = high;
    }

    public double fraction(int edge) {
        return value[edge];
    }

    /** Writes the prices of the current basis. */
    public void prices(double[] price) {
        Arrays.fill(price, 0);
        for (int j = 0; j < columns; j++) {
            if (nonbasic[j] >= columns && reduced[j] < 0) {
                price[nonbasic[j] - columns] = -reduced[j] * unit;
            }
        }
    }

    /** Pivots until the relaxation is solved or cannot exceed the cutoff. Gives up after a generous number of pivots. */
    public void solve(double cutoff) {
        for (int j = 0; j < columns; j++) {
            int variable = nonbasic[j];
            boolean high = reduced[j] > EPSILON || (reduced[j] >= -EPSILON && value[variable] > lower[variable]);
            move(j, (high ? upper[variable] : lower[variable]) - value[variable]);
        }
        for (int pivots = 0; pivots < 4 * (rows + columns) && objective() >= cutoff; pivots++) {
            int row = mostViolatedRow();
            if (row < 0) {
                return;
            }
            int leaving = basic[row];
            double target = value[leaving] < lower[leaving] ? lower[leaving] : upper[leaving];
            int column = enteringColumn(row, target > value[leaving]);
            if (column < 0) {
                return;
            }
            move(column, (value[leaving] - target) / tableau[row][column]);
            value[leaving] = target;
            pivot(row, column);
        }
    }

    private double objective() {
        double sum = 0;
        for (int e = 0; e < columns; e++) {
            sum += value[e] * (double) graph.weight[e];
        }
        return sum;
    }

    private int mostViolatedRow() {
        int worst = -1;
        double most = 10 * EPSILON;
        for (int i = 0; i < rows; i++) {
            int variable = basic[i];
            double violation = Math.max(lower[variable] - value[variable], value[variable] - upper[variable]);
            if (violation > most) {
                most = violation;
                worst = i;
            }
        }
        return worst;
    }

    /** The ratio test, which favours large pivots among near ties. */
    private int enteringColumn(int row, boolean mustRise) {
        double[] entries = tableau[row];
        int best = -1;
        double smallest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < columns; j++) {
            double size = Math.abs(entries[j]);
            int variable = nonbasic[j];
            if (size > 10 * EPSILON && lower[variable] < upper[variable]) {
                boolean canRise = value[variable] < (lower[variable] + upper[variable]) / 2;
                double ratio = (Math.abs(reduced[j]) + 1e-11) / size;
                if ((entries[j] < 0) == (mustRise == canRise) && ratio < smallest) {
                    smallest = ratio;
                    best = j;
                }
            }
        }
        return best;
    }

    private void move(int column, double step) {
        if (step != 0) {
            value[nonbasic[column]] += step;
            for (int i = 0; i < rows; i++) {
                value[basic[i]] -= step * tableau[i][column];
            }
            work += 8L * rows;
        }
    }

    private void pivot(int row, int column) {
        double[] entries = tableau[row];
        double inverse = 1 / entries[column];
        entries[column] = 1;
        for (int j = 0; j < columns; j++) {
            entries[j] *= inverse;
        }
        for (int i = 0; i < rows; i++) {
            if (i != row) {
                eliminate(tableau[i], entries, column);
            }
        }
        eliminate(reduced, entries, column);
        int leaving = basic[row];
        basic[row] = nonbasic[column];
        nonbasic[column] = leaving;
        work += 16L * (rows + columns);
    }

    private void eliminate(double[] target, double[] pivotRow, int column) {
        double factor = target[column];
        target[column] = 0;
        if (Math.abs(factor) > 1e-12) {
            for (int j = 0; j < target.length; j++) {
                target[j] -= factor * pivotRow[j];
            }
            work += columns;
        }
    }
}
