package org.bmatching.host.internal.config;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bmatching.api.SideConstraints;
import org.bmatching.host.internal.binding.Variables;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Decides where the plugin's phases and moves go in a solver's configuration. A host module says how each is made.
 *
 * @param <P> the solver's configuration of a phase
 */
public abstract class PhasePlan<P> {
    protected final PluginSettings settings;

    /** Null if the configuration does not name its classes yet. */
    private final @Nullable Domain domain;

    /** The variables of the matching interfaces; none if the domain does not describe itself. */
    private final List<Variable> described;

    /** What a phase does. */
    protected enum Kind {
        CONSTRUCTION,
        SEARCH,
        PARTITIONS,
        EXHAUSTIVE,
        OTHER
    }

    protected PhasePlan(PluginSettings settings, @Nullable Domain domain) {
        this.settings = settings;
        this.domain = domain;
        described = domain == null
                ? List.of()
                : Variables.find(domain, settings.variableName()).stream()
                        .flatMap(variable -> Combination.partsOf(variable).stream())
                        .toList();
    }

    protected abstract Kind kindOf(P phase);

    /** Adds the plugin's selectors to those of a search: all of them after start phases, and else the guided one. */
    protected abstract void addMoves(P search, boolean afterStart);

    /** A late acceptance search with the solver's default moves or, if variables are given, change moves for just those. */
    protected abstract P newSearch(@Nullable Map<Class<?>, List<Variable>> variables);

    /** The construction heuristic that the solver has by default, for these variables of an entity class. */
    protected abstract P newConstruction(Class<?> type, List<Variable> variables);

    /** Presolve, then greedy. */
    protected abstract P newStart();

    /** Lets the plugin speed up a construction heuristic of a plain kind. With {@code mayRoughen} a search follows to mend a rough plan. */
    protected abstract void watch(P construction, Domain classes, boolean mayRoughen);

    /** Whether the solver recommends assignments with its first phase, which must then be its only construction heuristic. */
    protected abstract boolean recommendsByFirstPhase();

    protected abstract P withoutSteps(P phase);

    protected abstract void extendPartitions(P partitions);

    /** Whether the score is known to be calculated by something else than constraint streams. */
    protected abstract boolean lacksStreams();

    /** The phases with the plugin's. They are the same list if the plugin can do nothing for the configuration. */
    public final List<P> extend(List<P> given) {
        if (domain == null && given.isEmpty()) {
            throw new IllegalArgumentException(
                    "The solver config has no solutionClass or no entityClass yet.\nMaybe set them before adding the plugin.");
        }
        if (given.stream().anyMatch(ConfigRules::hasPlugin)) {
            return given;
        }
        boolean hasRules = !settings.anyChange() && given.stream().anyMatch(ConfigRules::mayHoldRules);
        return described.isEmpty() || hasRules || has(given, Kind.EXHAUSTIVE) ? asGuest(given) : withStart(given);
    }

    /** Adds no phase: the application's own start at once, and end as they would alone. */
    private List<P> asGuest(List<P> given) {
        String refusal = lacksStreams()
                ? "the score is not made of constraint streams. Maybe describe the hypergraph with MatchingEdge or MatchingAssignment"
                : domain != null
                                && (domain.hasSequences()
                                        || genuineVariables()
                                                .noneMatch(variable ->
                                                        variable.kind().isPlain()))
                        ? "chained, list and continuous variables are left to the solver"
                        : given.isEmpty() || has(given, Kind.SEARCH) || has(given, Kind.PARTITIONS)
                                ? null
                                : "the configuration has no local search";
        if (refusal == null
                && !settings.anyChange()
                && has(given, Kind.SEARCH)
                && !has(given, Kind.PARTITIONS)
                && given.stream().filter(phase -> kindOf(phase) == Kind.SEARCH).allMatch(ConfigRules::isClosed)) {
            refusal =
                    "the selectors have no plain change or swap move, and so may hold rules that the score does not. Maybe set anyChange if the score holds every rule";
        }
        List<P> phases = new ArrayList<>(given);
        if (given.isEmpty() && !requireNonNull(domain).hasSequences()) {
            phases.addAll(defaultConstructions());
            phases.add(newSearch(null));
        }
        if (refusal != null) {
            LoggerFactory.getLogger("org.bmatching").warn("bmatching steps aside, since {}.", refusal);
            return given.isEmpty() && !phases.isEmpty() ? phases : given;
        }
        for (int i = 0; domain != null && i < phases.size(); i++) {
            if (kindOf(phases.get(i)) == Kind.CONSTRUCTION) {
                watch(phases.get(i), domain, i == 0 && phases.size() > 1 && kindOf(phases.get(1)) == Kind.SEARCH);
            }
        }
        addMoves(phases, false);
        return phases;
    }

