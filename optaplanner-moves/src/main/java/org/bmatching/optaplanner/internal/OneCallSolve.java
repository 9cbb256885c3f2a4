package org.bmatching.optaplanner.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.MatchingVertex;
import org.bmatching.api.Prices;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.internal.solve.Conclusion;
import org.bmatching.internal.solve.Timeline;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import org.optaplanner.core.config.phase.PhaseConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.localsearch.scope.LocalSearchStepScope;
import org.optaplanner.core.impl.phase.custom.scope.CustomPhaseScope;
import org.optaplanner.core.impl.phase.event.PhaseLifecycleListenerAdapter;
import org.optaplanner.core.impl.phase.scope.AbstractPhaseScope;
import org.optaplanner.core.impl.phase.scope.AbstractStepScope;
import org.optaplanner.core.impl.solver.DefaultSolver;
import org.optaplanner.core.impl.solver.scope.SolverScope;

/** One solve of a hypergraph: OptaPlanner on the built-in domain, then the bound and the proof. */
public final class OneCallSolve<V, E> extends PhaseLifecycleListenerAdapter<EdgeChoices> {
    private static final long POLL_MILLIS = 10;
    /** Prices for the original graph follow the search. They get this long for each pin, up to a share of the time. */
    private static final double PRICE_SECONDS_PER_PIN = 4e-7;

    private static final double MAX_PRICE_SHARE = 0.05;

    private final Hypergraph<V, E> hypergraph;
    private final SolveOptions options;
    private final Timeline timeline;
    private final SolverConfig config;
    private final DefaultSolver<EdgeChoices> solver;
    private final Session<EdgeChoices> session;
    private final Limit searchLimit;
    private final long totalWeight;
    private final int sign;
    /** The packaged pipeline always gets as far as the greedy's answer. */
    private volatile boolean mayStop;

    private int customPhases;

    /** {@code custom} replaces the packaged pipeline. */
    public OneCallSolve(Hypergraph<V, E> hypergraph, SolveOptions options, @Nullable SolverConfig custom) {
        this.hypergraph = hypergraph;
        this.options = options;
        timeline = new Timeline(options, hypergraph.isMinimizing());
        sign = hypergraph.isMinimizing() ? -1 : 1;
        config = custom == null ? Pipeline.packaged(options) : Pipeline.custom(custom, options);
        mayStop = custom != null;
        solver = (DefaultSolver<EdgeChoices>)
                SolverFactory.<EdgeChoices>create(config).buildSolver();
        double priceShare = PRICE_SECONDS_PER_PIN
                * hypergraph.pinCount()
                / Math.max(1e-9, timeline.limit(1).secondsLeft());
        searchLimit =
                timeline.limit(options.certify() ? Conclusion.SEARCH_SHARE : 1 - Math.min(MAX_PRICE_SHARE, priceShare));
        session = Session.of(solver.getSolverScope().getScoreDirector(), null);
        session.declareImmutable(timeline.limit(1));
        totalWeight = IntStream.range(0, hypergraph.edgeCount())
                .mapToLong(e -> Math.max(0, sign * hypergraph.weight(e)))
                .sum();
    }

    public SolveResult<V, E> run(@Nullable Matching<V, E> warmStart) {
        boolean hasPlan = warmStart != null && warmStart.meetsMinimums();
        timeline.note(
                "presolve",
                Math.max(
                        emptyWeight(),
                        hasPlan ? sign * requireNonNull(warmStart).weight() : Graph.NO_PLAN),
                totalWeight);
        solver.addPhaseLifecycleListener(this);
        EdgeChoices solution = solveWatched(problem(warmStart));
        Analysis analysis = session.analysis();
        Graph graph = analysis.graph;
        // A custom pipeline may stop at a solution that is over capacity or holds edges of no weight.
        boolean[] selected =
                GreedyOrder.repair(graph, e -> solution.edges.get(e).isSelected());
        Conclusion conclusion = new Conclusion(graph, analysis.advice, selected, options, timeline);
        conclusion.reach(analysis.search);
        conclusion.explainFailure();
        return new SolveResult<>(
                Matching.ofIndices(hypergraph, e -> conclusion.selected[e]),
                sign * conclusion.bound(),
                conclusion.source(),
                prices(conclusion.prices()),
                analysis.advice.kernel.edgeCount,
                analysis.advice.statistics(hypergraph.isMinimizing()),
                analysis.presolveTime,
                timeline.elapsed(),
                timeline.history(),
                List.copyOf(conclusion.warnings));
    }

