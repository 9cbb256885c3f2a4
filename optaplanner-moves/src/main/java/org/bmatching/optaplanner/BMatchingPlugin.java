package org.bmatching.optaplanner;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bmatching.api.Certificate;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.session.Certification;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.session.XmlProperties;
import org.bmatching.optaplanner.internal.OptaPlannerHost;
import org.bmatching.optaplanner.internal.OtherVariables;
import org.bmatching.optaplanner.internal.Pipeline;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.heuristic.selector.move.MoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.SwapMoveSelectorConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.LocalSearchType;
import org.optaplanner.core.config.partitionedsearch.PartitionedSearchPhaseConfig;
import org.optaplanner.core.config.phase.PhaseConfig;
import org.optaplanner.core.config.phase.custom.CustomPhaseConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.optaplanner.core.impl.solver.DefaultSolverFactory;

/** The plugin's settings for an application's own domain, as Java. Immutable: each {@code with} method returns a copy. */
public final class BMatchingPlugin {

    private final SideConstraints sideConstraints;
    private final SolveOptions options;
    private final int batchSize;
    private final @Nullable String variableName;

    private BMatchingPlugin(
            SideConstraints sideConstraints, SolveOptions options, int batchSize, @Nullable String variableName) {
        this.sideConstraints = sideConstraints;
        this.options = options;
        this.batchSize = batchSize;
        this.variableName = variableName;
    }

    /** Any side constraints, all reductions, the pin greedy, adaptive batches and one thread. */
    public static BMatchingPlugin defaults() {
        return new BMatchingPlugin(SideConstraints.ANY, SolveOptions.defaults(), 0, null);
    }

    public BMatchingPlugin withSideConstraints(SideConstraints declared) {
        return new BMatchingPlugin(requireNonNull(declared), options, batchSize, variableName);
    }

    public BMatchingPlugin withPresolve(PresolveOptions presolve) {
        return new BMatchingPlugin(sideConstraints, options.withPresolve(presolve), batchSize, variableName);
    }

    public BMatchingPlugin withGreedy(GreedyPriority priority) {
        return new BMatchingPlugin(sideConstraints, options.withGreedy(priority), batchSize, variableName);
    }

    /** The threads of the guided moves. */
    public BMatchingPlugin withThreads(int threads) {
        return new BMatchingPlugin(sideConstraints, options.withThreads(threads), batchSize, variableName);
    }

    /** The attempts in one move of swaps or perturbations; 0 adapts it. */
    public BMatchingPlugin withBatchSize(int size) {
        new PerturbationMoves<>().setBatchSize(size);
        return new BMatchingPlugin(sideConstraints, options, size, variableName);
    }

    /** The variable that selects the edge, if the entity has several that could. */
    public BMatchingPlugin withVariableName(String name) {
        return new BMatchingPlugin(sideConstraints, options, batchSize, requireNonNull(name));
    }

    /**
     * Adds the plugin to a configuration, and returns that same configuration. Presolve and greedy come first. The moves
     * join the first local search phase, or a new one with late acceptance. A configuration without phases also gets
     * construction heuristics and change moves for any variables that are not part of the matching.
     */
    public SolverConfig addTo(SolverConfig config) {
        config.setPhaseConfigList(new ArrayList<>(extended(Pipeline.phasesOf(config), config)));
        return config;
    }

    private List<PhaseConfig<?>> extended(List<PhaseConfig<?>> phases, SolverConfig config) {
        LocalSearchPhaseConfig search = phases.stream()
                .filter(LocalSearchPhaseConfig.class::isInstance)
                .map(LocalSearchPhaseConfig.class::cast)
                .findFirst()
                .orElse(null);
        if (search != null) {
            search.setMoveSelectorConfig(moves(
                    search.getMoveSelectorConfig() != null
                            ? search.getMoveSelectorConfig()
                            : new UnionMoveSelectorConfig()
                                    .withMoveSelectors(new ChangeMoveSelectorConfig(), new SwapMoveSelectorConfig())));
        } else if (!phases.isEmpty() && phases.get(phases.size() - 1) instanceof PartitionedSearchPhaseConfig parts) {
            // No phase may follow one that has no end of its own, so the moves go into the partitions.
            parts.setPhaseConfigList(new ArrayList<>(extended(Pipeline.copyOf(parts.getPhaseConfigList()), config)));
        } else {
            OtherVariables others = new OtherVariables(config, variableName);
            phases.addAll(phases.isEmpty() ? others.constructionHeuristics() : List.of());
            phases.add(new LocalSearchPhaseConfig()
                    .withLocalSearchType(LocalSearchType.LATE_ACCEPTANCE)
                    .withMoveSelectorConfig(moves(others.moves())));
        }
        Map<String, String> properties = XmlProperties.presolve(sideConstraints, options.presolve());
        properties.put("priority", options.greedy().name());
        if (variableName != null) {
            properties.put("variableName", variableName);
        }
        phases.add(
                0,
                new CustomPhaseConfig()
                        .withCustomPhaseCommandClassList(
                                new ArrayList<>(List.of(PresolvePhase.class, GreedyPhase.class)))
                        .withCustomProperties(properties));
        return phases;
    }

    /**
     * Bounds the matching weight of a solution and tries to prove it optimal, adopting a better matching where the score
     * agrees. The solution given stays as it is.
     *
     * @param limits its time limit, threads, gap, ILP back end, seed, progress and cancellation apply
     */
    public <S> Certified<S> certify(SolverFactory<S> factory, S solution, SolveOptions limits) {
        if (!(factory instanceof DefaultSolverFactory<S> standard)) {
            throw new IllegalArgumentException(
                    "The solver factory (" + factory.getClass().getName()
                            + ") is not OptaPlanner's own. Maybe pass SolverFactory.create(solverConfig).");
        }
        try (InnerScoreDirector<S, ?> director =
                standard.getScoreDirectorFactory().buildScoreDirector(false, false)) {
            director.setWorkingSolution(director.cloneSolution(solution));
            Session session = OptaPlannerHost.sessionOf(director).select(variableName);
            session.declare(sideConstraints);
            Certificate certificate =
                    Certification.run(session, limits.withCertify(true).withPresolve(options.presolve()), false);
            director.calculateScore();
            return new Certified<>(director.getWorkingSolution(), certificate);
        }
    }

    private UnionMoveSelectorConfig moves(@Nullable MoveSelectorConfig<?> own) {
        Map<String, String> batch = Map.of("batchSize", Integer.toString(batchSize));
        List<MoveSelectorConfig<?>> selectors = new ArrayList<>(List.of(
                new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(GuidedMoves.class)
                        .withMoveIteratorFactoryCustomProperties(Map.of("threads", Integer.toString(options.threads())))
                        .withFixedProbabilityWeight(MoveShares.GUIDED_WEIGHT),
                new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(OneTwoSwapMoves.class)
                        .withMoveIteratorFactoryCustomProperties(batch)
                        .withFixedProbabilityWeight(1.0),
                new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(PerturbationMoves.class)
                        .withMoveIteratorFactoryCustomProperties(batch)
                        .withFixedProbabilityWeight(1.0)));
        UnionMoveSelectorConfig union = new UnionMoveSelectorConfig();
        if (own != null) {
            selectors.add(own);
            union.setSelectorProbabilityWeightFactoryClass(MoveShares.class);
        }
        return union.withMoveSelectorList(new ArrayList<>(selectors));
    }
}
