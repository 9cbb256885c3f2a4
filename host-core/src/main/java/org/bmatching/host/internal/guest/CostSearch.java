package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.costs.RowFiller;
import org.bmatching.host.internal.costs.RuleFailure;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.time.TimeAllocator;
import org.bmatching.host.internal.time.WorkClock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Anneals on the costs in rounds, each of which ends with an epoch of the {@link TimeAllocator}. */
final class CostSearch implements SearchArm {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching.model");

    /** The first round takes no loss, and ends after at most this many moves for each slot. */
    private static final int FIRST_MOVES = 100;

    /** A round that has gained nothing makes the next one start cooler, down to this share of the way from cold to hot. The first two are too short to tell. */
    private static final double COOLER = 0.7;

    private static final double LEAST_HEAT = 0.3;

    /** More tables than this are slower to fetch than to do without. */
    private static final long MAX_BYTES = 600L << 20;

    /** All rows are made before a round if that takes less than this or than the round, and less than half of the time that is left. */
    private static final double FILL_NANOS = 2e9;

    private final DerivedSearch search;
    private final long seed;
    private final Map<String, String> unread = new LinkedHashMap<>();
    private final Slots slots;
    private @Nullable CostReader reader;
    private @Nullable CostModel model;
    private @Nullable Annealing annealing;

    /** It is there once the model has room for rows, with the time that it has had for the present round. */
    private @Nullable RowFiller filler;

    private double filled;
    private int rounds;

    private double heat = 1;
    private boolean gained;

    /** When the round is to be over, and the best score that it has reached or begun from. */
    private double dueAt;

    private @Nullable Points from;
    private boolean hasResult;

    private double spent;
    private double progress = 1;
    private long evaluatedBefore;
    private long nextOffer;
    private double @Nullable [] lastOffered;

    CostSearch(DerivedSearch search, long seed) {
        this.search = search;
        this.seed = seed;
        slots = search.slots;
    }

    @Override
    public @Nullable Offer run(Turn turn) {
        hasResult = false;
        try {
            if (annealing == null || model == null) {
                read(turn.clock());
                return null;
            }
            return search(turn, model, annealing);
        } catch (RuleFailure e) {
            demote(e.rule.name(), String.valueOf(e.getMessage()));
            return null;
        }
    }

    private void read(WorkClock clock) {
        reader = reader == null ? new CostReader(search.working, search.rules, unread) : reader;
        model = reader.advance(clock.until(reader::work));
        search.session.summary.reading = CostReader.readings(search.rules, unread);
        if (model != null) {
            filler = null;

            model.isRefereed = !model.accounts.isWhole();
            annealing = new Annealing(model, seed + rounds);
            evaluatedBefore = 0;
            progress = 1;
            LOGGER.debug("{}", search.session.summary.reading);
        }
    }

    /** From now on the application's score judges a constraint. */
    private void demote(String name, String reason) {
        LOGGER.info("The constraint \"{}\" is left to the application's score. {}", name, reason);
        unread.put(name, reason);
        if (reader != null) {
            reader.release();
        }
        reader = null;
        model = null;
        annealing = null;
    }

    private @Nullable Offer search(Turn turn, CostModel costs, Annealing own) {
        if (progress >= 1 && rounds > 0 && filler == null) {
            costs.allow(MAX_BYTES);
            flatten(costs);
        }
        RowFiller rows = filler;
        if (progress >= 1 && rows != null && rows.workLeft() > 0 && costs.borrow(() -> fill(turn, costs, rows))) {
            return null;
        }
        if (progress >= 1) {
            beginRound(turn, own);
        }
        // Telling the score director of a plan and taking it back costs as much as many moves.
        long slice = costs.isRefereed ? 4 * WorkClock.SLICE : WorkClock.SLICE;
        turn.clock().startSlice(slice);
        costs.borrow(
                () -> cool(turn, slice, () -> costs.work() + WorkingPlan.WORK_PER_CHANGE * search.working.scored, own));
        if (costs.isStale()) {
            restart(costs, own);
            return null;
        }
        boolean isNew = own.isUnderWay()
                && Annealing.compare(own.bestTotals(), turn.scores().best().toDoubles()) > 0;
        gained |= isNew;
        if (progress >= 1) {
            LOGGER.debug(
                    "Round {} weighed {} moves in {} ms.",
                    rounds,
                    own.evaluated() - evaluatedBefore,
                    Math.round((filled + spent) / 1e6));
            filled = 0;
            hasResult = rounds > 1;
        }
        boolean isDue =
                progress >= 1 || (turn.clock().now() >= nextOffer && !Arrays.equals(own.bestTotals(), lastOffered));
        return isNew && isDue ? offer(turn, costs, own) : null;
    }

