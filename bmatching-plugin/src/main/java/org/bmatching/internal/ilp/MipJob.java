package org.bmatching.internal.ilp;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariableProto;
import org.bmatching.api.IlpBackend;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;

/**
 * A solve with HiGHS or SCIP. Each variable says whether an edge <em>differs</em> from the start, so the start is the
 * all-zero point, which both solvers try first: OR-Tools 9.15 cannot pass a hint to HiGHS. The request goes as a
 * protocol buffer, which leaves no native object to free and, unlike {@code MPSolver.solve}, survives a time-out.
 */
final class MipJob implements OrTools.Job {
    private static final String HIGHS = "output_flag=false\nmip_rel_gap=0\nmip_abs_gap=0\nthreads=1";
    private static final String SCIP = "limits/gap=0\nlimits/absgap=0\nmisc/catchctrlc=FALSE";
    private static final String HIGHS_STRICT = "\nmip_feasibility_tolerance=1e-7";
    private static final String SCIP_STRICT = "\nnumerics/feastol=1e-7";
    /** The primal heuristics take much of the time, and cannot beat a start that is almost always optimal. */
    private static final String HIGHS_FROM_START = "\nmip_heuristic_effort=0\nmip_heuristic_run_rins=false"
            + "\nmip_heuristic_run_rens=false\nmip_heuristic_run_root_reduced_cost=false"
            + "\nmip_heuristic_run_feasibility_jump=false";

    private final boolean highs;
    private final String parameters;
    private final Graph graph;
    private final boolean[] start;
    private volatile boolean interrupted;

    /** {@code strict} tightens the tolerances, and trusts the start to be good. */
    MipJob(IlpBackend backend, Graph graph, boolean[] start, boolean strict) {
        highs = backend == IlpBackend.HIGHS;
        this.graph = graph;
        this.start = start;
        parameters =
                highs ? HIGHS + (strict ? HIGHS_STRICT + HIGHS_FROM_START : "") : SCIP + (strict ? SCIP_STRICT : "");
    }

    @Override
    public Outcome run(double seconds) {
        long startWeight = graph.weightOf(start);
        MPModelProto model = model();
        if (interrupted) {
            return Outcome.unsolved(graph, start);
        }
        MPSolutionResponse response = MPSolver.solveWithProto(MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(
                        highs
                                ? MPModelRequest.SolverType.HIGHS_MIXED_INTEGER_PROGRAMMING
                                : MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
                .setSolverSpecificParameters(parameters)
                .setSolverTimeLimitSeconds(Math.max(0.01, seconds))
                .build());
        if (response.getStatus() == MPSolverResponseStatus.MPSOLVER_MODEL_INVALID_SOLVER_PARAMETERS) {
            throw new IllegalStateException("OR-Tools refused its parameters: " + response.getStatusStr());
        }
        if (response.getVariableValueCount() != graph.edgeCount) {
            return Outcome.unsolved(graph, start);
        }
        boolean[] selected = new boolean[graph.edgeCount];
        for (int e = 0; e < selected.length; e++) {
            selected[e] = start[e] != (response.getVariableValue(e) > 0.5);
        }
        long weight = graph.weightOf(selected);
        if (!graph.isFeasible(selected) || weight < graph.valueOf(start)) {
            return Outcome.unsolved(graph, start);
        }
        // A proof counts only if the solver's own objective agrees with the sum in integers. Short of a proof the
        // reported bound is not used: for HiGHS, OR-Tools reports the objective in its place.
        boolean proven = response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL
                && Math.abs(response.getObjectiveValue() - (double) (weight - startWeight)) < 0.25;
        return proven ? new Outcome(graph, selected, weight) : Outcome.unsolved(graph, selected);
    }

    private MPModelProto model() {
        MPModelProto.Builder model = MPModelProto.newBuilder().setMaximize(true);
        for (int e = 0; e < graph.edgeCount; e++) {
            model.addVariable(MPVariableProto.newBuilder()
                    .setLowerBound(0)
                    .setUpperBound(1)
                    .setIsInteger(true)
                    .setObjectiveCoefficient((double) (start[e] ? -graph.weight[e] : graph.weight[e])));
        }
        long[] slack = graph.slackOf(start);
        for (int v = 0; v < graph.vertexCount; v++) {
            MPConstraintProto.Builder row = MPConstraintProto.newBuilder()
                    .setUpperBound(
                            graph.capacity[v] < graph.fullLoad(v) || graph.isPacking()
                                    ? (double) slack[v]
                                    : Double.POSITIVE_INFINITY);
            if (graph.minimum[v] > 0) {
                row.setLowerBound((double) (graph.minimum[v] - (graph.capacity[v] - slack[v])));
            }
            for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
                row.addVarIndex(graph.incident[q])
                        .addCoefficient((start[graph.incident[q]] ? -1.0 : 1.0) * (double) graph.incidentDemand(q));
            }
            model.addConstraint(row);
        }
        return model.build();
    }

    @Override
    public void interrupt() {
        // Once it is sent, a request in a protocol buffer cannot be interrupted from Java.
        interrupted = true;
    }
}
