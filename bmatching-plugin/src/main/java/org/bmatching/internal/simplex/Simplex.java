package org.bmatching.internal.simplex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The revised dual simplex method with steepest-edge pricing, for the relaxation of a graph. Every variable is boxed, so
 * any basis is dual feasible once each nonbasic variable sits at the bound that its reduced cost favours, and edges can be
 * fixed and freed in any way between solves.
 */
public final class Simplex {
    /** Why a solve ended. */
    public enum End {
        OPTIMAL,
        /** The relaxation cannot reach the cutoff. */
        CUT_OFF,
        /** There seems to be no solution, as {@link #ray} may prove. */
        INFEASIBLE,
        OUT_OF_WORK
    }

    /** A state to come back to, once the same edges are fixed again. */
    public final class Snapshot {
        private final int[] basic = basis.basic.clone();
        private final int updates = basis.updates();
        private final double[] values = value.clone();
        private final double[] reducedCosts = reduced.clone();
        private final double[] steepnesses = steepness.of.clone();
        private final boolean[] areBasic = isBasic.clone();
        private final double reached = objective;

        private Snapshot() {}
    }

    /** A snapshot starts from new factors after more pivots than this, since each probe would pay for them. */
    private static final int MAX_SNAPSHOT_UPDATES = 20;

    private static final double FEASIBLE = 1e-7;

    private final Matrix matrix;
    private final Basis basis;
    private final RatioTest ratioTest;
    private final FreeEdges free;
    private final PivotRow pivotRow;
    private final int rows;
    private final int edges;
    private final double unit;
    private final double tolerance;

    /** Negated and scaled weights, with a jitter, since ties make the method stall. */
    private final double[] cost;

    private final double[] lower;
    private final double[] upper;
    private final double[] value;

    /** Reduced costs; those of fixed edges are not kept up. */
    private final double[] reduced;

    private final Steepness steepness;
    private final boolean[] isBasic;

    /** Edges whose bounds changed since the last solve. */
    private final IntArrayList rebound = new IntArrayList();

    private final double[] inverseRow;
    private final double[] column;
    private final double[] scratch;

    /** The last snapshot, while the factors are those that it had. */
    private @Nullable Snapshot sameFactors;

    private double objective;
    private boolean rayRises;
    private long work;

    public Simplex(Graph graph) {
        matrix = new Matrix(graph);
        basis = new Basis(matrix);
        rows = matrix.rows;
        edges = matrix.edges;
        unit = graph.meanWeight();
        // Errors must stay far below one unit of weight, or no bound would be tight enough to prune.
        tolerance = Math.max(1e-12, Math.min(1e-8, 1e-4 / unit));
        ratioTest = new RatioTest(edges + rows, tolerance);
        cost = new double[edges + rows];
        lower = new double[cost.length];
        upper = new double[cost.length];
        value = new double[cost.length];
        reduced = new double[cost.length];
        steepness = new Steepness(basis, cost.length);
        isBasic = new boolean[cost.length];
        double jitter = Math.min(1e-5, 0.05 / unit / Math.max(1, edges));
        for (int e = 0; e < edges; e++) {
            cost[e] = (double) -graph.weight[e] / unit - jitter * (e * 0.618034 % 1);
            upper[e] = 1;
        }
        for (int v = 0; v < rows; v++) {
            // A limit that cannot bind lies beyond every load, so that no optimum gives it a price.
            long full = graph.fullLoad(v);
            lower[edges + v] = graph.minimum[v] > 0 ? (double) graph.minimum[v] * matrix.rowScale[v] : -1;
            upper[edges + v] = graph.capacity[v] < full
                    ? (double) graph.capacity[v] * matrix.rowScale[v]
                    : (double) Math.max(full, graph.minimum[v]) * matrix.rowScale[v] + 1;
        }
        free = new FreeEdges(graph);
        pivotRow = new PivotRow(matrix, free, isBasic);
        inverseRow = new double[rows];
        column = new double[rows];
        scratch = new double[rows];
        refresh();
    }

    /** One for a graph that starts from as much of this basis as it has. The functions give each number here, or -1 for a new vertex. */
    public Simplex on(Graph graph, IntUnaryOperator formerEdge, IntUnaryOperator formerVertex) {
        Simplex next = new Simplex(graph);
        IntArrayList basic = new IntArrayList();
        IntArrayList tight = new IntArrayList();
        for (int j = 0; j < next.cost.length; j++) {
            int vertex = j < next.edges ? 0 : formerVertex.applyAsInt(j - next.edges);
            int former = j < next.edges ? formerEdge.applyAsInt(j) : edges + vertex;
            if (vertex < 0 || isBasic[former]) {
                basic.add(j);
            } else if (j >= next.edges) {
                tight.add(j);
            }
            next.value[j] = vertex < 0 ? 0 : value[former];
            next.steepness.of[j] = vertex < 0 ? 1 : steepness.of[former];
        }
        basic.addAll(tight);
        basic.getElements(0, next.basis.basic, 0, next.rows);
        next.refresh();
        return next;
    }