    /** A domain that describes itself starts with presolve and greedy, and gets a search if it has none. */
    private List<P> withStart(List<P> given) {
        if (given.isEmpty() && genuineVariables().anyMatch(variable -> variable.kind() == Variable.Kind.LIST)) {
            throw new IllegalArgumentException(
                    "An entity class has a list variable, for which the plugin cannot choose phases.\nMaybe configure its construction heuristic and local search before adding the plugin.");
        }
        List<P> phases = new ArrayList<>(given.isEmpty() ? constructions() : given);
        if (!has(phases, Kind.SEARCH)
                && (phases.isEmpty() || kindOf(phases.get(phases.size() - 1)) != Kind.PARTITIONS)) {
            phases.add(newSearch(settings.sideConstraints() != SideConstraints.NONE ? null : others()));
        }
        addMoves(phases, true);
        phases.add(0, newStart());
        if (recommendsByFirstPhase()) {
            leadWithConstruction(given, phases);
        }
        return phases;
    }

    /** Puts the application's one construction heuristic first. Where the greedy fills every variable, it takes no step. */
    private void leadWithConstruction(List<P> given, List<P> phases) {
        List<P> own = given.isEmpty()
                ? defaultConstructions()
                : given.stream()
                        .filter(phase -> kindOf(phase) == Kind.CONSTRUCTION)
                        .toList();
        if (own.size() == 1 && (given.isEmpty() || kindOf(given.get(0)) == Kind.CONSTRUCTION)) {
            phases.removeIf(phase -> kindOf(phase) == Kind.CONSTRUCTION);
            phases.add(0, others().isEmpty() ? withoutSteps(own.get(0)) : own.get(0));
        }
    }

    private void addMoves(List<P> phases, boolean afterStart) {
        for (P phase : phases) {
            if (kindOf(phase) == Kind.SEARCH) {
                addMoves(phase, afterStart);
            } else if (kindOf(phase) == Kind.PARTITIONS) {
                extendPartitions(phase);
            }
        }
    }

    private boolean has(List<P> phases, Kind kind) {
        return phases.stream().anyMatch(phase -> kindOf(phase) == kind);
    }

    protected final Stream<Variable> genuineVariables() {
        return domain == null
                ? Stream.empty()
                : domain.variables().filter(variable -> variable.kind() != Variable.Kind.SHADOW);
    }

    /** As the solver does: a phase for each class that has a variable, with those that it inherits. */
    private List<P> defaultConstructions() {
        return requireNonNull(domain).entityTypes().stream()
                .filter(EntityType::declaresVariables)
                .map(type -> newConstruction(type.type(), type.genuineVariables()))
                .toList();
    }

    private List<P> constructions() {
        return others().entrySet().stream()
                .map(type -> newConstruction(type.getKey(), type.getValue()))
                .toList();
    }

    /** The variables that no matching interface covers, by the entity class that declares them. */
    private Map<Class<?>, List<Variable>> others() {
        Map<Class<?>, List<Variable>> others = new LinkedHashMap<>();
        genuineVariables()
                .filter(variable -> !described.contains(variable))
                .forEach(variable -> others.computeIfAbsent(variable.entityClass(), type -> new ArrayList<>())
                        .add(variable));
        return others;
    }
}
