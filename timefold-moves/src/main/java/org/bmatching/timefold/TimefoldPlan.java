package org.bmatching.timefold;

import ai.timefold.solver.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import ai.timefold.solver.core.config.constructionheuristic.ConstructionHeuristicType;
import ai.timefold.solver.core.config.constructionheuristic.placer.QueuedEntityPlacerConfig;
import ai.timefold.solver.core.config.heuristic.selector.common.SelectionCacheType;
import ai.timefold.solver.core.config.heuristic.selector.entity.EntitySelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.MoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.composite.CartesianProductMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.SwapMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.ListChangeMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.ListSwapMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.kopt.KOptListMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.value.ValueSelectorConfig;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.LocalSearchType;
import ai.timefold.solver.core.config.phase.PhaseConfig;
import ai.timefold.solver.core.config.phase.custom.CustomPhaseConfig;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bmatching.host.internal.config.PhasePlan;
import org.bmatching.host.internal.config.PluginSettings;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.timefold.internal.TimefoldHost;
import org.bmatching.timefold.internal.UnlessConstructed;
import org.jspecify.annotations.Nullable;

/** Makes Timefold's configurations for the phases and moves that the plugin adds. */
final class TimefoldPlan extends PhasePlan<PhaseConfig<?>> {

    private final SolverConfig config;

    TimefoldPlan(PluginSettings settings, SolverConfig config) {
        super(settings, TimefoldHost.domainOf(config));
        this.config = config;
    }

    @Override
    protected boolean isSearch(PhaseConfig<?> phase) {
        return phase instanceof LocalSearchPhaseConfig;
    }

    @Override
    protected boolean isConstruction(PhaseConfig<?> phase) {
        return phase instanceof ConstructionHeuristicPhaseConfig;
    }

    @Override
    protected void addMoves(PhaseConfig<?> phase) {
        LocalSearchPhaseConfig search = (LocalSearchPhaseConfig) phase;
        List<MoveSelectorConfig<?>> selectors = new ArrayList<>(List.of(
                new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(GuidedMoves.class)
                        .withMoveIteratorFactoryCustomProperties(settings.guidedProperties()),
                new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(OneTwoSwapMoves.class)
                        .withMoveIteratorFactoryCustomProperties(settings.batchProperties()),
                new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(PerturbationMoves.class)
                        .withMoveIteratorFactoryCustomProperties(settings.batchProperties())));
        MoveSelectorConfig<?> own =
                search.getMoveSelectorConfig() == null ? defaultMoves() : search.getMoveSelectorConfig();
        if (!(own instanceof UnionMoveSelectorConfig some && List.of().equals(some.getMoveSelectorList()))) {
            selectors.add(own);
        }
        UnionMoveSelectorConfig union = unionOf(selectors);
        if (search.getLocalSearchType() != LocalSearchType.VARIABLE_NEIGHBORHOOD_DESCENT) {
            union.setSelectorProbabilityWeightFactoryClass(MoveShares.class);
        }
        search.setMoveSelectorConfig(union);
    }

    private MoveSelectorConfig<?> defaultMoves() {
        List<MoveSelectorConfig<?>> moves = new ArrayList<>();
        if (genuineVariables().anyMatch(variable -> variable.kind() != Variable.Kind.LIST)
                || !has(Variable.Kind.LIST)) {
            moves.addAll(List.of(new ChangeMoveSelectorConfig(), new SwapMoveSelectorConfig()));
        }
        if (has(Variable.Kind.LIST)) {
            moves.addAll(List.of(
                    new ListChangeMoveSelectorConfig(),
                    new ListSwapMoveSelectorConfig(),
                    new KOptListMoveSelectorConfig()));
        }
        return unionOf(moves);
    }

    @Override
    protected PhaseConfig<?> newSearch(@Nullable Map<Class<?>, List<Variable>> variables) {
        LocalSearchPhaseConfig search =
                new LocalSearchPhaseConfig().withLocalSearchType(LocalSearchType.LATE_ACCEPTANCE);
        if (variables != null) {
            List<MoveSelectorConfig<?>> changes = new ArrayList<>();
            variables.forEach((type, own) ->
                    own.forEach(variable -> changes.add(change(new EntitySelectorConfig(type), variable))));
            search.setMoveSelectorConfig(unionOf(changes));
        }
        return search;
    }

