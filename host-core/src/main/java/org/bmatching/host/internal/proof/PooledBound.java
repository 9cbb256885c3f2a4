package org.bmatching.host.internal.proof;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.relax.Model;
import org.bmatching.host.internal.relax.PooledCeiling;
import org.bmatching.host.internal.relax.PooledDraft;
import org.bmatching.host.internal.relax.Pooling;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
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
    private static final double ROUNDING = 1e-9;
    private static final double WEAK_GAP = 0.5;

    private final Slots slots;
    private final List<Rule> rules;
    private final Predicate<Points> isEvident;
    private @Nullable Pooling pooling;
    private @Nullable Audit audit;
    private @Nullable Model model;
    private @Nullable LevelSearch search;
    private @Nullable Points bound;

    /** The bound while it waits for its audit. */
    private @Nullable Points unconfirmed;

    private int slices;
    private boolean isFinished;
    private long work;

    /** A bound that {@code isEvident} holds whatever was read, so it needs no audit. */
    public PooledBound(Slots slots, List<Rule> rules, Predicate<Points> isEvident) {
        this.isEvident = isEvident;
        this.slots = slots;
        this.rules = rules;
    }

    public boolean isFinished() {
        return isFinished;
    }

    /** Whether it has a bound that will say little about a feasible plan, even once it is confirmed. */
    public boolean isWeak(Points best) {
        return unconfirmed != null
                && ModelSearch.bounded(best, unconfirmed, slots.host.hardLevels())
                                .gap()
                                .orElse(0)
                        > WEAK_GAP;
    }

    public long work() {
        return work + (pooling == null ? 0 : pooling.work()) + (audit == null ? 0 : audit.work());
    }

    /** Works until told to stop. Call it on the solver's thread. */
    public void advance(BooleanSupplier stop) {
        do {
            if (search == null || model == null || audit == null) {
                read(stop);
            } else if (slices < SLICES && !search.isFinished()) {
                search.advance(SLICE);
                work += SLICE;
                slices++;
            } else {
                confirm(scoreOf(model, search.bound()), audit, stop);
            }
        } while (!isFinished() && !stop.getAsBoolean());

        if (isFinished()) {
            work = work();
            Optional.ofNullable(pooling).ifPresent(Pooling::release);
            pooling = null;
            audit = null;
            model = null;
            search = null;
        }
    }

    private void confirm(@Nullable Points found, Audit own, BooleanSupplier stop) {
        boolean needsAudit = found != null && !isEvident.test(found);
        unconfirmed = found;
        if (needsAudit) {
            own.advance(stop);
        }
        isFinished = !needsAudit || own.isFinished();
        bound = isFinished && own.difference() == null ? found : null;
    }

    private void read(BooleanSupplier stop) {
        PooledDraft draft;
        Model built;
        try {
            pooling = pooling == null ? new Pooling(slots, rules) : pooling;
            draft = pooling.advance(stop);
            built = draft == null ? null : draft.toModel();
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            LOGGER.debug("Pools give no bound: {}", e.getMessage());
            isFinished = true;
            return;
        }
        if (draft != null && built != null && pooling.firstOptions().length > 0) {
            Host host = slots.host;
            audit = new Audit(
                    host, pooling.options(), pooling.firstOptions(), new Ceiling(pooling.ceiling(), host.hardLevels()));
            model = built;
            search = new LevelSearch(
                    new LevelGraph(built.graph, built.levels, built.firstEdge),
                    new boolean[built.graph.edgeCount],
                    SolveOptions.defaults().withThreads(1));
        } else if (draft != null) {
            isFinished = true;
        }
    }

    /** The ceiling leaves penalties out, so only a better score contradicts it. */
    private record Ceiling(PooledCeiling ceiling, int hardLevels) implements Audit.Reading {
        @Override
        public void count(int entity, int option, int times) {
            ceiling.count(option, times);
        }

        @Override
        public @Nullable String contradiction(Points actual) {
            if (ceiling.isForbidden()) {
                return actual.isFeasible(hardLevels) ? Audit.difference(actual, null) : null;
            }
            for (int level = hardLevels; level < actual.size(); level++) {
                double most = ceiling.level(level);
                if (actual.level(level) > most + ROUNDING * (1 + Math.abs(most))) {
                    return Audit.difference(actual, "at most " + most + " on level " + level);
                }
            }
            return null;
        }
    }

    private @Nullable Points scoreOf(Model own, long @Nullable [] totals) {
        try {
            return totals == null ? null : slots.host.scoreOf(own.scoreLevels(totals));
        } catch (ArithmeticException e) {
            // It is beyond the score's type.
            return null;
        }
    }

    /** The tighter of this bound and another on the same score. A plan that beats it withdraws it for good. */
    public ScoreBound tighten(ScoreBound other, Points best) {
        if (bound != null && best.beats(bound)) {
            Audit.warnOfWithdrawal(bound, best);
            bound = null;
        }
        Points own = bound;
        if (other.reason().startsWith(Model.NO_PLAN)) {
            return other;
        }
        if (own == null) {
            return isFinished || other.bound().isPresent()
                    ? other
                    : ModelSearch.none(best, other.reason() + " There has been no time for a weaker bound.");
        }
        List<BigDecimal> theirs = other.levels();
        int order = IntStream.range(0, theirs.size())
                .map(level -> own.exactLevel(level).compareTo(theirs.get(level)))
                .filter(sign -> sign != 0)
                .findFirst()
                .orElse(theirs.isEmpty() ? -1 : 0);
        return order < 0 ? ModelSearch.bounded(best, own, slots.host.hardLevels()) : other;
    }
}
