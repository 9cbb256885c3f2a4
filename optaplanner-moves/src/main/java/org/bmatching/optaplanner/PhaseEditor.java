package org.bmatching.optaplanner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.bmatching.host.internal.config.PhasePlan;
import org.bmatching.host.internal.config.PluginSettings;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.optaplanner.internal.OptaPlannerHost;
import org.bmatching.optaplanner.internal.UnlessConstructed;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicType;
import org.optaplanner.core.config.constructionheuristic.placer.QueuedEntityPlacerConfig;
import org.optaplanner.core.config.heuristic.selector.common.SelectionCacheType;
import org.optaplanner.core.config.heuristic.selector.entity.EntitySelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.MoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.composite.CartesianProductMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.value.ValueSelectorConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.LocalSearchType;
import org.optaplanner.core.config.partitionedsearch.PartitionedSearchPhaseConfig;
import org.optaplanner.core.config.phase.PhaseConfig;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** Makes OptaPlanner's configurations for the phases and moves that the plugin adds. */
final class PhaseEditor extends PhasePlan<PhaseConfig<?>> {

    private final SolverConfig config;

    PhaseEditor(PluginSettings settings, SolverConfig config) {
        super(settings, OptaPlannerHost.domainOf(config));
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
        MoveSelectorConfig<?> own = search.getMoveSelectorConfig() == null
                ? unionOf(Dialect.defaultMoves(genuineVariables().toList()))
                : search.getMoveSelectorConfig();
        if (!(own instanceof UnionMoveSelectorConfig some && List.of().equals(some.getMoveSelectorList()))) {
            selectors.add(own);
        }
        UnionMoveSelectorConfig union = unionOf(selectors);
        if (search.getLocalSearchType() != LocalSearchType.VARIABLE_NEIGHBORHOOD_DESCENT) {
            union.setSelectorProbabilityWeightFactoryClass(MoveShares.class);
        }
        search.setMoveSelectorConfig(union);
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
        return Dialect.startPhase(
                start,
                settings.startProperties(
                        constructionFollows,
                        score.getConstraintProviderClass(),
                        score.getConstraintProviderCustomProperties()));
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
                                .anyMatch(PhaseEditor::isImpatient));
    }

    /** No phase may follow one that has no end of its own, so the moves go into the partitions. */
    @Override
    protected boolean extendPartitions(PhaseConfig<?> last) {
        if (last instanceof PartitionedSearchPhaseConfig parts) {
            parts.setPhaseConfigList(new ArrayList<>(extend(phasesOf(parts.getPhaseConfigList()))));
        }
        return last instanceof PartitionedSearchPhaseConfig;
    }

    private static UnionMoveSelectorConfig unionOf(List<MoveSelectorConfig<?>> selectors) {
        return new UnionMoveSelectorConfig().withMoveSelectorList(new ArrayList<>(selectors));
    }

    private static ChangeMoveSelectorConfig change(EntitySelectorConfig entities, Variable variable) {
        return new ChangeMoveSelectorConfig()
                .withEntitySelectorConfig(entities)
                .withValueSelectorConfig(new ValueSelectorConfig(variable.name()));
    }

    /** A typed copy of one of the solver's lists of phases, which are raw and may be null. */
    static List<PhaseConfig<?>> phasesOf(@Nullable List<?> given) {
        return Stream.<List<?>>ofNullable(given)
                .flatMap(List::stream)
                .<PhaseConfig<?>>map(PhaseConfig.class::cast)
                .toList();
    }
}
