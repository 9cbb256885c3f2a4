package org.bmatching.optaplanner;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.bmatching.api.Bounded;
import org.bmatching.api.Diagnosis;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.ModelReading;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.config.PluginSettings;
import org.bmatching.host.internal.diagnose.Diagnoser;
import org.bmatching.host.internal.guest.Explanation;
import org.bmatching.host.internal.session.Session;
import org.bmatching.optaplanner.internal.Dialect;
import org.bmatching.optaplanner.internal.OptaPlannerHost;
import org.bmatching.optaplanner.internal.Versions;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.optaplanner.core.impl.solver.DefaultSolverFactory;

/** Adds the plugin to an application, with these settings. Immutable: each {@code with} method returns a copy. */
public final class BMatchingPlugin {

    private final PluginSettings settings;

    private BMatchingPlugin(PluginSettings settings) {
        this.settings = settings;
    }

    /** Any side constraints, all reductions, the pin greedy, adaptive batches and one thread. */
    public static BMatchingPlugin defaults() {
        Versions.check();
        return new BMatchingPlugin(PluginSettings.DEFAULTS);
    }

    /** For a domain with matching interfaces: what its score holds besides them. */
    public BMatchingPlugin withSideConstraints(SideConstraints declared) {
        return new BMatchingPlugin(settings.with(declared));
    }

    public BMatchingPlugin withPresolve(PresolveOptions presolve) {
        return new BMatchingPlugin(settings.with(settings.options().withPresolve(presolve)));
    }

    public BMatchingPlugin withGreedy(GreedyPriority priority) {
        return new BMatchingPlugin(settings.with(settings.options().withGreedy(priority)));
    }

    /** The threads of the guided moves. Each further one calls your code on a deep copy of the solution. */
    public BMatchingPlugin withThreads(int threads) {
        return new BMatchingPlugin(settings.with(settings.options().withThreads(threads)));
    }

    /** The attempts in one move of swaps or perturbations; 0 adapts it. */
    public BMatchingPlugin withBatchSize(int size) {
        return new BMatchingPlugin(settings.withBatchSize(size));
    }

    /** The variable that selects the edge, if an entity with a matching interface has several that could. */
    public BMatchingPlugin withVariableName(String name) {
        return new BMatchingPlugin(settings.withVariableName(name));
    }

    /**
     * Whether the plugin may give any entity any value, though the selectors have filters or no plain change move. Allow it if the
     * score holds every rule.
     */
    public BMatchingPlugin withAnyChange(boolean allowed) {
        return new BMatchingPlugin(settings.withAnyChange(allowed));
    }

    /**
     * Whether a local search phase ends once its best plan is proven optimal. Otherwise the plugin stands back, and the solve
     * goes on to its own termination. {@link SideConstraints#NONE} implies it.
     */
    public BMatchingPlugin withEndOnProof(boolean ends) {
        return new BMatchingPlugin(settings.withEndOnProof(ends));
    }

    /** Whether the plugin counts its work even under a time limit, so that a step limit beside that gives the same plan for a seed. */
    public BMatchingPlugin withRepeatable(boolean repeatable) {
        return new BMatchingPlugin(settings.withRepeatable(repeatable));
    }

    /** Hears of each change to the best score or its bound, on the solver's thread. Parallel solves of one configuration share it. */
    public BMatchingPlugin withBoundListener(Consumer<ScoreBound> listener) {
        return new BMatchingPlugin(settings.withBoundListener(listener));
    }

    /**
     * Adds the plugin to a configuration, and returns that same configuration. The plugin's moves join those of each local
     * search phase. A configuration without phases first gets the ones that OptaPlanner would have chosen, and a domain with
     * matching interfaces starts with presolve and greedy.
     */
    public SolverConfig addTo(SolverConfig config) {
        config.setPhaseConfigList(new ArrayList<>(
                new PhaseEditor(settings, config).extend(PhaseEditor.phasesOf(config.getPhaseConfigList()))));
        return config;
    }

    /** What the plugin makes of each constraint, and the size of the hypergraph, for one problem. */
    public ModelReading explain(SolverConfig config, Object problem) {
        return on(
                SolverFactory.create(config),
                problem,
                (session, solution) -> Explanation.of(named(session, config).workspace));
    }

    /** Says why a problem, solved or not, has no feasible plan, and what blocks its unassigned entities. It takes up to 4 s. */
    public Diagnosis diagnose(SolverConfig config, Object solution) {
        return diagnose(config, solution, Duration.ofSeconds(4));
    }

    /** The same with a time limit of your own, which more than about 100,000 values need. The solution stays as it is. */
    public Diagnosis diagnose(SolverConfig config, Object solution, Duration timeLimit) {
        return on(
                SolverFactory.create(config),
                solution,
                (session, clone) -> Diagnoser.of(named(session, config).workspace, solution, timeLimit));
    }

    /**
     * Bounds the score of a solution by the model that its constraints give, and adopts a better plan if the search for the
     * bound finds one. The solution given stays as it is.
     *
     * @param limits its time limit, threads, gap, certify, ILP back end, seed and cancellation apply
     */
    public <S> Bounded<S> bound(SolverConfig config, S solution, SolveOptions limits) {
        return on(
                SolverFactory.<S>create(config),
                solution,
                (session, clone) -> new Bounded<>(clone, settings.bound(named(session, config), limits)));
    }

    static Session named(Session session, SolverConfig config) {
        ScoreDirectorFactoryConfig score = requireNonNull(config.getScoreDirectorFactoryConfig());
        return PluginSettings.withProvider(
                session, score.getConstraintProviderClass(), score.getConstraintProviderCustomProperties());
    }

    /**
     * Bounds the matching weight of a solution and tries to prove it optimal, adopting a better matching where the score
     * agrees. Without matching interfaces the weight is the softest level of the score. The solution given stays as it is.
     *
     * @param limits its time limit, threads, gap, ILP back end, seed, progress and cancellation apply
     */
    public <S> Certified<S> certify(SolverFactory<S> factory, S solution, SolveOptions limits) {
        return on(factory, solution, (session, clone) -> new Certified<>(clone, settings.certify(session, limits)));
    }

    <S, T> T on(SolverFactory<S> factory, S solution, BiFunction<Session, S, T> action) {
        if (!(factory instanceof DefaultSolverFactory<S> standard)) {
            throw new IllegalArgumentException(
                    "The solver factory (" + factory.getClass().getName()
                            + ") is not OptaPlanner's own. Maybe pass SolverFactory.create(solverConfig).");
        }
        try (InnerScoreDirector<S, ?> director = Dialect.director(standard)) {
            director.setWorkingSolution(director.cloneSolution(solution));
            Session session = settings.configure(OptaPlannerHost.sessionOf(director));
            try {
                T result = action.apply(session, director.getWorkingSolution());
                director.calculateScore();
                return result;
            } finally {
                session.host.heap().release();
            }
        }
    }
}
