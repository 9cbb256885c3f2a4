package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.bmatching.api.ConstraintReading;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.costs.Checks;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.costs.Guesses;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.eval.RuleFailure;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.time.TimeAllocator;
import org.bmatching.host.internal.time.WorkClock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Anneals on the costs in rounds, each of which ends with an epoch of the {@link TimeAllocator}. */
final class CostSearch implements SearchArm {
    /** The tables of pairs may take this much work, and no more than the second number's part of the time that is left. */
    static final long MAX_PAIR_WORK = 400_000_000;

    private static final double PAIR_PART = 1.0 / 16;

    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching.model");

    /** The first round takes no loss, and ends after at most this many moves for each slot. */
    private static final int FIRST_MOVES = 100;

    /** A round that has gained nothing makes the next one start cooler, down to this share of the way from cold to hot. The first two are too short to tell. */
    private static final double COOLER = 0.7;

    private static final double LEAST_HEAT = 0.3;

    /** While the evaluators' guesses hold, they are checked once the search has done this many times the work of a check. */
    private static final int WORK_PER_CHECK = 100;

    private final SharedPlan shared;
    private final List<Rule> rules;
    private final Consumer<List<ConstraintReading>> listener;
    private final long seed;
    private final Slots slots;
    private @Nullable CostReader reader;
    private @Nullable CostModel model;
    private @Nullable Annealing annealing;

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
    private long nextCheck;
    private int checksPassed;
    private double @Nullable [] lastOffered;

    /** The listener hears what has become of each constraint. */
    CostSearch(SharedPlan shared, List<Rule> rules, Consumer<List<ConstraintReading>> listener, long seed) {
        this.shared = shared;
        this.rules = rules;
        this.listener = listener;
        this.seed = seed;
        slots = shared.slots;
    }

    @Override
    public @Nullable Offer run(Turn turn) {
        hasResult = false;
        CostReader own = reader != null
                ? reader
                : new CostReader(shared.working, rules, Guesses.forSearch((long)
                        Math.min(MAX_PAIR_WORK, PAIR_PART * turn.remaining() / WorkClock.NANOS_PER_WORK)));
        reader = own;
        if (annealing == null || model == null) {
            read(own, turn.clock());
            return null;
        }
        try {
            return search(turn, model, annealing);
        } catch (RuleFailure | Misfit e) {
            own.retry(e);
            model = null;
            annealing = null;
            return null;
        }
    }

    private void read(CostReader own, WorkClock clock) {
        model = own.advance(clock.until(own::work));
        listener.accept(own.readings());
        if (model != null) {
            model.isRefereed = !model.isWhole();
            annealing = new Annealing(model, seed + rounds);
            evaluatedBefore = 0;
            nextCheck = 0;
            progress = 1;
            LOGGER.debug("{}", own.readings());
        }
    }

    private @Nullable Offer search(Turn turn, CostModel costs, Annealing own) {
        if (progress >= 1) {
            beginRound(turn, own);
        }
        // Telling the score director of a plan and taking it back costs as much as many moves.
        long slice = costs.isRefereed ? 4 * WorkClock.SLICE : WorkClock.SLICE;
        turn.clock().startSlice(slice);
        costs.borrow(() -> {
            cool(turn, slice, () -> costs.work() + WorkingPlan.WORK_PER_CHANGE * shared.working.scored, own);
            return checkGuesses(costs);
        });
        boolean isNew = own.isUnderWay()
                && Annealing.compare(own.bestTotals(), turn.scores().best().toDoubles()) > 0;
        gained |= isNew;
        if (progress >= 1) {
            LOGGER.debug(
                    "Round {} weighed {} moves in {} ms.",
                    rounds,
                    own.evaluated() - evaluatedBefore,
                    Math.round(spent / 1e6));
            hasResult = rounds > 1;
        }
        boolean isDue =
                progress >= 1 || (turn.clock().now() >= nextOffer && !Arrays.equals(own.bestTotals(), lastOffered));
        return isNew && isDue ? offer(turn, costs, own) : null;
    }

    /** Checks come ever more rarely while they pass, since the search soon finds a cost that a table lacks. */
    private boolean checkGuesses(CostModel costs) {
        long before = costs.work();
        if (before >= nextCheck) {
            checksPassed = Checks.ofGuesses(costs) ? checksPassed + 1 : 0;
            nextCheck = costs.work()
                    + (costs.work() - before) * Math.min(WORK_PER_CHECK, (long) checksPassed * checksPassed);
        }
        return true;
    }

    /** The application's score is the authority. With a referee the totals are that score, and a misread constraint only costs moves. */
    private @Nullable Offer offer(Turn turn, CostModel costs, Annealing own) {
        long start = turn.clock().now();
        List<Points> differing = new ArrayList<>();
        Offer offer = shared.offer(own.best(), requireNonNull(from), turn, score -> {
            if (!costs.isRefereed && Annealing.compare(own.bestTotals(), score.toDoubles()) != 0) {
                differing.add(score);
            }
        });
        differing.forEach(score -> costs.borrow(() -> {
            own.rescore(() -> {
                Checks.ofGuesses(costs);
                if (Annealing.compare(costs.totals(), score.toDoubles()) != 0) {
                    costs.working.score();
                    Checks.ofReadings(costs, slots.host.totalsByConstraint());
                }
            });
            return true;
        }));
        lastOffered = own.bestTotals().clone();
        from = offer == null ? from : offer.score();
        nextOffer = SharedPlan.nextOffer(turn, start);
        return offer;
    }

    private void beginRound(Turn turn, Annealing own) {
        SharedPlan.Start start = shared.start(turn.scores().present());
        if (Annealing.compare(own.bestTotals(), start.score().toDoubles()) > 0 && !slots.isRestricted()) {
            shared.adopt(start.plan(), own.best());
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
    private void cool(Turn turn, long slice, LongSupplier work, Annealing own) {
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
