package org.bmatching.optaplanner;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bmatching.api.Bounded;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.ModelReading;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.session.PluginSettings;
import org.bmatching.host.internal.session.Session;
import org.bmatching.optaplanner.internal.HostPhases;
import org.bmatching.optaplanner.internal.OptaPlannerHost;
import org.bmatching.optaplanner.internal.Pipeline;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import org.optaplanner.core.config.exhaustivesearch.ExhaustiveSearchPhaseConfig;
import org.optaplanner.core.config.heuristic.selector.move.MoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.LocalSearchType;
import org.optaplanner.core.config.partitionedsearch.PartitionedSearchPhaseConfig;
import org.optaplanner.core.config.phase.PhaseConfig;
import org.optaplanner.core.config.phase.custom.CustomPhaseConfig;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.optaplanner.core.impl.solver.DefaultSolverFactory;
import org.slf4j.LoggerFactory;

/** Adds the plugin to an application, with these settings. Immutable: each {@code with} method returns a copy. */
public final class BMatchingPlugin {
    /** Each of these commands waits a moment for the constraints to be read, and termination is checked between them. */
    private static final int WAITS = 64;

    /** A limit on the time without a gain that is shorter than this could end the solve while the constraints are read. */
    private static final long SAFE_UNIMPROVED_MILLIS = 30_000;

    private final PluginSettings settings;

    private BMatchingPlugin(PluginSettings settings) {
        this.settings = settings;
    }

