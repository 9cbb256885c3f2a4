package org.bmatching.optaplanner.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.config.XmlProperties;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.phase.PhaseConfig;
import org.optaplanner.core.config.phase.custom.CustomPhaseConfig;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;

/** The solver configurations of the one-call solver. */
public final class Pipeline {
    /** The default pipeline, on the class path. */
    public static final String RESOURCE = "org/bmatching/optaplanner/pipeline.xml";

    private Pipeline() {}

    /** Parsed on first use, which takes longer than a small solve; never changed, only copied. */
    private static final class Packaged {
        static final SolverConfig CONFIG =
                SolverConfig.createFromXmlResource(RESOURCE, Pipeline.class.getClassLoader());
    }

    /** Loads the packaged pipeline, so that a caller can have that done while it reads its input. */
    public static void preload() {
        SolverFactory.create(Packaged.CONFIG.copyConfig()).buildSolver();
    }

    /** The packaged pipeline with the options filled in. */
    public static SolverConfig packaged(SolveOptions options, Class<?> paperMoves) {
        SolverConfig config = Packaged.CONFIG.copyConfig();
        List<PhaseConfig<?>> phases = phasesOf(config);
        ((CustomPhaseConfig) phases.get(0))
                .setCustomProperties(XmlProperties.presolve(SideConstraints.NONE, options.presolve()));
        ((CustomPhaseConfig) phases.get(1))
                .setCustomProperties(Map.of("priority", options.greedy().name()));
        LocalSearchPhaseConfig search = (LocalSearchPhaseConfig) phases.get(2);
        switch (options.search()) {
            case DEFAULT ->
                ((MoveIteratorFactoryConfig) ((UnionMoveSelectorConfig) search.getMoveSelectorConfig())
                                .getMoveSelectorList()
                                .get(0))
                        .setMoveIteratorFactoryCustomProperties(Map.of("threads", Integer.toString(options.threads())));
            case PAPER ->
                search.setMoveSelectorConfig(new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(paperMoves.asSubclass(MoveIteratorFactory.class)));
            case NONE -> phases.remove(2);
        }
        config.setPhaseConfigList(new ArrayList<>(phases));
        config.setRandomSeed(options.seed());
        return config;
    }

    /** A user's configuration, completed with the built-in domain. */
    public static SolverConfig custom(SolverConfig given, SolveOptions options) {
        if (given.getSolutionClass() != null && !EdgeChoices.class.isAssignableFrom(given.getSolutionClass())) {
            throw new IllegalArgumentException("The solver config names its own solutionClass ("
                    + given.getSolutionClass().getName()
                    + "). Maybe leave out the classes: the solver brings its own.");
        }
        SolverConfig config = given.copyConfig();
        config.setSolutionClass(config.getMoveThreadCount() == null ? EdgeChoices.class : EdgeChoices.WithLookUp.class);
        config.setEntityClassList(List.of(EdgeChoice.class));
        config.setScoreDirectorFactoryConfig(
                new ScoreDirectorFactoryConfig().withIncrementalScoreCalculatorClass(EdgeChoicesScore.class));
        config.setDaemon(false);
        if (config.getRandomSeed() == null && config.getRandomFactoryClass() == null) {
            config.setRandomSeed(options.seed());
        }
        return config;
    }

    /** A copy of the list of phases, empty if OptaPlanner is to choose them. */
    public static List<PhaseConfig<?>> phasesOf(SolverConfig config) {
        List<PhaseConfig<?>> phases = new ArrayList<>();
        if (config.getPhaseConfigList() != null) {
            config.getPhaseConfigList().forEach(phases::add);
        }
        return phases;
    }
}
