package org.bmatching.host.internal.session;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.bmatching.api.ModelReading;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.SideConstraints;
import org.bmatching.host.internal.binding.Binder;
import org.bmatching.host.internal.binding.Binding;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.derive.Model;
import org.bmatching.host.internal.proof.ModelSearch;
import org.bmatching.host.internal.search.ScoreReferee;
import org.bmatching.host.internal.search.Standing;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Selection;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.moves.WeightReferee;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.solve.Analysis;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the phases and move selectors of one solver share. The host keeps it with its score director, so there is no
 * static state and nothing in the user's objects. Used on the solver's thread only.
 */
public final class Session {
    private static final Logger LOGGER = LoggerFactory.getLogger(Session.class);

    public final Host host;
    public final Binder binder;

    public boolean constructed;

    private SideConstraints sideConstraints = SideConstraints.ANY;
    private @Nullable PresolveOptions presolveOptions;
    private BooleanSupplier stop = () -> Thread.currentThread().isInterrupted();
    private @Nullable Mode mode;
    private @Nullable Binding binding;
    private @Nullable Analysis analysis;
    private @Nullable ModelSearch modelSearch;
    private @Nullable TrialMirror mirror;
    private @Nullable Standing standing;
    private @Nullable Object solution;

    public Session(Host host) {
        this.host = host;
        binder = new Binder(host);
    }

    /** A variable name that one component gives holds for all that follow. */
    public Session select(@Nullable String variableName) {
        if (variableName != null) {
            binder.select(variableName);
        }
        return this;
    }

    public void declare(SideConstraints declared) {
        if (declared != sideConstraints) {
            sideConstraints = declared;
            unbind();
        }
    }

    /** Promises a problem without pins, side constraints or changes, whose entities are the edges of this graph. It outlives the solve. */
    void declareImmutable(Graph graph, BooleanSupplier stopPresolve) {
        declare(SideConstraints.NONE);
        mode = new Mode.Immutable(graph);
        stop = stopPresolve;
    }

    /** Only for a domain that describes itself. */
    public void setCertifying(boolean value) {
        mode = isImmutable() ? mode : value ? new Mode.Certifying() : null;
        unbind();
    }

    public boolean isDescribed() {
        return !(mode() instanceof Mode.Derived);
    }

    private Mode mode() {
        if (mode == null) {
            mode = binder.isDescribed() ? new Mode.Described() : new Mode.Derived();
        }
        return mode;
    }

    private boolean isImmutable() {
        return mode instanceof Mode.Immutable;
    }

    public void ignoreInterfaces() {
        if (isDescribed()) {
            binder.ignoresInterfaces = true;
            problemChanged();
        }
    }

    public void setPresolve(PresolveOptions options) {
        presolveOptions = options;
    }

    /** Runs the reductions, unless that was done for this very graph. */
    public void presolve() {
        Analysis before = analysis;
        Analysis known = analysis();
        decided();
        if (!known.equals(before)) {
            LOGGER.info(
                    "Presolve left {} of {} edges undecided in {} ms (side constraints: {}).",
                    known.advice.kernel.edgeCount,
                    known.graph.edgeCount,
                    known.presolveTime.toMillis(),
                    sideConstraints);
        }
    }

    /** What was declared, which says nothing about a model that is derived or sampled. */
    public SideConstraints sideConstraints() {
        return mode().sideConstraints(sideConstraints, this::binding);
    }

    public Binding binding() {
        if (binding == null) {
            solution = host.solution();
            binding = mode().bind(binder, sideConstraints);
        }
        return binding;
    }

    /** Starts to derive the model, if need be only where every constraint has a shape that can be read, and waits for it until told to stop. Says whether that is over. */
    public boolean prepare(BooleanSupplier stopWaiting, boolean onlyIfWhole) {
        solution = host.solution();
        return binding != null || binder.prepare(stopWaiting, onlyIfWhole);
    }

