package org.bmatching.host.internal.proof;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.relax.Derivation;
import org.bmatching.host.internal.relax.Model;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.internal.schedule.LevelGraph;
import org.bmatching.internal.schedule.LevelSearch;
import org.bmatching.internal.search.GreedyOrder;
import org.jspecify.annotations.Nullable;

/**
 * The engine's search on a derived model, and what its bound says about the application's score. The search may run on another
 * thread, so all else speaks of what it had found at the last {@link #publish}.
 */
public final class ModelSearch {
    public final Model model;
    public final LevelGraph problem;

    private final Host host;
    private final PresolveOptions presolve;
    private final Predicate<Points> isEvident;
    private @Nullable LevelSearch search;
    private boolean whole;
    private boolean isRefuted;
    private @Nullable String obstacle;

    private @Nullable String pending;
    private boolean @Nullable [] plan;
    private long[] totals = {};
    private @Nullable Points bound;
    private boolean started;
    private boolean finished;
    private boolean infeasible;

    /** It begins around the first plan. */
    private @Nullable Audit audit;

    private boolean isShown;

    /** What the constraints that the model leaves out have added to each level of the last plan that was scored. */
    private double @Nullable [] omitted;

    /** A bound that {@code isEvident} holds whatever was read, so it needs no audit. */
    public ModelSearch(Host host, Model model, PresolveOptions presolve, Predicate<Points> isEvident) {
        this.isEvident = isEvident;
        this.host = host;
        this.model = model;
        this.presolve = presolve;
        problem = new LevelGraph(model.graph, model.levels, model.firstEdge);
        whole = model.whole;
        obstacle = model.obstacle;
        pending = model.pending;
    }

    /** The search, which starts from what fits of a selection if there is none yet. */
    public LevelSearch search(boolean[] start, SolveOptions options) {
        if (search == null) {
            search = new LevelSearch(
                    problem,
                    model.graph.isWithinCapacity(start) ? start : GreedyOrder.repair(model.graph, e -> start[e]),
                    options.withPresolve(presolve));
        }
        return search;
    }

    /** Whether only {@link Derivation#confirm} stands between it and a bound. */
    public boolean isPending() {
        return pending != null && obstacle == null;
    }

    public void settle(boolean holds) {
        obstacle = holds || obstacle != null ? obstacle : pending;
        pending = null;
    }

    public void publish() {
        LevelSearch own = requireNonNull(search);
        long[] limits = own.bound();
        plan = own.hasPlan() ? own.best() : null;
        totals = own.totals();
        started = true;
        finished = own.isFinished();
        infeasible = limits == null;
        bound = limits == null ? null : toPoints(limits);
    }

    /** The best selection that meets all minimums, if there is one. */
    public boolean @Nullable [] plan() {
        return plan;
    }

    public boolean isFinished() {
        return finished;
    }

    /** Whether the model is the whole score, as far as anything has shown. */
    public boolean isWhole() {
        return whole && !infeasible;
    }

    /** Whether the score has contradicted what was read, which casts doubt on every other reading. */
    public boolean isRefuted() {
        return isRefuted;
    }

    private void refute(String difference) {
        isRefuted = true;
        obstacle = difference;
    }

    private void withdraw(String difference, Points plan) {
        if (isShown && bound != null) {
            Audit.warnOfWithdrawal(bound, plan);
        }
        refute(difference);
    }

    /** Whether no relaxation can give a better bound. */
    public boolean isExact() {
        return whole && obstacle == null && pending == null;
    }

    /** Whether the model gives its plan a better score than this. */
    public boolean beats(Points other) {
        Points expected = toPoints(totals);
        return expected == null || expected.beats(other);
    }

    /** Whether a plan at the bound would beat this score, if it lost as much by the constraints that are left out as the last one did. */
    public boolean isPromising(Points other) {
        Points limit = bound;
        double[] rest = omitted;
        return limit != null
                && rest != null
                && Arrays.compare(
                                IntStream.range(0, rest.length)
                                        .mapToDouble(level -> limit.level(level) + rest[level])
                                        .toArray(),
                                other.toDoubles())
                        > 0;
    }

