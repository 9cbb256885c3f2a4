package org.bmatching.host.internal.proof;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.binding.Borrowing;
import org.bmatching.host.internal.binding.Change;
import org.bmatching.host.internal.derive.Model;
import org.bmatching.host.internal.derive.Options;
import org.bmatching.host.internal.derive.PooledDraft;
import org.bmatching.host.internal.derive.Pooling;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.streams.Rule;
import org.bmatching.internal.schedule.LevelGraph;
import org.bmatching.internal.schedule.LevelSearch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The engine's bound on the relaxation that {@link Pooling} reads. It serves where the graph of all options gives none, or a weak one. */
public final class PooledBound {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching.model");
    private static final long SLICE = 1_000_000;
    private static final int SLICES = 24;
    private static final int AUDITED_PLANS = 24;
    private static final int WORK_PER_ENTITY = 20;
    private static final double ROUNDING = 1e-9;

    private final Session session;
    private final List<Rule> rules;
    private @Nullable Pooling pooling;
    private @Nullable Model model;
    private @Nullable LevelSearch search;
    private @Nullable Points bound;
    private int slices;

    private long work;

    public PooledBound(Session session, List<Rule> rules) {
        this.session = session;
        this.rules = rules;
    }

    public boolean isFinished() {
        return slices >= SLICES;
    }

    public long work() {
        return work + (pooling == null ? 0 : pooling.work());
    }

    /** Works until told to stop. Call it on the solver's thread. */
    public void advance(BooleanSupplier stop) {
        do {
            if (search == null || model == null) {
                read(stop);
            } else {
                search.advance(SLICE);
                work += SLICE;
                slices = search.isFinished() ? SLICES : slices + 1;
                conclude(model, search.bound());
            }
        } while (!isFinished() && !stop.getAsBoolean());

        if (isFinished()) {
            work = work();
            pooling = null;
            model = null;
            search = null;
        }
    }

    private void read(BooleanSupplier stop) {
        PooledDraft draft;
        Model built;
        try {
            pooling = pooling == null ? new Pooling(session.host, rules, session.binder.streams.movable()) : pooling;
            draft = pooling.advance(stop);
            built = draft == null ? null : draft.toModel();
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            LOGGER.debug("Pools give no bound: {}", e.getMessage());
            slices = SLICES;
            return;
        }
        if (draft != null && built != null && passesAudit(pooling, draft)) {
            model = built;
            search = new LevelSearch(
                    new LevelGraph(built.graph, built.levels, built.firstEdge),
                    new boolean[built.graph.edgeCount],
                    SolveOptions.defaults().withThreads(1));
        } else if (draft != null) {
            slices = SLICES;
        }
    }

    /** Has the application score the plan that it had when the reading began, and some that differ from it in one entity. */
    private boolean passesAudit(Pooling reading, PooledDraft draft) {
        Options working = reading.options();
        if (reading.samples.isEmpty()) {
            return false;
        }
        List<Pooling.Sample> plan =
                new ArrayList<>(reading.samples.stream().map(own -> own[0]).toList());
        List<Change> base = IntStream.range(0, plan.size())
                .mapToObj(entity -> change(working, entity, plan.get(entity)))
                .toList();
        List<Change> restore = base.stream().map(Change::undo).toList();
        work += (long) WORK_PER_ENTITY * AUDITED_PLANS * plan.size();
        SplittableRandom random = new SplittableRandom(0);
        return Borrowing.borrow(
                session.host,
                () -> {
                    boolean agrees = agrees(base, draft.ceiling(plan));
                    for (int i = 0; i < AUDITED_PLANS && agrees; i++) {
                        int entity = random.nextInt(plan.size());
                        Pooling.Sample before = plan.set(entity, reading.samples.get(entity)[1]);
                        agrees = agrees(List.of(change(working, entity, plan.get(entity))), draft.ceiling(plan));
                        plan.set(entity, before);
                        Change.applyAll(List.of(base.get(entity)), session.host);
                        session.host.triggerListeners();
                    }
                    return agrees;
                },
                () -> restore);
    }

    private static Change change(Options working, int entity, Pooling.Sample sample) {
        return new Change(
                working.variables.get(entity), working.entities.get(entity), -1, working.value(entity, sample.option));
    }

    private boolean agrees(List<Change> changes, double @Nullable [] ceiling) {
        Change.applyAll(changes, session.host);
        session.host.triggerListeners();
        Points actual = session.host.calculateScore();
        return !isFeasible(actual)
                || (ceiling != null
                        && IntStream.range(0, ceiling.length)
                                .allMatch(level ->
                                        actual.level(level) <= ceiling[level] + ROUNDING * Math.abs(ceiling[level])));
    }

    private boolean isFeasible(Points score) {
        return score.unassigned == 0 && score.isFeasible(session.host.hardLevels());
    }

    private void conclude(Model own, long @Nullable [] totals) {
        try {
            bound = totals == null ? null : session.host.scoreOf(own.scoreLevels(totals));
        } catch (ArithmeticException e) {
            // It is beyond the score's type.
            bound = null;
        }
    }

    /** The tighter of this bound and another on the same score. A plan that beats it withdraws it for good. */
    public ScoreBound tighten(ScoreBound other, Points best) {
        if (bound != null && best.beats(bound)) {
            bound = null;
            slices = SLICES;
        }
        Points own = bound;
        if (own == null || other.reason().startsWith(Model.NO_PLAN)) {
            return other;
        }
        List<BigDecimal> theirs = other.levels();
        int order = IntStream.range(0, theirs.size())
                .map(level -> own.exactLevel(level).compareTo(theirs.get(level)))
                .filter(sign -> sign != 0)
                .findFirst()
                .orElse(theirs.isEmpty() ? -1 : 0);
        return order < 0 ? ModelSearch.bounded(best, own) : other;
    }
}
