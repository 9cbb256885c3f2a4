package org.bmatching.host.internal.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.SideConstraints;
import org.bmatching.host.internal.binding.Variables;
import org.bmatching.host.internal.derive.Options;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Decides where the plugin's phases and moves go in a solver's configuration. A host module says how each is made.
 *
 * @param <P> the solver's configuration of a phase
 */
public abstract class PhasePlan<P> {
    /** A limit on the time without a gain that is shorter than this could end the solve while the constraints are read. */
    protected static final long SAFE_UNIMPROVED_MILLIS = 30_000;

    protected final PluginSettings settings;

    /** Null if the configuration does not name its classes yet. */
    private final @Nullable Domain domain;

    /** The variables of the matching interfaces; none if the domain does not describe itself. */
    private final List<Variable> described;

    /** How a start phase is to run. */
    public enum Start {
        /** Presolve, then greedy. */
        DESCRIBED,
        /** The same with a reading before, during which the solver can be terminated. */
        DERIVED,
        /** A reading and the greedy in one command, which therefore ends in a gain. */
        AT_ONCE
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

    protected abstract boolean isSearch(P phase);

    protected abstract boolean isConstruction(P phase);

    /** Adds the plugin's selectors to those of a search. */
    protected abstract void addMoves(P search);

    /** A late acceptance search with the solver's default moves or, if variables are given, change moves for just those. */
    protected abstract P newSearch(@Nullable Map<Class<?>, List<Variable>> variables);

    /** The solver's default construction heuristic or, if an entity class is given, one for these of its variables. */
    protected abstract P newConstruction(@Nullable Class<?> type, List<Variable> variables);

    protected abstract P newStart(Start start, boolean constructionFollows);

    /** Lets a plain first fit end at once if the greedy has run, since it would try each unassigned entity again. */
    protected abstract void skipAfterGreedy(P construction);

    /** Whether the solver has a termination, so that a search may be added to phases that end by themselves. */
    protected abstract boolean hasLimit();

    protected abstract boolean isImpatient();

    /** Extends the phases inside a last phase that partitions, and says whether it is one. */
    protected boolean extendPartitions(P last) {
        return false;
    }

    /** The phases with the plugin's. They are the same list if the plugin can do nothing for the domain. */
    public final List<P> extend(List<P> given) {
        if (domain == null && given.isEmpty()) {
            throw new IllegalArgumentException(
                    "The solver config has no solutionClass or no entityClass yet.\nMaybe set them before adding the plugin.");
        }
        boolean derived = described.isEmpty();
        boolean lacksPhases = given.isEmpty() && has(Variable.Kind.LIST);
        if (lacksPhases && !derived) {
            throw new IllegalArgumentException(
                    "An entity class has a list variable, for which the plugin cannot choose phases.\nMaybe configure its construction heuristic and local search before adding the plugin.");
        }
        if (lacksPhases
                || (derived
                        && domain != null
                        && domain.entityTypes().stream()
                                .allMatch(type -> Options.plainVariable(type).isEmpty()))) {
            LoggerFactory.getLogger("org.bmatching.model")
                    .warn(
                            "bmatching steps aside, since chained, list and continuous variables are left to the solver.");
            return given;
        }
        List<P> phases = new ArrayList<>(given.isEmpty() ? constructions() : given);
        int search = addSearch(phases, derived, given.isEmpty());
        List<Variable> others = others().values().stream().flatMap(List::stream).toList();
        if (derived && others.size() == 1 && others.get(0).kind() == Variable.Kind.NULLABLE) {
            phases.stream().filter(this::isConstruction).forEach(this::skipAfterGreedy);
        }
        Start start = !derived ? Start.DESCRIBED : isImpatient() ? Start.AT_ONCE : Start.DERIVED;
        boolean twice = start == Start.DERIVED && search > 0;
        if (twice) {
            phases.add(search, newStart(start, false));
        }
        phases.add(0, newStart(start, twice));
        return phases;
    }

    protected final boolean has(Variable.Kind kind) {
        return genuineVariables().anyMatch(variable -> variable.kind() == kind);
    }

    protected final Stream<Variable> genuineVariables() {
        return domain == null
                ? Stream.empty()
                : domain.entityTypes().stream()
                        .flatMap(type -> type.genuineVariables().stream())
                        .distinct();
    }

    /** Returns the place at which construction is over. */
    private int addSearch(List<P> phases, boolean derived, boolean hadNone) {
        int search = IntStream.range(0, phases.size())
                .filter(i -> isSearch(phases.get(i)))
                .findFirst()
                .orElse(-1);
        int last = phases.size() - 1;
        if (search >= 0) {
            addMoves(phases.get(search));
            return search;
        }
        if (last >= 0 && extendPartitions(phases.get(last))) {
            return last;
        }
        if (!derived || hadNone || hasLimit()) {
            phases.add(newSearch(derived || settings.sideConstraints() != SideConstraints.NONE ? null : others()));
            addMoves(phases.get(last + 1));
        }
        return last + 1;
    }

    private List<P> constructions() {
        Map<Class<?>, List<Variable>> others = others();
        return others.entrySet().stream()
                .map(type -> newConstruction(
                        described.isEmpty() && others.size() == 1 ? null : type.getKey(), type.getValue()))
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
