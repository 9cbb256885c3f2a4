package org.bmatching.cli;

import java.util.List;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.IlpBackend;
import org.bmatching.api.Matching;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.Progress;
import org.bmatching.api.Search;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.api.Status;
import org.bmatching.engine.Heuristics;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.ilp.Ilp;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;
import org.bmatching.io.Problem;
import org.bmatching.optaplanner.BMatchingSolver;
import org.optaplanner.core.config.solver.SolverConfig;

/** The solvers that the benchmark can run side by side. All but one get a single thread. */
enum Contender {
    DEFAULT,
    TWO_THREADS,
    CERTIFY,
    CERTIFY_SCIP,
    CERTIFY_CP_SAT,
    PAPER,
    GREEDY_PIN,
    GREEDY_WEIGHT,
    GREEDY_CAP,
    GREEDY_PIN_CAP,
    GREEDY_SCALED,
    /** OptaPlanner's default phases on the built-in domain. */
    OPTAPLANNER,
    /** The plain integer program in HiGHS. */
    ILP,
    SCIP,
    PRESOLVE_SCIP;

    /** What one run reached. The curve holds pairs of seconds and weight. Costs are negated, and no plan is the smallest long. */
    record Run(long weight, boolean optimal, double seconds, List<List<Number>> curve) {
        /** The weight as the file has it, or nothing without a plan. */
        String inUserUnits(Problem problem) {
            return weight == Graph.NO_PLAN
                    ? ""
                    : problem.inUserUnits(gain(problem.hypergraph(), weight)).toPlainString();
        }

        /** When the run first had this weight, or infinity. */
        double secondsTo(long target) {
            return curve.stream()
                    .filter(point -> point.get(1).longValue() >= target)
                    .mapToDouble(point -> point.get(0).doubleValue())
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY);
        }
    }

    Run run(Hypergraph<?, ?> graph, SolveOptions options) {
        long start = System.nanoTime();
        return switch (this) {
            case DEFAULT -> of(BMatchingSolver.solve(graph, options));
            case TWO_THREADS -> of(BMatchingSolver.solve(graph, options.withThreads(2)));
            case CERTIFY -> of(BMatchingSolver.solve(graph, options.withCertify(true)));
            case CERTIFY_SCIP ->
                of(BMatchingSolver.solve(graph, options.withCertify(true).withIlp(IlpBackend.SCIP)));
            case CERTIFY_CP_SAT ->
                of(BMatchingSolver.solve(graph, options.withCertify(true).withIlp(IlpBackend.CP_SAT)));
            case PAPER -> of(BMatchingSolver.solve(graph, options.withSearch(Search.PAPER)));
            case OPTAPLANNER -> of(BMatchingSolver.solve(graph, options, new SolverConfig()));
            case GREEDY_PIN, GREEDY_WEIGHT, GREEDY_CAP, GREEDY_PIN_CAP, GREEDY_SCALED ->
                atEnd(
                        value(Heuristics.greedy(graph, GreedyPriority.valueOf(name().substring("GREEDY_".length())))),
                        false,
                        start);
            case ILP -> plain(IlpBackend.HIGHS, Graph.of(graph), 0, options, start);
            case SCIP -> plain(IlpBackend.SCIP, Graph.of(graph), 0, options, start);
            case PRESOLVE_SCIP -> {
                Reduced reduced = Reducer.reduce(Graph.of(graph), PresolveOptions.defaults());
                yield plain(IlpBackend.SCIP, reduced.kernel, reduced.offset, options, start);
            }
        };
    }

    private static Run plain(IlpBackend backend, Graph graph, long offset, SolveOptions options, long start) {
        Outcome outcome = Ilp.plain(backend, graph, options.timeLimit().toMillis() / 1e3);
        return atEnd(Graph.plus(offset, outcome.weight), outcome.isOptimal(), start);
    }

    private static Run atEnd(long weight, boolean optimal, long start) {
        double seconds = (System.nanoTime() - start) / 1e9;
        return new Run(weight, optimal, seconds, List.of(List.of(seconds, weight)));
    }

    private static Run of(SolveResult<?, ?> result) {
        return new Run(
                value(result.matching()),
                result.status() == Status.OPTIMAL,
                result.totalTime().toNanos() / 1e9,
                result.history().stream()
                        .filter(Progress::hasPlan)
                        .map(moment -> List.<Number>of(
                                moment.elapsed().toNanos() / 1e9,
                                gain(result.matching().hypergraph(), moment.weight())))
                        .toList());
    }

    private static long value(Matching<?, ?> matching) {
        return matching.meetsMinimums() ? gain(matching.hypergraph(), matching.weight()) : Graph.NO_PLAN;
    }

    private static long gain(Hypergraph<?, ?> graph, long weight) {
        return graph.isMinimizing() ? -weight : weight;
    }
}
