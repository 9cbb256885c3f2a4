package org.bmatching.optaplanner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.bmatching.api.SideConstraints;
import org.bmatching.host.internal.config.ConfigRules;
import org.bmatching.host.internal.config.PhasePlan;
import org.bmatching.host.internal.config.PluginSettings;
import org.bmatching.host.internal.record.Providers;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.Structure;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.optaplanner.internal.Dialect;
import org.bmatching.optaplanner.internal.OptaPlannerHost;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import org.optaplanner.core.config.exhaustivesearch.ExhaustiveSearchPhaseConfig;
import org.optaplanner.core.config.heuristic.selector.common.SelectionOrder;
import org.optaplanner.core.config.heuristic.selector.entity.EntitySelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.MoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.value.ValueSelectorConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.LocalSearchType;
import org.optaplanner.core.config.partitionedsearch.PartitionedSearchPhaseConfig;
import org.optaplanner.core.config.phase.PhaseConfig;
import org.optaplanner.core.config.phase.custom.CustomPhaseConfig;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationCompositionStyle;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;

/** Makes OptaPlanner's configurations for the phases and moves that the plugin adds. */
final class PhaseEditor extends PhasePlan<PhaseConfig<?>> {

    private final SolverConfig config;

    PhaseEditor(PluginSettings settings, SolverConfig config) {
        super(settings, OptaPlannerHost.domainOf(config));
        this.config = config;
    }

    @Override
    protected Kind kindOf(PhaseConfig<?> phase) {
        if (phase instanceof LocalSearchPhaseConfig) {
            // Timefold's preview of neighbourhoods takes the place of selectors.
            return Structure.read(phase, "neighborhoodProviderClass") == null ? Kind.SEARCH : Kind.OTHER;
        }
        return phase instanceof ConstructionHeuristicPhaseConfig
                ? Kind.CONSTRUCTION
                : phase instanceof PartitionedSearchPhaseConfig
                        ? Kind.PARTITIONS
                        : phase instanceof ExhaustiveSearchPhaseConfig ? Kind.EXHAUSTIVE : Kind.OTHER;
    }

    @Override
    protected void addMoves(PhaseConfig<?> phase, boolean afterStart) {
        LocalSearchPhaseConfig search = (LocalSearchPhaseConfig) phase;
        boolean counts =
                ConfigRules.onlyCount(Arrays.asList(config.getTerminationConfig(), search.getTerminationConfig()));
        List<MoveSelectorConfig<?>> selectors = new ArrayList<>();
        Map<String, String> guided =
                new HashMap<>(settings.guidedProperties(counts, afterStart ? Map.of() : startProperties(true)));
        Stream.of(config.getTerminationConfig(), search.getTerminationConfig())
                .flatMap(PhaseEditor::unimprovedMillis)
                .min(Long::compare)
                .ifPresent(millis -> guided.put("unimprovedMillis", millis.toString()));
        selectors.add(ours(GuidedMoves.class, guided));
        if (afterStart) {
            selectors.add(ours(OneTwoSwapMoves.class, settings.batchProperties()));
            selectors.add(ours(PerturbationMoves.class, settings.batchProperties()));
        }
        MoveSelectorConfig<?> own = search.getMoveSelectorConfig() == null
                ? unionOf(Dialect.defaultMoves(genuineVariables().toList()))
                : search.getMoveSelectorConfig();
        if (!(own instanceof UnionMoveSelectorConfig some && List.of().equals(some.getMoveSelectorList()))) {
            boolean inOrder = search.getLocalSearchType() == LocalSearchType.VARIABLE_NEIGHBORHOOD_DESCENT;
            // A union of its own hands down the order that the phase would have, and can be emptied; see UnionLink.
            selectors.add(unionOf(List.of(own))
                    .withSelectionOrder(inOrder ? SelectionOrder.ORIGINAL : SelectionOrder.RANDOM));
        }
        Dialect.link(search, selectors);
        search.setMoveSelectorConfig(unionOf(selectors)
                .withSelectionOrder(SelectionOrder.RANDOM)
                .withSelectorProbabilityWeightFactoryClass(MoveShares.class));
    }

    /** The limits on unimproved time that end a phase by themselves. */
    private static Stream<Long> unimprovedMillis(@Nullable TerminationConfig termination) {
        return termination == null || termination.getTerminationCompositionStyle() == TerminationCompositionStyle.AND
                ? Stream.empty()
                : Stream.concat(
                        Stream.ofNullable(termination.calculateUnimprovedTimeMillisSpentLimit()),
                        Stream.ofNullable(termination.getTerminationConfigList())
                                .flatMap(List::stream)
                                .flatMap(PhaseEditor::unimprovedMillis));
    }

    /** In their original order the plugin's selectors count as finite, so the union is whatever the application's are. */
    private static MoveSelectorConfig<?> ours(Class<?> type, Map<String, String> properties) {
        return new MoveIteratorFactoryConfig()
                .withMoveIteratorFactoryClass(type.asSubclass(MoveIteratorFactory.class))
                .withMoveIteratorFactoryCustomProperties(properties)
                .withSelectionOrder(SelectionOrder.ORIGINAL);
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
    protected PhaseConfig<?> newConstruction(Class<?> type, List<Variable> variables) {
        return Constructions.of(type, variables);
    }

    @Override
    protected PhaseConfig<?> newStart() {
        return new CustomPhaseConfig()
                .withCustomPhaseCommandClassList(new ArrayList<>(List.of(PresolvePhase.class, GreedyPhase.class)))
                .withCustomProperties(startProperties(false));
    }

    /** A guest reads the constraints, and takes nobody's word on them. */
    private Map<String, String> startProperties(boolean asGuest) {
        return (asGuest ? settings.with(SideConstraints.ANY) : settings)
                .startProperties(score().getConstraintProviderClass(), score().getConstraintProviderCustomProperties());
    }

    private ScoreDirectorFactoryConfig score() {
        return Objects.requireNonNullElseGet(config.getScoreDirectorFactoryConfig(), ScoreDirectorFactoryConfig::new);
    }

    @Override
    protected boolean lacksStreams() {
        return score().getEasyScoreCalculatorClass() != null || score().getIncrementalScoreCalculatorClass() != null;
    }

    /** Which moves the solver scores depends on the clock, so a solve that is to repeat keeps them all. */
    @Override
    protected void watch(PhaseConfig<?> phase, Domain classes, boolean mayRoughen) {
        if (!settings.repeatable() && !ConfigRules.onlyCount(List.of(config))) {
            Constructions.watch(
                    (ConstructionHeuristicPhaseConfig) phase,
                    classes,
                    mayRoughen ? config.getTerminationConfig() : null,
                    Providers.encode(startProperties(true)));
        }
    }

    @Override
    protected boolean recommendsByFirstPhase() {
        return Dialect.RECOMMENDS;
    }

    @Override
    protected PhaseConfig<?> withoutSteps(PhaseConfig<?> phase) {
        phase.setTerminationConfig(new TerminationConfig().withStepCountLimit(0));
        return phase;
    }

    @Override
    protected void extendPartitions(PhaseConfig<?> phase) {
        PartitionedSearchPhaseConfig parts = (PartitionedSearchPhaseConfig) phase;
        parts.setPhaseConfigList(new ArrayList<>(extend(phasesOf(parts.getPhaseConfigList()))));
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