    private EdgeChoices problem(@Nullable Matching<V, E> warmStart) {
        // A construction heuristic only works on entities without a value.
        List<PhaseConfig<?>> phases = Pipeline.phasesOf(config);
        Boolean empty =
                (phases.isEmpty() || phases.get(0) instanceof ConstructionHeuristicPhaseConfig) ? null : Boolean.FALSE;
        IntFunction<@Nullable Boolean> start =
                e -> warmStart == null ? empty : Boolean.valueOf(warmStart.isSelected(e));
        return config.getSolutionClass() == EdgeChoices.class
                ? new EdgeChoices(hypergraph, start)
                : new EdgeChoices.WithLookUp(hypergraph, start);
    }

    /** Solves while another thread watches the clock, since a step with OptaPlanner's own moves may never end. */
    private EdgeChoices solveWatched(EdgeChoices problem) {
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(task -> {
            Thread thread = new Thread(task, "bmatching-clock");
            thread.setDaemon(true);
            return thread;
        });
        Future<?> watch = clock.scheduleWithFixedDelay(
                () -> {
                    if (mayStop && searchLimit.getAsBoolean()) {
                        solver.terminateEarly();
                    }
                },
                0,
                POLL_MILLIS,
                TimeUnit.MILLISECONDS);
        try {
            return solver.solve(problem);
        } finally {
            watch.cancel(false);
            clock.shutdown();
        }
    }

    @Override
    public void solvingStarted(SolverScope<EdgeChoices> scope) {
        session.binding();
    }

    @Override
    public void phaseEnded(AbstractPhaseScope<EdgeChoices> scope) {
        boolean custom = scope instanceof CustomPhaseScope;
        customPhases += custom ? 1 : 0;
        mayStop |= customPhases == 2;
        note(customPhases == 1 && custom ? "greedy" : "search", scope);
        stopIfDone(options.stepLimit().orElse(1) == 0);
    }

    @Override
    public void stepEnded(AbstractStepScope<EdgeChoices> step) {
        if (step instanceof LocalSearchStepScope) {
            note("search", step.getPhaseScope());
            Analysis analysis = session.analysisSoFar();
            boolean stalled =
                    options.certify() && analysis != null && analysis.search != null && analysis.search.hasStalled();
            stopIfDone(stalled || step.getStepIndex() + 1 >= options.stepLimit().orElse(Integer.MAX_VALUE));
        }
    }

    private void stopIfDone(boolean done) {
        if (mayStop && (done || timeline.isCloseEnough() || searchLimit.getAsBoolean())) {
            solver.terminateEarly();
        }
    }

    private void note(String phase, AbstractPhaseScope<EdgeChoices> scope) {
        HardSoftLongScore best = scope.getBestScore();
        Analysis analysis = session.analysisSoFar();
        timeline.note(
                phase,
                best.hardScore() == 0 ? best.softScore() : emptyWeight(),
                analysis == null ? totalWeight : analysis.bound());
    }

    private long emptyWeight() {
        return hypergraph.hasMinimums() ? Graph.NO_PLAN : 0;
    }

    /** The binding numbers vertices as it meets them, so the prices go back into the hypergraph's order. */
    private Prices prices(ExactPrices exact) {
        int[] bindingIndex = new int[hypergraph.vertexCount()];
        Arrays.fill(bindingIndex, -1);
        List<@Nullable MatchingVertex> vertices = session.binding().vertices;
        for (int v = 0; v < vertices.size(); v++) {
            bindingIndex[((EdgeChoice.Vertex) requireNonNull(vertices.get(v))).index()] = v;
        }
        return new Prices(exact.asList(bindingIndex), sign * exact.bound);
    }
}
