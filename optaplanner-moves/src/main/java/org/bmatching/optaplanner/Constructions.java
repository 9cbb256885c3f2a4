package org.bmatching.optaplanner;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bmatching.host.internal.config.ConfigRules;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.optaplanner.internal.Dialect;
import org.bmatching.optaplanner.internal.QuickStart;
import org.bmatching.optaplanner.internal.StepSignal;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicType;
import org.optaplanner.core.config.constructionheuristic.placer.QueuedEntityPlacerConfig;
import org.optaplanner.core.config.heuristic.selector.common.SelectionCacheType;
import org.optaplanner.core.config.heuristic.selector.common.SelectionOrder;
import org.optaplanner.core.config.heuristic.selector.entity.EntitySelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.MoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.composite.CartesianProductMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.value.ValueSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.value.ValueSorterManner;
import org.optaplanner.core.config.solver.termination.TerminationCompositionStyle;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** Writes out the construction heuristics that OptaPlanner would choose, so that the plugin can be put between their moves. */
final class Constructions {
    private static final String DEFAULT_TYPE = "ALLOCATE_ENTITY_FROM_QUEUE";

    private Constructions() {}

    /** The default heuristic for these variables of an entity class. */
    static ConstructionHeuristicPhaseConfig of(Class<?> type, List<Variable> variables) {
        String id = type.getName();
        QueuedEntityPlacerConfig placer = new QueuedEntityPlacerConfig()
                .withEntitySelectorConfig(
                        new EntitySelectorConfig(type).withId(id).withCacheType(SelectionCacheType.PHASE));
        placer.setMoveSelectorConfigList(new ArrayList<>(List.of(placements(variables, DEFAULT_TYPE, id))));
        return new ConstructionHeuristicPhaseConfig().withEntityPlacerConfig(placer);
    }

    /** Serves a heuristic that places one entity after the other. A rough plan needs a termination with a time limit. */
    static void watch(
            ConstructionHeuristicPhaseConfig fit,
            Domain domain,
            @Nullable TerminationConfig termination,
            String startProperties) {
        QueuedEntityPlacerConfig placer = spellOut(fit, domain);
        if (placer == null) {
            return;
        }
        List<?> own = requireNonNull(placer.getMoveSelectorConfigList());
        Long limit = termination == null
                        || termination.getTerminationCompositionStyle() == TerminationCompositionStyle.AND
                        || fit.getTerminationConfig() != null
                        || ConfigRules.hasFilter(fit)
                        || own.size() > 1
                ? null
                : termination.calculateTimeMillisSpentLimit();
        Map<String, String> properties = new HashMap<>(Map.of("startProperties", startProperties));
        if (limit != null) {
            properties.put("millisLimit", limit.toString());
        }
        List<MoveSelectorConfig<?>> moves = new ArrayList<>();
        for (Object any : own) {
            MoveSelectorConfig<?> selector = (MoveSelectorConfig<?>) any;
            if (!isPlain(selector)) {
                return;
            }
            MoveSelectorConfig<?> filtered = selector.copyConfig();
            filtered.setFilterClass(QuickStart.class);
            moves.add(new MoveIteratorFactoryConfig()
                    .withMoveIteratorFactoryClass(StepSignal.class)
                    .withMoveIteratorFactoryCustomProperties(properties));
            moves.add(filtered);
        }
        placer.setMoveSelectorConfigList(new ArrayList<>(moves));
    }

    /** Whether a filter on it would be the only one, and see each move just before it is scored. */
    private static boolean isPlain(MoveSelectorConfig<?> selector) {
        return selector.getFilterClass() == null
                && selector.getCacheType() == null
                && selector.getSelectionOrder() == null
                && selector.getSelectedCountLimit() == null;
    }

    /** Gives the heuristic a placer that names its moves, unless it is of another kind. */
    private static @Nullable QueuedEntityPlacerConfig spellOut(ConstructionHeuristicPhaseConfig fit, Domain domain) {
        ConstructionHeuristicType type = Objects.requireNonNullElse(
                fit.getConstructionHeuristicType(), ConstructionHeuristicType.valueOf(DEFAULT_TYPE));
        Object given = Objects.requireNonNullElseGet(fit.getEntityPlacerConfig(), QueuedEntityPlacerConfig::new);
        if (!(given instanceof QueuedEntityPlacerConfig placer)
                || fit.getMoveSelectorConfigList() != null
                || !(type.name().contains("_FIT") || type.name().equals(DEFAULT_TYPE))) {
            return null;
        } else if (placer.getMoveSelectorConfigList() != null
                && !placer.getMoveSelectorConfigList().isEmpty()) {
            return placer;
        }
        EntitySelectorConfig entities = placer.getEntitySelectorConfig();
        List<EntityType> types = domain.entityTypes().stream()
                .filter(any -> (entities == null || entities.getEntityClass() == null)
                        ? any.declaresVariables()
                        : any.type() == entities.getEntityClass())
                .toList();
        String id = types.size() != 1
                ? null
                : entities == null ? types.get(0).type().getName() : entities.getId();
        if (id == null || fit.getValueSorterManner() != null) {
            return null;
        }
        placer.setMoveSelectorConfigList(
                new ArrayList<>(List.of(placements(types.get(0).genuineVariables(), type.name(), id))));
        fit.setEntitySorterManner(
                Objects.requireNonNullElse(fit.getEntitySorterManner(), type.getDefaultEntitySorterManner()));
        fit.setConstructionHeuristicType(null);
        fit.setEntityPlacerConfig(placer);
        return placer;
    }

    /** The moves that the solver chooses for a heuristic of this type, on the entity selector with this id. */
    @SuppressWarnings({"deprecation", "removal"}) // Timefold's successors to these manners mean the same.
    private static MoveSelectorConfig<?> placements(List<Variable> variables, String type, String id) {
        List<MoveSelectorConfig<?>> changes = new ArrayList<>();
        for (Variable variable : variables) {
            ValueSelectorConfig values = new ValueSelectorConfig(variable.name());
            if (type.matches("(WEAKEST|STRONGEST).*") || (type.equals(DEFAULT_TYPE) && Dialect.hasStrength(variable))) {
                values.setCacheType(variable.isRangeShared() ? SelectionCacheType.PHASE : SelectionCacheType.STEP);
                values.setSelectionOrder(SelectionOrder.SORTED);
                values.setSorterManner(
                        type.startsWith("STRONGEST")
                                ? ValueSorterManner.DECREASING_STRENGTH
                                : ValueSorterManner.INCREASING_STRENGTH);
            }
            ChangeMoveSelectorConfig change = new ChangeMoveSelectorConfig().withValueSelectorConfig(values);
            change.setEntitySelectorConfig(EntitySelectorConfig.newMimicSelectorConfig(id));
            changes.add(change);
        }
        return changes.size() == 1
                ? changes.get(0)
                : new CartesianProductMoveSelectorConfig().withMoveSelectorList(new ArrayList<>(changes));
    }
}