    /** Any side constraints, all reductions, the pin greedy, adaptive batches and one thread. */
    public static BMatchingPlugin defaults() {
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

    /** The threads of the guided moves. */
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
     * Adds the plugin to a configuration, and returns that same configuration. Reading and greedy come first, and the
     * plugin's moves join those of the first local search phase. A configuration without phases first gets the ones that
     * OptaPlanner would have chosen.
     */
    public SolverConfig addTo(SolverConfig config) {
        List<PhaseConfig<?>> phases = Pipeline.phasesOf(config);
        HostPhases host = HostPhases.knowsClasses(config) || phases.isEmpty()
                ? new HostPhases(config, settings.variableName())
                : null;
        if (host != null && !host.isUsable()) {
            LoggerFactory.getLogger(BMatchingPlugin.class)
                    .warn("bmatching steps aside. Every entity has a variable that is chained, a list or continuous.");
        } else {
            config.setPhaseConfigList(new ArrayList<>(extended(phases, config, host)));
        }
        return config;
    }

    private List<PhaseConfig<?>> extended(List<PhaseConfig<?>> phases, SolverConfig config, @Nullable HostPhases host) {
        boolean derived = host == null || !host.isDescribed();
        int search = IntStream.range(0, phases.size())
                .filter(i -> phases.get(i) instanceof LocalSearchPhaseConfig)
                .findFirst()
                .orElse(-1);
        if (search >= 0) {
            LocalSearchPhaseConfig phase = (LocalSearchPhaseConfig) phases.get(search);
            phase.setMoveSelectorConfig(moves(
                    Objects.requireNonNullElseGet(phase.getMoveSelectorConfig(), HostPhases::defaultMoves),
                    phase.getLocalSearchType() == LocalSearchType.VARIABLE_NEIGHBORHOOD_DESCENT));
        } else if (!phases.isEmpty() && phases.get(phases.size() - 1) instanceof PartitionedSearchPhaseConfig parts) {
            // No phase may follow one that has no end of its own, so the moves go into the partitions.
            parts.setPhaseConfigList(
                    new ArrayList<>(extended(Pipeline.copyOf(parts.getPhaseConfigList()), config, host)));
        } else if (!derived || phases.isEmpty() || hasLimit(config)) {
            phases.addAll(phases.isEmpty() ? requireNonNull(host).constructionHeuristics() : List.of());
            search = phases.size();
            phases.add(new LocalSearchPhaseConfig()
                    .withLocalSearchType(LocalSearchType.LATE_ACCEPTANCE)
                    .withMoveSelectorConfig(moves(
                            host == null || derived || settings.sideConstraints() != SideConstraints.NONE
                                    ? HostPhases.defaultMoves()
                                    : host.otherMoves(),
                            false)));
        }
        if (derived && host != null) {
            phases.forEach(host::skipAfterGreedy);
        }
        if (derived && isImpatient(config.getTerminationConfig())) {
            // One command reads and constructs, so it ends in a gain.
            phases.add(
                    0,
                    start(config, false, false)
                            .withCustomPhaseCommandClassList(
                                    new ArrayList<>(List.of(GreedyPhase.class, PresolvePhase.class))));
            return phases;
        }
        if (derived && search != 0) {
            phases.add(
                    search < 0
                            ? phases.size()
                                    - (phases.get(phases.size() - 1) instanceof ConstructionHeuristicPhaseConfig
                                            ? 0
                                            : 1)
                            : search,
                    start(config, false, true));
        }
        phases.add(0, start(config, derived && search != 0, derived));
        return phases;
    }

    private static boolean isImpatient(@Nullable TerminationConfig termination) {
        return termination != null
                && (Objects.requireNonNullElse(termination.calculateUnimprovedTimeMillisSpentLimit(), Long.MAX_VALUE)
                                < SAFE_UNIMPROVED_MILLIS
                        || Objects.requireNonNullElse(
                                        termination.getTerminationConfigList(), List.<TerminationConfig>of())
                                .stream()
                                .anyMatch(BMatchingPlugin::isImpatient));
    }

    /** A configuration that only constructs, and so needs no termination, must not get a search that never ends. */
    private static boolean hasLimit(SolverConfig config) {
        return config.getTerminationConfig() != null
                && config.getPhaseConfigList().stream().noneMatch(ExhaustiveSearchPhaseConfig.class::isInstance);
    }

    private CustomPhaseConfig start(SolverConfig config, boolean constructionFollows, boolean derived) {
        ScoreDirectorFactoryConfig score =
                Objects.requireNonNullElseGet(config.getScoreDirectorFactoryConfig(), ScoreDirectorFactoryConfig::new);
        CustomPhaseConfig phase = new CustomPhaseConfig()
                .withCustomPhaseCommandClassList(
                        new ArrayList<>(Collections.nCopies(derived ? WAITS : 1, PresolvePhase.class)));
        phase.getCustomPhaseCommandClassList().add(GreedyPhase.class);
        return phase.withCustomProperties(settings.startProperties(
                constructionFollows,
                score.getConstraintProviderClass(),
                score.getConstraintProviderCustomProperties()));
    }

    private UnionMoveSelectorConfig moves(@Nullable MoveSelectorConfig<?> own, boolean inOrder) {
        List<MoveIteratorFactoryConfig> ours = List.of(
                new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(GuidedMoves.class)
                        .withMoveIteratorFactoryCustomProperties(settings.guidedProperties()),
                new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(OneTwoSwapMoves.class)
                        .withMoveIteratorFactoryCustomProperties(settings.batchProperties()),
                new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(PerturbationMoves.class)
                        .withMoveIteratorFactoryCustomProperties(settings.batchProperties()));
        UnionMoveSelectorConfig union = new UnionMoveSelectorConfig().withMoveSelectorList(new ArrayList<>(ours));
        if (own != null) {
            union.getMoveSelectorList().add(own);
        }
        if (!inOrder) {
            union.setSelectorProbabilityWeightFactoryClass(MoveShares.class);
        }
        return union;
    }

    /** What the plugin makes of each constraint, and the size of the hypergraph, for one problem. */
    public ModelReading explain(SolverConfig config, Object problem) {
        return on(
                SolverFactory.create(config),
                problem,
                (session, solution) -> named(session, config).explain());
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

    private static Session named(Session session, SolverConfig config) {
        ScoreDirectorFactoryConfig score = config.getScoreDirectorFactoryConfig();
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

    private <S, T> T on(SolverFactory<S> factory, S solution, BiFunction<Session, S, T> action) {
        if (!(factory instanceof DefaultSolverFactory<S> standard)) {
            throw new IllegalArgumentException(
                    "The solver factory (" + factory.getClass().getName()
                            + ") is not OptaPlanner's own. Maybe pass SolverFactory.create(solverConfig).");
        }
        try (InnerScoreDirector<S, ?> director =
                standard.getScoreDirectorFactory().buildScoreDirector(false, false)) {
            director.setWorkingSolution(director.cloneSolution(solution));
            T result = action.apply(
                    settings.configure(OptaPlannerHost.sessionOf(director)), director.getWorkingSolution());
            director.calculateScore();
            return result;
        }
    }
}
