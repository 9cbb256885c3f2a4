package org.bmatching.host.internal.binding;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.bmatching.api.ConstraintReading;
import org.bmatching.api.ModelReading;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.relax.Derivation;
import org.bmatching.host.internal.relax.Draft;
import org.bmatching.host.internal.relax.Model;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.VariableObserver;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the binding of the working solution: from the matching interfaces if it has them, else from its constraints. */
public final class Binder {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching.model");

    public final StreamReader streams;

    /** The model behind the binding, if that was derived. */
    public @Nullable Model model;

    /** Which sample to take where there are too many values. */
    public long sample;

    /** Whether to derive the model even if the domain describes itself. */
    public boolean ignoresInterfaces;

    private final Host host;
    private final HeapBudget.Lease heap;
    private final VariableObserver observer;
    private final Map<Class<?>, Variable> variableOfClass = new HashMap<>();
    private final Set<Variable> watched = new LinkedHashSet<>();
    private @Nullable String variableName;
    private @Nullable Graph described;
    private @Nullable Graph enriched;
    private List<ConstraintReading> readings = List.of();
    private @Nullable String logged;
    private boolean registering;

    public Binder(Host host, VariableObserver observer) {
        this.observer = observer;
        this.host = host;
        heap = host.heap().part();
        streams = new StreamReader(host);
    }

    public void select(String name) {
        if (variableOfClass.values().stream()
                .anyMatch(v -> !(v instanceof Combination) && !v.name().equals(name))) {
            throw new IllegalStateException(
                    "The variableName (" + name
                            + ") differs from the variable that an earlier phase used.\nMaybe set it once, on the first phase.");
        }
        variableName = name;
    }

    public boolean isDescribed() {
        boolean[] found = {
            !ignoresInterfaces && host.domain().entityTypes().stream().anyMatch(type -> Variables.isEdge(type.type()))
        };
        if (!found[0] && !ignoresInterfaces) {
            host.visitEntities(host.solution(), entity -> found[0] |= Variables.isEdge(entity.getClass()));
        }
        return found[0];
    }

    public Binding ofEdges(Graph graph) {
        return Binding.ofEdges(
                graph, host, watch(Variables.find(host.domain(), null).get(0)));
    }

    public DomainReader read(boolean frozen, boolean sampled) {
        Variables.find(host.domain(), variableName).forEach(this::watch);
        return new DomainReader(
                host,
                type -> variableOfClass.computeIfAbsent(
                        type,
                        any -> watch(Variables.of(requireNonNull(host.domain().find(type)), type, variableName))),
                frozen,
                sampled ? OptionalLong.of(sample) : OptionalLong.empty(),
                heap);
    }

    /** {@code forSearch} allows a sample, and adds the hard rules that the description leaves out. */
    @SuppressWarnings("ReferenceEquality") // An unchanged graph is kept as the same object.
    public Binding describe(boolean forSearch) {
        Binding binding = read(false, forSearch).bind(described);
        if (binding.graph != described) {
            described = binding.graph;
            enriched = null;
        }
        if (!forSearch) {
            return binding;
        }
        if (enriched == null) {
            List<ConstraintReading> readyMade = streams.readyMade();
            HardRules rules = readyMade != null || host.constraints() == null ? null : new HardRules(host, binding);
            Draft draft = rules == null ? null : streams.hardRules(rules.options());
            readings = draft != null ? List.copyOf(draft.readings) : Objects.requireNonNullElse(readyMade, List.of());
            enriched = rules == null || draft == null ? binding.graph : rules.addTo(draft).graph;
        }
        return log(enriched == binding.graph ? binding : binding.with(enriched));
    }

    /** Derives the model, unless told to stop. Says whether it got to the end. */
    public boolean prepare(BooleanSupplier stop, boolean forBound) {
        host.domain().entityTypes().forEach(type -> Options.plainVariable(type).ifPresent(this::watch));
        Derivation derivation = model == null
                ? streams.derivation(
                        new Slots(host, Reach.ANY),
                        sample,
                        forBound ? Derivation.Purpose.BOUND : Derivation.Purpose.SEARCH)
                : null;
        Draft draft = derivation == null ? null : derivation.advance(stop);
        if (derivation != null && draft != null && forBound) {
            derivation.confirm(stop);
        }
        model = draft == null ? model : new Model(draft);
        return derivation == null || draft != null;
    }

    /** The binding of the derived model, which is empty if there is none. */
    public Binding derive() {
        prepare(() -> false, false);
        if (model == null) {
            readings = List.of();
            return log(Binding.empty());
        }
        readings = model.readings;
        return log(Binding.of(model));
    }

    /** Whether the score is known to hold nothing that the graph lacks. */
    public boolean hasNoSideConstraint() {
        return !readings.isEmpty()
                && readings.stream().noneMatch(reading -> reading.role() == ConstraintReading.Role.SIDE_CONSTRAINT);
    }

    public ModelReading reading(Binding binding) {
        Graph graph = binding.graph;
        String summary = model == null && !isDescribed()
                ? "bmatching steps aside. " + streams.refusal
                : "bmatching found " + graph.edgeCount + " edges"
                        + (binding.partial ? ", a changing sample of all," : "") + " and " + graph.vertexCount
                        + " vertices in the " + (model == null ? "matching interfaces." : "constraints.");
        return new ModelReading(summary, graph.edgeCount, graph.vertexCount, readings);
    }

    /** Whether news from this variable's listener is news at all: a new one is told of the solution that there is. */
    public boolean speaksForAll(Variable variable) {
        return !registering && watched.iterator().next().equals(variable);
    }

    public void forget() {

        model = null;
        enriched = null;
    }

    public void solvingEnded() {
        forget();
        described = null;
        sample = 0;
    }

    /** Says it again only if a constraint's role has changed. */
    private Binding log(Binding binding) {
        String gist = readings.stream()
                .map(reading -> reading.name() + reading.role())
                .collect(Collectors.joining());
        if (!gist.equals(logged)) {
            logged = gist;
            if (model == null && !isDescribed()) {
                LOGGER.warn("{}", reading(binding));
            } else {
                LOGGER.info("{}", reading(binding));
            }
        }
        return binding;
    }

    private Variable watch(Variable variable) {
        registering = true;
        Combination.partsOf(variable).stream().filter(watched::add).forEach(part -> host.watch(part, observer));
        registering = false;
        return variable;
    }
}
