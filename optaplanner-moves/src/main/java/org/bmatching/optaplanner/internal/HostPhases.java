package org.bmatching.optaplanner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bmatching.host.internal.derive.Options;
import org.bmatching.host.internal.session.Variables;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicType;
import org.optaplanner.core.config.constructionheuristic.placer.QueuedEntityPlacerConfig;
import org.optaplanner.core.config.heuristic.selector.common.SelectionCacheType;
import org.optaplanner.core.config.heuristic.selector.entity.EntitySelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.MoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.composite.CartesianProductMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.SwapMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.value.ValueSelectorConfig;
import org.optaplanner.core.config.phase.PhaseConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.domain.solution.descriptor.SolutionDescriptor;

/** The phases and moves that OptaPlanner would have chosen for a configuration. */
public final class HostPhases {
    private final Domain domain;

    /** The variables of the matching interfaces; none if the domain does not describe itself. */
    private final List<Variable> described;

    public HostPhases(SolverConfig config, @Nullable String variableName) {
        if (!knowsClasses(config)) {
            throw new IllegalArgumentException(
                    "The solver config has no solutionClass or no entityClass yet.\nMaybe set them before adding the plugin.");
        }
        domain = OptaPlannerVariable.domainOf(
                SolutionDescriptor.buildSolutionDescriptor(config.getSolutionClass(), config.getEntityClassList()));
        described = Variables.find(domain, variableName).stream()
                .flatMap(variable -> Combination.partsOf(variable).stream())
                .toList();
    }

    public static boolean knowsClasses(SolverConfig config) {
        return config.getSolutionClass() != null && config.getEntityClassList() != null;
    }

    public boolean isDescribed() {
        return !described.isEmpty();
    }

    /** Whether any entity could be part of a model. */
    public boolean isUsable() {
        return isDescribed()
                || domain.entityTypes().stream()
                        .anyMatch(type -> Options.plainVariable(type).isPresent());
    }

    /** One for each entity class, for the variables that no matching interface covers. */
    public List<PhaseConfig<?>> constructionHeuristics() {
        Map<Class<?>, List<Variable>> others = others();
        if (!isDescribed() && others.size() == 1) {
            return List.of(new ConstructionHeuristicPhaseConfig());
        }
        List<PhaseConfig<?>> phases = new ArrayList<>();
        others.forEach((type, variables) -> {
            if (variables.stream().anyMatch(variable -> variable.kind() == Variable.Kind.LIST)) {
                throw new IllegalArgumentException(
                        "The entity class (" + type.getName()
                                + ") has a list variable, for which the plugin cannot choose phases.\nMaybe configure its construction heuristic and local search before adding the plugin.");
            }
            String id = type.getName();
            QueuedEntityPlacerConfig placer = new QueuedEntityPlacerConfig()
                    .withEntitySelectorConfig(
                            new EntitySelectorConfig(type).withId(id).withCacheType(SelectionCacheType.PHASE));
            List<MoveSelectorConfig<?>> changes = new ArrayList<>();
            variables.forEach(
                    variable -> changes.add(change(EntitySelectorConfig.newMimicSelectorConfig(id), variable)));
            placer.setMoveSelectorConfigList(new ArrayList<>(
                    changes.size() == 1
                            ? changes
                            : List.of(new CartesianProductMoveSelectorConfig()
                                    .withMoveSelectorList(new ArrayList<>(changes)))));
            phases.add(new ConstructionHeuristicPhaseConfig().withEntityPlacerConfig(placer));
        });
        return phases;
    }

    /** A plain first fit would try every value again for each entity that the greedy has left unassigned. */
    public void skipAfterGreedy(PhaseConfig<?> phase) {
        List<Variable> all = others().values().stream().flatMap(List::stream).toList();
        if (phase instanceof ConstructionHeuristicPhaseConfig fit
                && all.size() == 1
                && all.get(0).kind() == Variable.Kind.NULLABLE
                && fit.getEntityPlacerConfig() == null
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

    public static MoveSelectorConfig<?> defaultMoves() {
        return new UnionMoveSelectorConfig()
                .withMoveSelectors(new ChangeMoveSelectorConfig(), new SwapMoveSelectorConfig());
    }

    /** Change moves for the variables that no matching interface covers, or null if there are none. */
    public @Nullable MoveSelectorConfig<?> otherMoves() {
        List<MoveSelectorConfig<?>> changes = new ArrayList<>();
        others().forEach((type, variables) ->
                variables.forEach(variable -> changes.add(change(new EntitySelectorConfig(type), variable))));
        return changes.isEmpty() ? null : new UnionMoveSelectorConfig().withMoveSelectorList(new ArrayList<>(changes));
    }

    /** By the class that declares them. */
    private Map<Class<?>, List<Variable>> others() {
        Map<Class<?>, List<Variable>> others = new LinkedHashMap<>();
        domain.entityTypes().stream()
                .flatMap(type -> type.genuineVariables().stream())
                .distinct()
                .filter(variable -> !described.contains(variable))
                .forEach(variable -> others.computeIfAbsent(
                                OptaPlannerVariable.descriptorOf(variable)
                                        .getEntityDescriptor()
                                        .getEntityClass(),
                                type -> new ArrayList<>())
                        .add(variable));
        return others;
    }

    private static ChangeMoveSelectorConfig change(EntitySelectorConfig entities, Variable variable) {
        return new ChangeMoveSelectorConfig()
                .withEntitySelectorConfig(entities)
                .withValueSelectorConfig(new ValueSelectorConfig(variable.name()));
    }
}
