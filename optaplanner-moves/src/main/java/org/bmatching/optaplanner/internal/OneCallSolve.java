package org.bmatching.optaplanner.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.host.internal.session.HostedSolve;
import org.bmatching.host.internal.session.Session;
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

/** One solve of a hypergraph: OptaPlanner on the built-in domain, then the bound and the proof. */
public final class OneCallSolve<V, E> extends PhaseLifecycleListenerAdapter<EdgeChoices> {
    private static final long POLL_MILLIS = 10;
    private final Hypergraph<V, E> hypergraph;
    private final HostedSolve<V, E> call;
    private final SolverConfig config;
    private final DefaultSolver<EdgeChoices> solver;
    private final Session session;
    /** The packaged pipeline always gets as far as the greedy's answer. */
    private volatile boolean mayStop;

    private int customPhases;

    /** {@code custom} replaces the packaged pipeline. {@code paperMoves} is the public selector for the search of the paper. */
    public static <V, E> SolveResult<V, E> solve(
            Hypergraph<V, E> hypergraph,
            @Nullable Matching<V, E> warmStart,
            SolveOptions options,
            @Nullable SolverConfig custom,
            Class<?> paperMoves) {
        Optional<SolveResult<V, E>> direct =
                custom == null ? HostedSolve.withoutSolver(hypergraph, options, warmStart) : Optional.empty();
        return direct.orElseGet(() -> new OneCallSolve<>(hypergraph, options, custom, paperMoves).run(warmStart));
    }

    private OneCallSolve(
            Hypergraph<V, E> hypergraph, SolveOptions options, @Nullable SolverConfig custom, Class<?> paperMoves) {
        this.hypergraph = hypergraph;
        call = new HostedSolve<>(hypergraph, options);
        config = custom == null ? Pipeline.packaged(options, paperMoves) : Pipeline.custom(custom, options);
        mayStop = custom != null;
        solver = (DefaultSolver<EdgeChoices>)
                SolverFactory.<EdgeChoices>create(config).buildSolver();
        session = OptaPlannerHost.sessionOf(solver.getSolverScope().getScoreDirector());
    }

    private SolveResult<V, E> run(@Nullable Matching<V, E> warmStart) {
        call.start(session, warmStart);
        solver.addPhaseLifecycleListener(this);
        EdgeChoices solution = solveWatched(problem(warmStart));
        return call.conclude(session, e -> solution.edges.get(e).isSelected());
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
                    if (mayStop && call.isOutOfTime()) {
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
    public void phaseEnded(AbstractPhaseScope<EdgeChoices> scope) {
        boolean custom = scope instanceof CustomPhaseScope;
        customPhases += custom ? 1 : 0;
        mayStop |= customPhases == 2;
        noteAndStopIfDone(customPhases == 1 && custom ? "greedy" : "search", scope, 0);
    }

    @Override
    public void stepEnded(AbstractStepScope<EdgeChoices> step) {
        if (step instanceof LocalSearchStepScope) {
            noteAndStopIfDone("search", step.getPhaseScope(), step.getStepIndex() + 1);
        }
    }

    private void noteAndStopIfDone(String phase, AbstractPhaseScope<EdgeChoices> scope, int steps) {
        HardSoftLongScore best = scope.getBestScore();
        call.note(session, phase, best.hardScore(), best.softScore());
        if (mayStop && call.isDone(session, steps)) {
            solver.terminateEarly();
        }
    }
}
