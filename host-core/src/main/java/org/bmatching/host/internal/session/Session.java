package org.bmatching.host.internal.session;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.SideConstraints;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Selection;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.moves.WeightReferee;
import org.bmatching.internal.presolve.Reduced;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the phases and move selectors of one solver share. The host keeps it with its score director, so there is
 * no static state and nothing in the user's objects. Used on the solver's thread only.
 */
public final class Session {
    private static final Logger LOGGER = LoggerFactory.getLogger(Session.class);

    final Host host;
    private final Map<Class<?>, Variable> variableOfClass = new HashMap<>();
    private final Set<Variable> variables = new LinkedHashSet<>();
    private @Nullable String variableName;
    private SideConstraints sideConstraints = SideConstraints.ANY;
    private PresolveOptions presolveOptions = PresolveOptions.none();
    private BooleanSupplier stop = () -> Thread.currentThread().isInterrupted();
    private @Nullable Graph immutableProblem;
    private @Nullable Binding binding;
    private boolean bindingIsCurrent;

    private @Nullable Analysis analysis;
    private @Nullable Mirror mirror;
    private long localWork;

    public Session(Host host) {
        this.host = host;
    }

    /** A variable name that one component gives holds for all that follow. */
    public Session select(@Nullable String name) {
        if (name != null && variables.stream().anyMatch(v -> !v.name().equals(name))) {
            throw new IllegalStateException("The variableName (" + name + ") differs from the variable that an"
                    + " earlier phase used.\nMaybe set it once, on the first phase.");
        }
        variableName = name == null ? variableName : name;
        return this;
    }

    public void declare(SideConstraints declared) {
        if (declared != sideConstraints) {
            sideConstraints = declared;
            mirror = null;
        }
    }

    /** Promises a problem without pins, side constraints or changes, whose entities are the edges of this graph. It outlives the solve. */
    void declareImmutable(Graph graph, BooleanSupplier stopPresolve) {
        declare(SideConstraints.NONE);
        immutableProblem = graph;
        stop = stopPresolve;
    }

    /** Runs the reductions, unless that was done for this very graph. */
    public void presolve(PresolveOptions options) {
        presolveOptions = options;
        Analysis known = analysis();
        decided();
        LOGGER.info(
                "Presolve left {} of {} edges undecided in {} ms (side constraints: {}).",
                known.advice.kernel.edgeCount,
                known.graph.edgeCount,
                known.presolveTime.toMillis(),
                sideConstraints);
    }

    SideConstraints sideConstraints() {
        return sideConstraints;
    }

    Binding binding() {
        if (variables.isEmpty()) {
            Variables.find(host.domain(), variableName).forEach(this::watch);
        }
        if (binding == null || !bindingIsCurrent) {
            binding = immutableProblem != null
                    ? Binding.ofEdges(
                            immutableProblem, host, variables.iterator().next())
                    : read(false).bind(binding == null ? null : binding.graph);
        }
        bindingIsCurrent = true;
        return binding;
    }

    DomainReader read(boolean frozen) {
        return new DomainReader(host, type -> variableOfClass.computeIfAbsent(type, this::variableOf), frozen);
    }

    private Variable variableOf(Class<?> type) {
        return watch(Variables.of(requireNonNull(host.domain().find(type)), type, variableName));
    }

    private Variable watch(Variable variable) {
        if (variables.add(variable)) {
            host.watch(variable);
        }
        return variable;
    }

    @SuppressWarnings("ReferenceEquality") // An unchanged graph is kept as the same object.
    Analysis analysis() {
        Graph graph = immutableProblem != null ? immutableProblem : binding().graph;
        if (analysis == null || analysis.graph != graph || !analysis.options.equals(presolveOptions)) {
            analysis = new Analysis(graph, presolveOptions, stop);
            mirror = null;
        }
        return analysis;
    }

    /** The analysis, if any phase or move has asked for one. */
    @Nullable
    Analysis analysisSoFar() {
        return analysis;
    }

    /** The kernel whose decisions bind, if there is one. */
    @Nullable
    Reduced decided() {
        return sideConstraints == SideConstraints.MARKED
                ? analysis().around(binding().marked, stop)
                : sideConstraints == SideConstraints.NONE ? analysis().advice : null;
    }

    /** The mirror, up to date with the variables. */
    Mirror mirror() {
        Reduced decided = decided();
        if (mirror == null) {
            mirror = new Mirror(host, binding(), decided);
        }
        mirror.refresh();
        return mirror;
    }

    Referee newReferee() {
        return sideConstraints == SideConstraints.NONE
                ? new WeightReferee(mirror().trial.selection)
                : new ScoreReferee(host, mirror());
    }

    /** Whether the working solution is known to be optimal for the whole score. */
    public boolean isSolved() {
        Selection selection = mirror().trial.selection;
        return sideConstraints == SideConstraints.NONE
                && (selection.isFeasible()
                        ? selection.weight() >= analysis().bound()
                        : immutableProblem != null && analysis().bound() == Graph.NO_PLAN);
    }

    void addLocalWork(long work) {
        localWork += work;
    }

    /** The work that swaps and perturbations have done since the last call. */
    long takeLocalWork() {
        long work = localWork;
        localWork = 0;
        return work;
    }

    public void entityChanging(Object entity) {
        if (mirror != null) {
            mirror.entityChanging(entity);
        }
    }

    public void solutionReplaced() {
        bindingIsCurrent = false;
        mirror = null;
    }

    public void solvingEnded() {
        solutionReplaced();
        localWork = 0;
        binding = null;
        if (immutableProblem == null) {
            analysis = null;
        }
    }
}