    @SuppressWarnings("ReferenceEquality") // An unchanged graph is kept as the same object.
    public Analysis analysis() {
        Graph graph = mode instanceof Mode.Immutable fixed ? fixed.graph() : binding().graph;
        if (analysis == null || analysis.graph != graph || !analysis.options.equals(presolveOptions())) {
            analysis = new Analysis(graph, presolveOptions(), stop);
            mirror = sideConstraints == SideConstraints.ANY ? mirror : null;
        }
        return analysis;
    }

    /** The analysis, if any phase or move has asked for one. */
    public @Nullable Analysis analysisSoFar() {
        return analysis;
    }

    /** The search on the derived model, if there is one. It outlives phases. */
    public @Nullable ModelSearch modelSearch() {
        binding();
        Model model = binder.model;
        if (model != null && (modelSearch == null || !modelSearch.model.equals(model))) {
            modelSearch = new ModelSearch(host, model, presolveOptions());
        }
        return model == null ? null : modelSearch;
    }

    private PresolveOptions presolveOptions() {
        return Objects.requireNonNullElseGet(presolveOptions, PresolveOptions::none);
    }

    /** The kernel whose decisions bind, if there is one. */
    public @Nullable Reduced decided() {
        return switch (sideConstraints()) {
            case ANY -> null;
            case MARKED -> analysis().around(binding().marked, stop);
            case NONE -> analysis().advice;
        };
    }

    /** The mirror, up to date with the variables. */
    public TrialMirror mirror() {
        Reduced decided = decided();
        if (mirror == null) {
            mirror = new TrialMirror(host, binding(), decided);
        }
        mirror.refresh();
        return mirror;
    }

    public Standing standing() {
        if (standing == null) {
            standing = new Standing(host);
        }
        return standing;
    }

    public Referee newReferee() {
        return sideConstraints() == SideConstraints.NONE
                ? new WeightReferee(mirror().trial.selection)
                : new ScoreReferee(host, mirror());
    }

    /** Whether the best solution is known to be optimal for the whole score. Asked at the start of a step. */
    public boolean isSolved() {
        if (sideConstraints() != SideConstraints.NONE) {
            ModelSearch search = modelSearch();
            return search != null && search.isOptimal(standing().observe());
        }
        Selection selection = mirror().trial.selection;
        return selection.isFeasible()
                ? selection.weight() >= analysis().bound()
                : isImmutable() && analysis().bound() == Graph.NO_PLAN;
    }

    /** Names the constraint provider, which is otherwise found by its lambdas. */
    public void nameProvider(String className, String properties) {
        binder.streams.providerClass = className;
        binder.streams.providerProperties = properties;
    }

    /** Whether the greedy has run for the present problem. */
    public boolean isConstructed() {
        return constructed;
    }

    /** What the plugin makes of the working solution. */
    public ModelReading explain() {
        return binder.reading(binding());
    }

    /** Takes another sample of the values, around the present ones. */
    public void resample() {
        binder.sample++;
        binder.streams.forgetSample();
        unbind();
    }

    public void entityChanging(Object entity) {
        if (mirror != null) {
            mirror.entityChanging(entity);
        }
    }

    /** A phase starts on a clone, or a problem change has altered the solution that there was. Each watched variable tells. */
    @SuppressWarnings("ReferenceEquality")
    public void solutionReplaced(Variable variable) {
        if (!binder.speaksForAll(variable)) {
            return;
        }
        if (solution == host.solution()) {
            problemChanged();
        }
        solution = host.solution();
        binder.streams.forgetSample();
        standing = null;
        unbind();
    }

    public void problemChanged() {
        binder.forget();
        constructed = false;
        mode = isImmutable() ? mode : null;
        modelSearch = null;
        standing = null;
        unbind();
    }

    public void solvingEnded() {
        problemChanged();
        binder.solvingEnded();
        solution = null;
        analysis = isImmutable() ? analysis : null;
    }

    private void unbind() {
        binding = null;
        mirror = null;
    }
}