    @Override
    protected PhaseConfig<?> newConstruction(@Nullable Class<?> type, List<Variable> variables) {
        if (type == null) {
            return new ConstructionHeuristicPhaseConfig();
        }
        String id = type.getName();
        QueuedEntityPlacerConfig placer = new QueuedEntityPlacerConfig()
                .withEntitySelectorConfig(
                        new EntitySelectorConfig(type).withId(id).withCacheType(SelectionCacheType.PHASE));
        List<MoveSelectorConfig<?>> changes = new ArrayList<>();
        variables.forEach(variable -> changes.add(change(EntitySelectorConfig.newMimicSelectorConfig(id), variable)));
        placer.setMoveSelectorConfigList(new ArrayList<>(
                changes.size() == 1
                        ? changes
                        : List.of(new CartesianProductMoveSelectorConfig()
                                .withMoveSelectorList(new ArrayList<>(changes)))));
        return new ConstructionHeuristicPhaseConfig().withEntityPlacerConfig(placer);
    }

    @Override
    protected PhaseConfig<?> newStart(Start start, boolean constructionFollows) {
        ScoreDirectorFactoryConfig score =
                Objects.requireNonNullElseGet(config.getScoreDirectorFactoryConfig(), ScoreDirectorFactoryConfig::new);
        // Timefold's commands see the termination, so one is enough to wait for the reading.
        CustomPhaseConfig phase = new CustomPhaseConfig()
                .withCustomPhaseCommandClassList(
                        start == Start.AT_ONCE
                                ? List.of(GreedyPhase.class, PresolvePhase.class)
                                : List.of(PresolvePhase.class, GreedyPhase.class));
        Map<String, String> properties = settings.startProperties(
                constructionFollows, score.getConstraintProviderClass(), score.getConstraintProviderCustomProperties());
        properties.put("interruptible", Boolean.toString(start != Start.AT_ONCE));
        return phase.withCustomProperties(properties);
    }

    @Override
    protected void skipAfterGreedy(PhaseConfig<?> construction) {
        ConstructionHeuristicPhaseConfig fit = (ConstructionHeuristicPhaseConfig) construction;
        if (fit.getEntityPlacerConfig() == null
                && fit.getMoveSelectorConfigList() == null
                && fit.getValueSorterManner() == null
                && Arrays.asList(
                                null,
                                ConstructionHeuristicType.FIRST_FIT,
                                ConstructionHeuristicType.FIRST_FIT_DECREASING)
                        .contains(fit.getConstructionHeuristicType())) {
            fit.setMoveSelectorConfigList(
                    new ArrayList<>(List.of(new ChangeMoveSelectorConfig().withFilterClass(UnlessConstructed.class))));
        }
    }

    @Override
    protected boolean hasLimit() {
        return config.getTerminationConfig() != null;
    }

    @Override
    protected boolean isImpatient() {
        return isImpatient(config.getTerminationConfig());
    }

    private static boolean isImpatient(@Nullable TerminationConfig termination) {
        return termination != null
                && (Objects.requireNonNullElse(termination.calculateUnimprovedTimeMillisSpentLimit(), Long.MAX_VALUE)
                                < SAFE_UNIMPROVED_MILLIS
                        || Objects.requireNonNullElse(
                                        termination.getTerminationConfigList(), List.<TerminationConfig>of())
                                .stream()
                                .anyMatch(TimefoldPlan::isImpatient));
    }

    private static UnionMoveSelectorConfig unionOf(List<MoveSelectorConfig<?>> selectors) {
        return new UnionMoveSelectorConfig().withMoveSelectorList(new ArrayList<>(selectors));
    }

    private static ChangeMoveSelectorConfig change(EntitySelectorConfig entities, Variable variable) {
        return new ChangeMoveSelectorConfig()
                .withEntitySelectorConfig(entities)
                .withValueSelectorConfig(new ValueSelectorConfig(variable.name()));
    }
}