    /** Compares the score of the plan with what the model says of it. */
    public void check(Points actual) {
        Points expected = toPoints(totals);
        omitted = expected == null
                ? null
                : IntStream.range(0, actual.size())
                        .mapToDouble(level -> actual.level(level) - expected.level(level))
                        .toArray();
        whole &= expected != null && expected.compareTo(actual) == 0;
        if (expected != null && actual.beats(expected) && obstacle == null) {
            withdraw(Audit.difference(actual, expected), actual);
        }
    }

    public boolean needsAudit() {
        return obstacle == null && pending == null && (audit != null || plan != null) && !isConfirmed();
    }

    private boolean isConfirmed() {
        return (audit != null && audit.isFinished()) || (bound != null && isEvident.test(bound));
    }

    /** Has the application score options until told to stop, and gives up the bound on any difference. */
    public void audit(BooleanSupplier stop) {
        if (audit == null) {
            audit = new Audit(
                    host,
                    model.options,
                    model.optionsOf(requireNonNull(plan)),
                    new GraphReading(this, host.hardLevels()));
        }
        audit.advance(stop);
        Optional.ofNullable(audit.difference()).ifPresent(this::refute);
    }

    public long auditWork() {
        return audit == null ? 0 : audit.work();
    }

    public boolean isOptimal(Points best) {
        Points limit = bound(best);
        return limit != null && isConfirmed() && best.compareTo(limit) == 0;
    }

    public ScoreBound describe(Points best) {
        Points limit = bound(best);
        if (limit != null && isConfirmed()) {
            isShown = true;
            return bounded(best, limit, host.hardLevels());
        } else if (obstacle != null || pending != null) {
            return none(best, obstacle != null ? obstacle : requireNonNull(pending));
        }
        return none(
                best,
                infeasible
                        ? Model.NO_PLAN + "."
                        : started && limit == null
                                ? "The bound is beyond the score's type."
                                : plan != null
                                        ? "The score has not confirmed every option yet."
                                        : "The search has not got that far.");
    }

    public static ScoreBound bounded(Points best, Points limit, int hardLevels) {
        double gap = IntStream.range(0, limit.size())
                .filter(level -> best.compareAt(level, limit) != 0)
                .mapToDouble(level -> (limit.level(level) - best.level(level))
                        / Math.max(Math.abs(limit.level(level)), Math.abs(best.level(level))))
                .findFirst()
                .orElse(0);
        return new ScoreBound(
                best.toString(),
                Optional.of(limit.toString()),
                IntStream.range(0, limit.size()).mapToObj(limit::exactLevel).toList(),
                best.compareTo(limit) == 0,
                best.unassigned == 0 && best.isFeasible(hardLevels) ? OptionalDouble.of(gap) : OptionalDouble.empty(),
                "");
    }

    public static ScoreBound none(Points best, String reason) {
        return new ScoreBound(best.toString(), Optional.empty(), List.of(), false, OptionalDouble.empty(), reason);
    }

    private @Nullable Points bound(Points best) {
        if (pending != null) {
            return null;
        }
        boolean noPlan = infeasible || (obstacle != null && obstacle.startsWith(Model.NO_PLAN));
        if (noPlan
                ? best.unassigned == 0 && best.isFeasible(host.hardLevels())
                : obstacle == null && bound != null && best.beats(bound)) {
            withdraw(
                    "A plan beats the bound, so a lambda reads what the plugin cannot see, or a value is outside its range.",
                    best);
        }
        return obstacle == null ? bound : null;
    }

    /** Null if they are beyond the score's type. */
    @Nullable
    Points toPoints(long[] sums) {
        try {
            return host.scoreOf(model.scoreLevels(sums));
        } catch (ArithmeticException e) {
            return null;
        }
    }
}
