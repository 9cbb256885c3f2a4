package org.bmatching.host.internal.guest;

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
import org.bmatching.host.internal.costs.Slots;
import org.bmatching.host.internal.costs.WorkingPlan;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Anneals on the costs in rounds that grow, of which the last ends just before a time limit does. */
final class CostSearch implements Contender {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching.model");

    /** The first round takes no loss, and ends after this many moves for each slot, or after this long if it has gained. */
    private static final int FIRST_MOVES = 100;

    private static final double FIRST_NANOS = 1e8;

    private static final double MAX_FIRST_NANOS = 2e9;

    /** A round that has gained nothing makes the next one start cooler, down to this share of the way from cold to hot. The first two are too short to tell. */
    private static final double COOLER = 0.7;

    private static final double LEAST_HEAT = 0.3;

    /** Each later round is this many times as long as the one before. */
    private static final double GROWTH = 3;

    /** With more than this many moves for each slot, luck counts for more than length, and the last round is split. */
    private static final double AMPLE_MOVES = 30_000;

    private static final int MAX_LATE_ROUNDS = 3;

    /** The last round leaves this share of the remaining time for its plan to be taken. */
    private static final double RESERVE = 0.02;

    /** The pins that are kept may fill this much before the plugin has gained anything, and then a share of the heap. */
    private static final long FIRST_BYTES = 1 << 20;

    private static final long MAX_BYTES = 600L << 20;
    private static final int HEAP_SHARE = 6;

    /** All rows are made before a round if that takes less than the round or than this, and less than half of the time that is left. */
    private static final double FILL_NANOS = 2e9;

    /** Reading a graph takes about this much work for each option. */
    private static final int GRAPH_WORK = 1000;

    private final DerivedSearch search;
    private final long seed;
    private final Map<String, String> unread = new LinkedHashMap<>();
    private final Slots slots;
    private final long options;
    private @Nullable CostReader reader;
    private @Nullable CostModel model;
    private @Nullable Annealing annealing;

    /** It is there once the model has room for rows, with the time that it has had for the present round. */
    private @Nullable RowFiller filler;

    private double filled;
    private int rounds;

    /** The rounds that share the rest of a time limit, with the present one; 0 before those. */
    private int lateRounds;

    private double heat = 1;
    private boolean gained;
    private boolean midRound = true;

    /** The round's length and what it has had, in its own time, and when it must be over by the pace. */
    private double length;

    private double spent;
    private double startedAt;
    private double dueAt;
    private double progress = 1;
    private long evaluatedBefore;
    private long nextOffer;
    private double @Nullable [] lastOffered;

    CostSearch(DerivedSearch search, long seed) {
        this.search = search;
        this.seed = seed;
        slots = search.slots;
        options = slots.options();
    }

    @Override
    public @Nullable Offer run(Turn turn) {
        try {
            if (annealing == null || model == null) {
                read(turn.pace());
                return null;
            }
            return search(turn, model, annealing);
        } catch (RuleFailure e) {
            demote(e.rule.weighted.name(), String.valueOf(e.getMessage()));
            return null;
        }
    }

    private void read(Pace pace) {
        reader = reader == null ? new CostReader(search.working, search.rules, unread) : reader;
        model = reader.advance(pace.until(reader::work));
        search.session.summary.reading = CostReader.readings(search.rules, unread);
        if (model != null) {
            reader = null;
            filler = null;
            model.allow(FIRST_BYTES);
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
        reader = null;
        model = null;
        annealing = null;

        midRound = true;
    }

    private @Nullable Offer search(Turn turn, CostModel costs, Annealing own) {
        if (turn.hasLed() && filler == null) {
            costs.allow(Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE));
            flatten(costs);
        }
        RowFiller rows = filler;
        if (progress >= 1 && rows != null && costs.borrow(() -> fill(turn, costs, rows))) {
            midRound = true;
            return null;
        }
        if (progress >= 1) {
            beginRound(turn, own);
        }
        // Telling the score director of a plan and taking it back costs as much as many moves.
        turn.pace().startSlice(costs.isRefereed ? 4 * Pace.SLICE : Pace.SLICE);
        costs.borrow(() -> cool(turn, () -> costs.work() + WorkingPlan.WORK_PER_CHANGE * search.working.scored, own));
        if (costs.isStale()) {
            restart(costs, own);
            return null;
        }
        boolean isNew = own.isUnderWay()
                && Annealing.compare(own.bestTotals(), turn.scores().best().toDoubles()) > 0;
        gained |= isNew;
        progress = rounds == 1 && isNew && spent > FIRST_NANOS ? 1 : progress;
        midRound = progress < 1;
        if (!midRound) {
            LOGGER.debug(
                    "Round {} weighed {} moves in {} ms.",
                    rounds,
                    own.evaluated() - evaluatedBefore,
                    Math.round((filled + spent) / 1e6));
            filled = 0;
        }

        if (!isNew || (midRound && (turn.pace().now() < nextOffer || Arrays.equals(own.bestTotals(), lastOffered)))) {
            return null;
        }
        long start = turn.pace().now();
        lastOffered = own.bestTotals().clone();
        List<Map<String, double[]>> differing = new ArrayList<>();
        // With a referee the totals are the application's own, and a misread constraint only costs moves.
        Offer offer = search.offer(own.best(), turn, score -> {
            if (!costs.isRefereed && Annealing.compare(own.bestTotals(), score.toDoubles()) != 0) {
                differing.add(slots.host.totalsByConstraint());
            }
        });
        differing.forEach(theirs -> check(costs, own, theirs));
        nextOffer = DerivedSearch.nextOffer(turn.pace(), start);
        return offer;
    }