    private @Nullable Offer offer(Turn turn, CostModel costs, Annealing own) {
        long start = turn.clock().now();
        lastOffered = own.bestTotals().clone();
        List<Map<String, double[]>> differing = new ArrayList<>();
        // With a referee the totals are the application's own, and a misread constraint only costs moves.
        Offer offer = search.offer(own.best(), requireNonNull(from), turn, score -> {
            if (!costs.isRefereed && Annealing.compare(own.bestTotals(), score.toDoubles()) != 0) {
                differing.add(slots.host.totalsByConstraint());
            }
        });
        differing.forEach(theirs -> check(costs, own, theirs));
        from = offer == null ? from : offer.score();
        nextOffer = DerivedSearch.nextOffer(turn, start);
        return offer;
    }

    /** Makes rows for a slice, and says whether it goes on. The first slices are ten times too slow to tell the rest by the clock. */
    private boolean fill(Turn turn, CostModel costs, RowFiller rows) {
        WorkClock clock = turn.clock();
        long start = clock.now();
        rows.advance(clock.until(costs::work));
        filled += (double) (clock.now() - start);
        double most = Math.min(
                Math.max(FILL_NANOS, turn.share() * (turn.dueAt() - (double) start)),
                turn.share() * turn.remaining() / 2);
        return rows.workLeft() > 0 && filled + WorkClock.NANOS_PER_WORK * rows.workLeft() < most;
    }

    /** What the annealing holds for its best plan may rest on wrong totals. */
    private void restart(CostModel costs, Annealing own) {
        LOGGER.debug("A constraint does not fit the rows, which are made anew.");
        flatten(costs);
        annealing = new Annealing(costs, seed + rounds);
        evaluatedBefore -= own.evaluated();
        progress = 1;
    }

    private void flatten(CostModel costs) {
        filler = costs.borrow(() -> {
            costs.flatten();
            return new RowFiller(costs);
        });
    }

    private void beginRound(Turn turn, Annealing own) {
        DerivedSearch.Start start = search.start(turn.scores().present());
        if (Annealing.compare(own.bestTotals(), start.score().toDoubles()) > 0 && !slots.isRestricted()) {
            search.adopt(start.plan(), own.best());
        }
        from = turn.scores().best();
        heat = rounds > 2 && !gained ? Math.max(LEAST_HEAT, heat * COOLER) : heat;
        gained = false;
        dueAt = turn.dueAt();
        double speed = (double) (own.evaluated() - evaluatedBefore) / Math.max(1, spent);
        spent = 0;
        progress = 0;
        evaluatedBefore = own.evaluated();
        own.begin(start.plan(), rounds++ == 0 ? 0 : heat, speed * budget(turn));
    }

    /** The annealing's own time until the round is due. A slice is kept back, in which its plan can be taken. */
    private double budget(Turn turn) {
        return turn.share() * (dueAt - (double) turn.clock().now()) - WorkClock.SLICE;
    }

    /** Spreads what is left of the round over what is left of its time, since the share may have changed. */
    private boolean cool(Turn turn, long slice, LongSupplier work, Annealing own) {
        WorkClock clock = turn.clock();
        BooleanSupplier isOver = clock.until(work);
        long start = clock.now();
        double before = progress;
        double budget = Math.max((double) slice / 2, budget(turn));
        for (boolean over = false; !over && progress < 1; ) {
            own.advance(progress);
            over = isOver.getAsBoolean();
            double byMoves = rounds == 1 ? (double) own.evaluated() / FIRST_MOVES / slots.movable.length : 0;
            double byTime = before + (1 - before) * (double) (clock.now() - start) / budget;
            progress = !own.isUnderWay() ? before : own.isFinished() ? 1 : Math.max(byMoves, byTime);
        }
        spent += (double) (clock.now() - start);
        return true;
    }

    /** The application's score is the authority: each constraint that adds something else there is demoted. */
    private void check(CostModel costs, Annealing own, Map<String, double[]> theirs) {
        Map<String, double[]> totals = costs.borrow(() -> {
            IntStream.range(0, slots.entityCount()).forEach(entity -> costs.copy(entity, own.best()));
            return costs.accounts.totalsByRule();
        });
        totals.forEach((name, ours) -> {
            double[] right = theirs.getOrDefault(name, new double[ours.length]);
            if (IntStream.range(0, ours.length)
                            .anyMatch(
                                    l -> Math.abs(ours[l] - right[l]) > Annealing.EPSILON + 1e-12 * Math.abs(right[l]))
                    && !costs.accounts.doubt(name)) {
                demote(
                        name,
                        "It adds " + Arrays.toString(right) + " to the score, and " + Arrays.toString(ours)
                                + " as it was read.");
            }
        });
    }

    @Override
    public TimeAllocator.Role role(double remaining) {
        return TimeAllocator.Role.HEURISTIC;
    }

    @Override
    public boolean hasResult() {
        return hasResult;
    }
}