    /** Whether the basis holds a vertex's load at one of its limits. */
    public boolean isTight(int vertex) {
        return !isBasic[edges + vertex];
    }

    /** The work done, in units of about one pin visit of a walk. */
    public long work() {
        return (work + basis.work() + ratioTest.work + pivotRow.work) / 6;
    }

    /** Fixes a free edge. */
    public void fix(int edge, boolean in) {
        lower[edge] = in ? 1 : 0;
        upper[edge] = lower[edge];
        rebound.add(edge);
        free.remove(edge);
    }

    /** Frees a fixed edge. */
    public void release(int edge) {
        lower[edge] = 0;
        upper[edge] = 1;
        rebound.add(edge);
        free.add(edge);
    }

    public int freeCount() {
        return free.count;
    }

    /** One of the edges that are not fixed, in no lasting order. */
    public int freeEdge(int position) {
        return free.edges[position];
    }

    public double fraction(int edge) {
        return value[edge];
    }

    /** The weight of the current point, which falls towards the optimum of the relaxation. */
    public double weight() {
        return -objective * unit;
    }

    /** Writes the prices of the current basis. */
    public void prices(double[] price) {
        Arrays.setAll(price, v -> -reduced[edges + v] * unit * matrix.rowScale[v]);
    }

    public double[] prices() {
        double[] price = new double[rows];
        prices(price);
        return price;
    }

    /** Writes the prices that may prove that there is no solution, after a solve that ended so. */
    public void ray(double[] price) {
        Arrays.setAll(price, v -> (rayRises ? inverseRow[v] : -inverseRow[v]) * matrix.rowScale[v]);
    }

    /** Pivots until the relaxation is solved, cannot reach the cutoff, or the work is used up. */
    public End solve(double cutoff, long allowed) {
        long start = work();
        applyBounds();
        for (boolean first = true; weight() >= cutoff; first = false) {
            int row = leavingRow();
            if (row < 0) {
                return End.OPTIMAL;
            }
            if (!first && work() - start > allowed) {
                return End.OUT_OF_WORK;
            }
            if (!iterate(row)) {
                if (basis.isFresh() || rayIsClear(row)) {
                    return End.INFEASIBLE;
                }
                refresh();
            } else if (basis.isWorn()) {
                refresh();
            }
        }
        return End.CUT_OFF;
    }

    public Snapshot snapshot() {
        applyBounds();
        if (basis.updates() > MAX_SNAPSHOT_UPDATES) {
            refresh();
        }
        work += cost.length;
        sameFactors = new Snapshot();
        return sameFactors;
    }

    public void restore(Snapshot earlier) {
        System.arraycopy(earlier.basic, 0, basis.basic, 0, rows);
        System.arraycopy(earlier.values, 0, value, 0, cost.length);
        System.arraycopy(earlier.reducedCosts, 0, reduced, 0, cost.length);
        System.arraycopy(earlier.steepnesses, 0, steepness.of, 0, cost.length);
        System.arraycopy(earlier.areBasic, 0, isBasic, 0, cost.length);
        objective = earlier.reached;
        work += cost.length;
        if (earlier.equals(sameFactors)) {
            basis.undoUpdates(earlier.updates);
        } else {
            refresh();
        }
    }

    /** What returns to the present basis, with any edges fixed. It keeps far less than a snapshot, and needs new factors. */
    public Runnable bookmark() {
        int[] basic = basis.basic.clone();
        double[] steepnesses =
                Arrays.stream(basic).mapToDouble(j -> steepness.of[j]).toArray();
        return () -> {
            System.arraycopy(basic, 0, basis.basic, 0, rows);
            IntStream.range(0, rows).forEach(i -> steepness.of[basic[i]] = steepnesses[i]);
            rebound.clear();
            refresh();
        };
    }

    /** The weight after a few pivots with edges fixed that are basic or have that value. It starts at the snapshot, and returns there. */
    public double probe(Snapshot here, int[] fixed, boolean in, double cutoff, int pivots) {
        setBounds(fixed, in ? 1 : 0, in ? 1 : 0);
        double reached = weight();
        for (int i = 0, row; i < pivots && reached >= cutoff && (row = leavingRow()) >= 0; i++) {
            reached = iterate(row) ? weight() : Double.NEGATIVE_INFINITY;
        }
        setBounds(fixed, 0, 1);
        restore(here);
        return reached;
    }

    private void setBounds(int[] ofEdges, double low, double high) {
        for (int edge : ofEdges) {
            lower[edge] = low;
            upper[edge] = high;
        }
    }

    private boolean rayIsClear(int row) {
        return Math.abs(violation(basis.basic[row])) > 1e-3;
    }

    private void applyBounds() {
        Arrays.fill(column, 0);
        System.arraycopy(reduced, edges, scratch, 0, rows);
        for (int i = 0; i < rebound.size(); i++) {
            int e = rebound.getInt(i);
            if (!isBasic[e]) {
                reduced[e] = lower[e] < upper[e] ? cost[e] - matrix.dot(e, scratch) : 0;
                place(e, favouredBound(e));
            }
        }
        work += 8L * rebound.size();
        rebound.clear();
        shiftBasics();
    }