    /** Makes rows for a slice, and says whether it goes on. The first slices are ten times too slow to tell the rest by the clock. */
    private boolean fill(Turn turn, CostModel costs, RowFiller rows) {
        Pace pace = turn.pace();
        long start = pace.now();
        rows.advance(pace.until(costs::work));
        filled += (double) (pace.now() - start);
        double most = Math.min(Math.max(FILL_NANOS, GROWTH * spent), turn.fraction() * pace.remaining() / 2);
        return rows.workLeft() > 0 && filled + Pace.NANOS_PER_WORK * rows.workLeft() < most;
    }

    /** What the annealing holds for its best plan may rest on wrong totals. */
    private void restart(CostModel costs, Annealing own) {
        LOGGER.debug("A constraint does not fit the rows, which are made anew.");
        flatten(costs);
        annealing = new Annealing(costs, seed + rounds);
        evaluatedBefore -= own.evaluated();
        progress = 1;
        midRound = true;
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
        double remaining = (1 - RESERVE) * turn.pace().remaining();
        heat = rounds > 2 && !gained ? Math.max(LEAST_HEAT, heat * COOLER) : heat;
        gained = false;
        length = rounds == 0
                ? MAX_FIRST_NANOS
                : rounds == 1 ? GROWTH * FIRST_NANOS : Math.max(FIRST_NANOS, Math.min(length, spent) * GROWTH);
        double speed = (double) (own.evaluated() - evaluatedBefore) / Math.max(1, spent);
        boolean isLate = rounds > 1 && (lateRounds > 0 || remaining * turn.fraction() < (1 + 2 * GROWTH) * length);
        double expected = speed * (isLate ? remaining : length);
        if (isLate) {
            int affordable = (int) Math.min(MAX_LATE_ROUNDS, expected / slots.movable.length / AMPLE_MOVES);
            lateRounds = Math.max(1, lateRounds > 0 ? lateRounds - 1 : affordable);
        }
        remaining /= Math.max(1, lateRounds);
        length = isLate ? Math.max(Pace.SLICE, remaining) : length;
        spent = 0;
        progress = 0;
        evaluatedBefore = own.evaluated();
        startedAt = (double) turn.pace().now();
        dueAt = startedAt + Math.max(Pace.SLICE, remaining);
        own.begin(start.plan(), rounds++ == 0 ? 0 : heat, expected);
    }

    private boolean cool(Turn turn, LongSupplier work, Annealing own) {
        Pace pace = turn.pace();
        BooleanSupplier isOver = pace.until(work);
        long last = pace.now();
        for (boolean over = false; !over && progress < 1; ) {
            own.advance(progress);
            over = isOver.getAsBoolean();
            long now = pace.now();
            spent += (double) (now - last);
            last = now;
            double byMoves = rounds == 1 ? (double) own.evaluated() / FIRST_MOVES / slots.movable.length : 0;
            double byTime = Math.max(spent / length, ((double) now - startedAt) / (dueAt - startedAt));
            progress = !own.isUnderWay() ? Math.min(0.99, byTime) : own.isFinished() ? 1 : Math.max(byMoves, byTime);
        }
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
    public double claim(boolean hasLed) {
        return 1;
    }

    @Override
    public boolean isMidRound() {
        return midRound;
    }

    @Override
    public Promise promise() {
        if (!unread.isEmpty()) {
            return Promise.NONE;
        }
        return annealing == null || annealing.evaluated() < 2 * options ? Promise.UNTRIED : Promise.WHOLE_SCORE;
    }

    /** Whether it sees the whole score and is in its first three rounds, which are all that a short solve has. */
    boolean isStarting() {
        return promise() != Promise.NONE && (rounds < 3 || (rounds == 3 && midRound));
    }

    boolean isUntried() {
        return promise() == Promise.UNTRIED && (model == null || model.work() < GRAPH_WORK * options);
    }

    boolean ripples() {
        return model != null && model.ripples();
    }
}
