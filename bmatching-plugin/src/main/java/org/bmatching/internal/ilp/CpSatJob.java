package org.bmatching.internal.ilp;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;

/** A solve with CP-SAT, whose objective and reasoning are in 64-bit integers. */
final class CpSatJob implements OrTools.Job {
    private final Graph graph;
    private final boolean[] start;
    private final CpSolver solver = new CpSolver();

    private volatile boolean interrupted;

    CpSatJob(Graph graph, boolean[] start) {
        this.graph = graph;
        this.start = start;
    }

    @Override
    public Outcome run(double seconds) {
        CpModel model = new CpModel();
        BoolVar[] taken = new BoolVar[graph.edgeCount];
        for (int e = 0; e < taken.length && !interrupted; e++) {
            taken[e] = model.newBoolVar("");
            model.addHint(taken[e], start[e]);
        }
        for (int v = 0; v < graph.vertexCount && !interrupted; v++) {
            LinearExprBuilder load = LinearExpr.newBuilder();
            for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
                load.addTerm(taken[graph.incident[q]], graph.incidentDemand(q));
            }
            model.addLinearConstraint(
                    load, graph.minimum[v], Math.min(graph.capacity[v], Math.max(graph.minimum[v], graph.fullLoad(v))));
        }
        if (interrupted) {
            return Outcome.unsolved(graph, start);
        }
        model.maximize(LinearExpr.weightedSum(taken, graph.weight));
        // The gap limits are compared in floating point; at zero they are off, and only the integer proof counts.
        solver.getParameters()
                .setAbsoluteGapLimit(0)
                .setRelativeGapLimit(0)
                .setNumWorkers(1)
                .setLinearizationLevel(2)
                .setCatchSigintSignal(false)
                .setMaxTimeInSeconds(Math.max(0.01, seconds));
        CpSolverStatus status = solver.solve(model);
        if (status == CpSolverStatus.INFEASIBLE && !graph.isFeasible(start)) {
            return new Outcome(graph, start, Graph.NO_PLAN);
        }
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            return Outcome.unsolved(graph, start);
        }
        boolean[] selected = new boolean[graph.edgeCount];
        for (int e = 0; e < selected.length; e++) {
            selected[e] = solver.booleanValue(taken[e]);
        }
        long weight = graph.weightOf(selected);
        if (!graph.isFeasible(selected) || weight < graph.valueOf(start)) {
            return Outcome.unsolved(graph, start);
        }
        return status == CpSolverStatus.OPTIMAL
                ? new Outcome(graph, selected, weight)
                : Outcome.unsolved(graph, selected);
    }

    @Override
    public void interrupt() {
        interrupted = true;
        solver.stopSearch();
    }
}