    private double favouredBound(int variable) {
        boolean high = reduced[variable] < -tolerance * 10
                || (reduced[variable] <= tolerance * 10 && 2 * value[variable] > lower[variable] + upper[variable]);
        return high ? upper[variable] : lower[variable];
    }

    /** Moves a nonbasic variable, and adds what that does to the rows to {@link #column}. */
    private void place(int variable, double target) {
        double step = target - value[variable];
        if (step != 0) {
            matrix.addColumn(variable, step, column);
            objective += cost[variable] * step;
            value[variable] = target;
        }
    }

    /** Makes the basic variables follow what was {@link #place placed}. */
    private void shiftBasics() {
        basis.solve(column);
        move(1);
    }

    private void move(double step) {
        int[] basic = basis.basic;
        for (int i = 0; i < rows; i++) {
            if (column[i] != 0) {
                value[basic[i]] -= step * column[i];
                objective -= cost[basic[i]] * step * column[i];
            }
        }
        work += rows;
    }

    /** Computes factors, reduced costs and values from scratch. */
    private void refresh() {
        basis.refactor();
        sameFactors = null;
        Arrays.fill(isBasic, false);
        for (int i = 0; i < rows; i++) {
            isBasic[basis.basic[i]] = true;
            scratch[i] = cost[basis.basic[i]];
        }
        basis.solveTransposed(scratch);
        Arrays.fill(column, 0);
        objective = 0;
        for (int j = 0; j < cost.length; j++) {
            if (j < edges && upper[j] == 0 && value[j] == 0) {
                continue;
            }
            reduced[j] = isBasic[j]
                    ? 0
                    : j >= edges ? scratch[j - edges] : lower[j] < upper[j] ? cost[j] - matrix.dot(j, scratch) : 0;
            double target = isBasic[j] ? 0 : favouredBound(j);
            value[j] = 0;
            place(j, target);
        }
        work += cost.length + 3L * (free.count + rows) + free.pins;
        shiftBasics();
    }

    private double violation(int variable) {
        return Math.max(0, value[variable] - upper[variable]) - Math.max(0, lower[variable] - value[variable]);
    }

    private int leavingRow() {
        int[] basic = basis.basic;
        int best = -1;
        double steepest = 0;
        for (int i = 0; i < rows; i++) {
            int j = basic[i];
            double off = value[j] > upper[j] ? value[j] - upper[j] : lower[j] - value[j];
            if (off > FEASIBLE && off * off > steepest * steepness.of[j]) {
                steepest = off * off / steepness.of[j];
                best = i;
            }
        }
        work += 2L * rows + 50;
        return best;
    }

    /** Does one pivot, or returns false if no variable can enter. */
    private boolean iterate(int row) {
        int leaving = basis.basic[row];
        rayRises = violation(leaving) < 0;
        Arrays.fill(inverseRow, 0);
        inverseRow[row] = 1;
        basis.solveTransposed(inverseRow);
        pivotRow.compute(inverseRow);
        double sign = rayRises ? -1 : 1;
        for (int i = 0; i < pivotRow.count; i++) {
            int j = pivotRow.variables[i];
            double side = value[j] == lower[j] ? 1 : -1;
            if (lower[j] < upper[j]) {
                ratioTest.offer(j, side * reduced[j], sign * side * pivotRow.entries[i], upper[j] - lower[j]);
            }
        }
        work += 5L * pivotRow.count;
        int entering = ratioTest.choose(Math.abs(violation(leaving)));
        if (entering >= 0) {
            pivot(row, leaving, entering);
        }
        return entering >= 0;
    }

    private void pivot(int row, int leaving, int entering) {
        double rowEntry = pivotRow.entryOf(entering);
        double dualStep = reduced[entering] / rowEntry;
        dualStep = rayRises ? Math.min(0, dualStep) : Math.max(0, dualStep);
        for (int i = 0; i < pivotRow.count; i++) {
            reduced[pivotRow.variables[i]] -= dualStep * pivotRow.entries[i];
        }
        reduced[entering] = 0;
        reduced[leaving] = -dualStep;
        if (!ratioTest.flips.isEmpty()) {
            Arrays.fill(column, 0);
            ratioTest.flips.forEach(j -> place(j, value[j] == lower[j] ? upper[j] : lower[j]));
            shiftBasics();
        }
        Arrays.fill(column, 0);
        matrix.addColumn(entering, 1, column);
        basis.solveEntering(column);
        double entry = column[row];
        if (!(Math.abs(entry - rowEntry) < 1e-6 * Math.abs(entry)) && !basis.isFresh()) {
            refresh();
            return;
        }
        steepness.update(row, entering, inverseRow, column);
        work += 5L * rows;
        double target = rayRises ? lower[leaving] : upper[leaving];
        double step = (value[leaving] - target) / entry;
        move(step);
        value[leaving] = target;
        value[entering] += step;
        objective += cost[entering] * step;
        isBasic[leaving] = false;
        isBasic[entering] = true;
        basis.replace(row, entering, entry);
    }
}
