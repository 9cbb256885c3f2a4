package org.bmatching.host.internal.session;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.bmatching.api.ModelReading;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.SideConstraints;
import org.bmatching.host.internal.binding.Binder;
import org.bmatching.host.internal.binding.Binding;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.construct.Takeover;
import org.bmatching.host.internal.guest.Guest;
import org.bmatching.host.internal.guest.MoveSource;
import org.bmatching.host.internal.guest.Summary;
import org.bmatching.host.internal.proof.ModelSearch;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.relax.Model;
import org.bmatching.host.internal.search.BestScores;
import org.bmatching.host.internal.search.ScoreReferee;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.HostMoves;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.VariableObserver;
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
public final class Session implements VariableObserver {
    private static final Logger LOGGER = LoggerFactory.getLogger(Session.class);

    public final Host host;
    public final Binder binder;
    public final Summary summary = new Summary();

    /** The application's selectors in the present phase, once a union with shares has shown them. */
    public @Nullable HostMoves hostMoves;

    /** The plugin in the construction heuristic that is under way, if any. */
    public @Nullable Takeover takeover;

    private SideConstraints sideConstraints = SideConstraints.ANY;
    private @Nullable PresolveOptions presolveOptions;
    private BooleanSupplier stop = () -> Thread.currentThread().isInterrupted();
    private @Nullable Mode mode;
    private @Nullable Binding binding;
    private @Nullable Analysis analysis;
    private @Nullable ModelSearch modelSearch;
    private @Nullable TrialMirror mirror;
    private @Nullable BestScores standing;
    private @Nullable Object solution;
    private @Nullable Guest guest;

    public Session(Host host) {
        this.host = host;
        binder = new Binder(host, this);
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

    public BestScores standing() {
        if (standing == null) {
            standing = new BestScores(host.notedScore());
        }
        return standing;
    }

    public Referee newReferee() {
        return sideConstraints() == SideConstraints.NONE
                ? new WeightReferee(mirror().trial.selection)
                : new ScoreReferee(host, mirror());
    }

    public boolean isWeightOnly() {
        return sideConstraints == SideConstraints.NONE && sideConstraints() == SideConstraints.NONE;
    }

    /** The plugin in the present local search phase. */
    public Guest guest() {
        guest = guest == null ? new Guest(this) : guest;
        return guest;
    }

    /** The leading selector of the present phase, if the plugin has any there. */
    public @Nullable MoveSource leader() {
        return guest == null ? null : guest.leader();
    }

    /** Each of the plugin's selectors tells. Without a union that hears of the end of the solve, this has to do for it. */
    public void searchEnded(Runnable farewell) {
        if (guest != null) {
            guest = null;
            host.heap().release();
            guard(
                    () -> {
                        farewell.run();
                        return true;
                    },
                    () -> {});
            standing = null;
            if (hostMoves == null) {
                summary.end();
            }
            hostMoves = null;
        }
    }

    public void constructionEnded() {
        takeover = null;
        host.heap().release();
    }

    /** The constraints for a search, or null with a refusal. */
    public @Nullable List<Rule> rulesToSearch() {
        if (host.domain().hasSequences()) {
            binder.streams.refusal = "Chained and list variables are left to the solver.";
            return null;
        }
        return binder.streams.rules();
    }

    /**
     * Runs some of the plugin's work. If that fails, it lets go of what it holds, warns, and returns null. In an assertion mode, and
     * with the system property {@code bmatching.strict}, it throws instead.
     */
    public <T extends @Nullable Object> @Nullable T guard(Supplier<T> work, Runnable letGo) {
        try {
            return work.get();
        } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
            letGo.run();
            unbind();
            binder.forget();
            modelSearch = null;
            host.heap().release();
            if (host.isAsserted() || Boolean.getBoolean("bmatching.strict")) {
                throw e;
            }
            summary.stepAside("It failed with " + e + ".", e);
            return null;
        }
    }

    /** Whether the weight is known to be optimal, where that is the whole score. Asked at the start of a step. */
    public boolean isSolved() {
        Selection selection = mirror().trial.selection;
        return selection.isFeasible()
                ? selection.weight() >= analysis().bound()
                : isImmutable() && analysis().bound() == Graph.NO_PLAN;
    }

    /** Names the constraint provider, which is otherwise found by its lambdas. */
    public void nameProvider(String className, String properties) {
        binder.streams.refusal = null;
        binder.streams.providerClass = className;
        binder.streams.providerProperties = properties;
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
        standing = null;
        unbind();
    }

    @Override
    public void problemChanged() {
        binder.forget();

        mode = isImmutable() ? mode : null;
        modelSearch = null;
        standing = null;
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
