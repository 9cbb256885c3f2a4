package org.bmatching.host.internal.binding;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.bmatching.api.ModelReading;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.SideConstraints;
import org.bmatching.host.internal.relax.Model;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.VariableObserver;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Selection;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.solve.Analysis;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The graph that the working solution is bound to, with its presolve and its mirror. Each is made when it is first needed. */
public final class Workspace implements VariableObserver {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching.model");

    public final Host host;
    public final Binder binder;

    private SideConstraints sideConstraints = SideConstraints.ANY;
    private @Nullable PresolveOptions presolveOptions;
    private BooleanSupplier stop = () -> Thread.currentThread().isInterrupted();
    private @Nullable Mode mode;
    private @Nullable Binding binding;
    private @Nullable Analysis analysis;
    private @Nullable TrialMirror mirror;
    private @Nullable Object solution;

    public Workspace(Host host) {
        this.host = host;
        binder = new Binder(host, this);
    }

    public void declare(SideConstraints declared) {
        if (declared != sideConstraints) {
            sideConstraints = declared;
            unbind();
        }
    }

    /** Promises a problem without pins, side constraints or changes, whose entities are the edges of this graph. It outlives the solve. */
    public void declareImmutable(Graph graph, BooleanSupplier stopPresolve) {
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

    public SideConstraints declared() {
        return sideConstraints;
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

    /** Derives the model, unless told to stop. Says whether it got to the end. */
    public boolean prepare(BooleanSupplier stopReading, boolean forBound) {
        solution = host.solution();
        return binding != null || binder.prepare(stopReading, forBound);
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

    /** The model behind the binding, if that was read from the constraints. */
    public @Nullable Model derivedModel() {
        binding();
        return binder.model;
    }

    private PresolveOptions presolveOptions() {
        return presolveOr(PresolveOptions.none());
    }

    public PresolveOptions presolveOr(PresolveOptions otherwise) {
        return Objects.requireNonNullElse(presolveOptions, otherwise);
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

    public boolean isWeightOnly() {
        return sideConstraints == SideConstraints.NONE && sideConstraints() == SideConstraints.NONE;
    }

    /** Lets go of all that was read, after a failure. */
    public void forget() {
        unbind();
        binder.forget();
    }

    /** Whether the weight is known to be optimal, where that is the whole score. Asked at the start of a step. */
    public boolean isSolved() {
        Selection selection = mirror().trial.selection;
        return selection.isFeasible()
                ? selection.weight() >= analysis().bound()
                : isImmutable() && analysis().bound() == Graph.NO_PLAN;
    }

    /** What the plugin makes of the working solution. */
    public ModelReading explain() {
        return binder.reading(binding());
    }

    /** Takes another sample of the values, around the present ones. */
    public void resample() {
        binder.sample++;
        binder.model = null;
        unbind();
    }

    @Override
    public void changing(Object entity) {
        if (mirror != null) {
            mirror.entityChanging(entity);
        }
    }

    /** Each watched variable tells. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public void solutionReplaced(Variable variable) {
        if (!binder.speaksForAll(variable)) {
            return;
        }
        if (solution == host.solution()) {
            problemChanged();
        }
        solution = host.solution();
        // No listener hears of every problem change, so a derived model serves one working solution.
        binder.model = null;
        unbind();
    }

    @Override
    public void problemChanged() {
        binder.forget();

        mode = isImmutable() ? mode : null;
        unbind();
    }

    @Override
    public void solvingEnded() {
        problemChanged();
        binder.solvingEnded();
        host.heap().release();

        solution = null;
        analysis = isImmutable() ? analysis : null;
    }

    private void unbind() {
        binding = null;
        mirror = null;
    }
}
