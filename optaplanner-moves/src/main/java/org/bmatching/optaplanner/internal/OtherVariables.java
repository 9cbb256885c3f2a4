package org.bmatching.optaplanner.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bmatching.host.internal.session.Variables;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import org.optaplanner.core.config.constructionheuristic.placer.QueuedEntityPlacerConfig;
import org.optaplanner.core.config.heuristic.selector.common.SelectionCacheType;
import org.optaplanner.core.config.heuristic.selector.entity.EntitySelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.MoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.composite.CartesianProductMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.value.ValueSelectorConfig;
import org.optaplanner.core.config.phase.PhaseConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.domain.entity.descriptor.EntityDescriptor;
import org.optaplanner.core.impl.domain.solution.descriptor.SolutionDescriptor;
import org.optaplanner.core.impl.domain.variable.descriptor.GenuineVariableDescriptor;
import org.optaplanner.core.impl.domain.variable.descriptor.VariableDescriptor;

/** The phases and moves that OptaPlanner would have chosen for the variables that are not part of the matching. */
public final class OtherVariables {
    private final Map<Class<?>, List<String>> basic = new LinkedHashMap<>();

    public OtherVariables(SolverConfig config, @Nullable String variableName) {
        if (config.getSolutionClass() == null || config.getEntityClassList() == null) {
            throw new IllegalArgumentException(
                    "The solver config has no solutionClass or no entityClass yet.\nMaybe set"
                            + " them before adding the plugin.");
        }
        collect(
                SolutionDescriptor.buildSolutionDescriptor(config.getSolutionClass(), config.getEntityClassList()),
                variableName);
    }

    private <S> void collect(SolutionDescriptor<S> solution, @Nullable String variableName) {
        List<VariableDescriptor<S>> matching =
                Variables.find(OptaPlannerVariable.domainOf(solution), variableName).stream()
                        .<VariableDescriptor<S>>map(OptaPlannerVariable::descriptorOf)
                        .toList();
        for (EntityDescriptor<S> entity : solution.getGenuineEntityDescriptors()) {
            for (GenuineVariableDescriptor<S> variable : entity.getDeclaredGenuineVariableDescriptors()) {
                if (variable.isListVariable()) {
                    throw new IllegalArgumentException(
                            "The entity class (" + entity.getEntityClass().getName()
                                    + ") has a list variable, for which the plugin cannot choose phases.\nMaybe configure its"
                                    + " construction heuristic and local search before adding the plugin.");
                }
                if (!matching.contains(variable)) {
                    basic.computeIfAbsent(entity.getEntityClass(), type -> new ArrayList<>())
                            .add(variable.getVariableName());
                }
            }
        }
    }

    public List<PhaseConfig<?>> constructionHeuristics() {
        List<PhaseConfig<?>> phases = new ArrayList<>();
        basic.forEach((type, names) -> {
            String id = type.getName();
            QueuedEntityPlacerConfig placer = new QueuedEntityPlacerConfig()
                    .withEntitySelectorConfig(
                            new EntitySelectorConfig(type).withId(id).withCacheType(SelectionCacheType.PHASE));
            List<MoveSelectorConfig<?>> changes = new ArrayList<>();
            names.forEach(name -> changes.add(change(EntitySelectorConfig.newMimicSelectorConfig(id), name)));
            placer.setMoveSelectorConfigList(new ArrayList<>(
                    changes.size() == 1
                            ? changes
                            : List.of(new CartesianProductMoveSelectorConfig()
                                    .withMoveSelectorList(new ArrayList<>(changes)))));
            phases.add(new ConstructionHeuristicPhaseConfig().withEntityPlacerConfig(placer));
        });
        return phases;
    }

    /** Change moves for these variables, or null if there are none. */
    public @Nullable MoveSelectorConfig<?> moves() {
        List<MoveSelectorConfig<?>> changes = new ArrayList<>();
        basic.forEach(
                (type, names) -> names.forEach(name -> changes.add(change(new EntitySelectorConfig(type), name))));
        return changes.isEmpty() ? null : new UnionMoveSelectorConfig().withMoveSelectorList(new ArrayList<>(changes));
    }

    private static ChangeMoveSelectorConfig change(EntitySelectorConfig entities, String variable) {
        return new ChangeMoveSelectorConfig()
                .withEntitySelectorConfig(entities)
                .withValueSelectorConfig(new ValueSelectorConfig(variable));
    }
}
