package org.bmatching.optaplanner.internal;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.SideConstraints;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Selection;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.moves.WeightReferee;
import org.bmatching.internal.presolve.Reduced;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.domain.variable.descriptor.GenuineVariableDescriptor;
import org.optaplanner.core.impl.domain.variable.supply.Demand;
import org.optaplanner.core.impl.domain.variable.supply.Supply;
import org.optaplanner.core.impl.domain.variable.supply.SupplyManager;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the phases and move selectors of one solver share. It lives in the score director's supply manager, so there is
 * no static state and nothing in the user's objects. Used on the solver's thread only.
 */
public final class Session<S> implements Supply {
    private static final Logger LOGGER = LoggerFactory.getLogger(Session.class);

    final InnerScoreDirector<S, ?> director;
    private final Map<Class<?>, GenuineVariableDescriptor<S>> variableOfClass = new HashMap<>();
    private final Set<GenuineVariableDescriptor<S>> variables = new LinkedHashSet<>();
    private @Nullable String variableName;
    private SideConstraints sideConstraints = SideConstraints.ANY;
    private PresolveOptions presolveOptions = PresolveOptions.none();
    private BooleanSupplier stop = () -> Thread.currentThread().isInterrupted();
    private boolean immutableProblem;
    private @Nullable Binding<S> binding;
    private boolean bindingIsCurrent;
    private @Nullable Analysis analysis;
    private @Nullable Mirror<S> mirror;
    private long localWork;

    private Session(InnerScoreDirector<S, ?> director) {
        this.director = director;
    }

    private record SessionDemand<S>(InnerScoreDirector<S, ?> director) implements Demand<Session<S>> {
        @Override
        public Session<S> createExternalizedSupply(SupplyManager manager) {
            return new Session<>(director);
        }
    }

    /** The session of a solver. A variable name that one component gives holds for all that follow. */
    public static <S> Session<S> of(ScoreDirector<S> scoreDirector, @Nullable String variableName) {
        InnerScoreDirector<S, ?> director = (InnerScoreDirector<S, ?>) scoreDirector;
        Session<S> session = director.getSupplyManager().demand(new SessionDemand<>(director));
        if (variableName != null
                && session.variables.stream().anyMatch(v -> !v.getVariableName().equals(variableName))) {
            throw new IllegalStateException("The variableName (" + variableName + ") differs from the variable that an"
                    + " earlier phase used.\nMaybe set it once, on the first phase.");
        }
        session.variableName = variableName == null ? session.variableName : variableName;
        return session;
    }

    public void declare(SideConstraints declared) {
        if (declared != sideConstraints) {
            sideConstraints = declared;
            mirror = null;
        }
    }

    /** Promises a problem without pins, side constraints or changes, which is read once and outlives the solve. */
    void declareImmutable(BooleanSupplier stopPresolve) {
        declare(SideConstraints.NONE);
        immutableProblem = true;
        stop = stopPresolve;
    }

    /** Runs the reductions, unless that was done for this very graph. */
    public void presolve(PresolveOptions options) {
        presolveOptions = options;
        Analysis known = analysis();
        known.binding(sideConstraints, binding().marked, stop);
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

    Binding<S> binding() {
        if (variables.isEmpty()) {
            Variables.find(director.getSolutionDescriptor(), variableName).forEach(this::watch);
        }
        if (binding == null || (!bindingIsCurrent && !immutableProblem)) {
            DomainReader<S> reader = read(false);
            binding = new Binding<>(reader, reader.graph(binding == null ? null : binding.graph));
        } else if (!bindingIsCurrent && director.getWorkingSolution() != null) {
            binding.rebind(
                    variables.iterator().next().getEntityDescriptor().extractEntities(director.getWorkingSolution()));
        }
        bindingIsCurrent = true;
        return binding;
    }

    DomainReader<S> read(boolean frozen) {
        return new DomainReader<>(director, type -> variableOfClass.computeIfAbsent(type, this::variableOf), frozen);
    }

    private GenuineVariableDescriptor<S> variableOf(Class<?> type) {
        return watch(
                Variables.of(director.getSolutionDescriptor().findEntityDescriptorOrFail(type), type, variableName));
    }

    private GenuineVariableDescriptor<S> watch(GenuineVariableDescriptor<S> variable) {
        if (variables.add(variable)) {
            director.getSupplyManager().demand(manager -> new Watcher<>(this, variable));
        }
        return variable;
    }

    @SuppressWarnings("ReferenceEquality") // An unchanged graph is kept as the same object.
    Analysis analysis() {
        Graph graph = binding().graph;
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
        return analysis().binding(sideConstraints, binding().marked, stop);
    }

    /** The mirror, up to date with the variables. */
    Mirror<S> mirror() {
        Reduced decided = decided();
        if (mirror == null) {
            mirror = new Mirror<>(director, binding(), decided);
        }
        mirror.refresh();
        return mirror;
    }

    Referee newReferee() {
        return sideConstraints == SideConstraints.NONE
                ? new WeightReferee(mirror().trial.selection)
                : new ScoreReferee<>(director, mirror());
    }

    /** Whether the working solution is known to be optimal for the whole score. */
    public boolean isSolved() {
        Selection selection = mirror().trial.selection;
        return sideConstraints == SideConstraints.NONE
                && (selection.isFeasible()
                        ? selection.weight() >= analysis().bound()
                        : immutableProblem && analysis().bound() == Graph.NO_PLAN);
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

    void entityChanging(Object entity) {
        if (mirror != null) {
            mirror.entityChanging(entity);
        }
    }

    void solutionReplaced() {
        bindingIsCurrent = false;
        mirror = null;
    }

    void solvingEnded() {
        solutionReplaced();
        localWork = 0;
        if (!immutableProblem) {
            binding = null;
            analysis = null;
        }
    }
}
