package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bmatching.api.ConstraintReading;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.costs.Checks;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.Guesses;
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

    /** A round that has gained nothing makes the next one start cooler, down to this share of the way from cold to hot. The first two are too short to tell. */
    private static final double COOLER = 0.7;

    private static final double LEAST_HEAT = 0.3;

    /** Beyond this point a round is about to have plans of its own. */
    private static final double LAST_POLISH = 0.85;

    private final SharedPlan shared;
    private final List<Rule> rules;
    private final Consumer<List<ConstraintReading>> listener;
    private long seed;
    private final Replicas replicas;
    private @Nullable LiveModel live;

    /** They are there while the model is ready. */
    private @Nullable Round round;

    private @Nullable Polish polish;

    private int rounds;
    private double heat = 1;
    private boolean gained;

    /** When the round is to be over, and the best score that it has reached or begun from. */
    private double dueAt;

    private @Nullable Points from;
    private boolean hasResult;
    private boolean isNearlyLinear;
    private double[] proven = {};
    private double spent;
    private long evaluatedBefore;
    private long nextOffer;
    private double @Nullable [] lastOffered;

    /** The listener hears what has become of each constraint. */
    CostSearch(SharedPlan shared, List<Rule> rules, Consumer<List<ConstraintReading>> listener, SolveOptions options) {
        this.shared = shared;
        this.rules = rules;
        this.listener = listener;
        seed = options.seed();
        replicas = new Replicas(shared, rules, options);
    }

    @Override
    public @Nullable Offer run(Turn turn) {
        hasResult = false;
        LiveModel costs = live != null ? live : new LiveModel(shared.working, rules, guesses(turn));
        live = costs;
        if (!costs.isReady()) {
            round = costs.read(turn.clock().until(costs.reader::work)) ? new Round(costs.model(), seed++) : null;
            polish = round == null ? null : new Polish(costs.model(), seed++);
            listener.accept(costs.reader.readings());
            evaluatedBefore = 0;
            return null;
        }
        Round own = requireNonNull(round);
        if (!requireNonNull(polish).round.isOver()) {
            return polish(turn, costs, polish);
        } else if (own.isOver() && rounds > 1 && replicas.prepare(turn, costs.model(), () -> guesses(turn))) {
            // The first plans come sooner without the copies.
            return null;
        } else if (own.isOver()) {
            beginRound(turn, own);
        }
        return search(turn, costs, own);
    }

    private static Guesses guesses(Turn turn) {
        return Guesses.forSearch(
                (long) Math.min(MAX_PAIR_WORK, PAIR_PART * turn.remaining() / WorkClock.NANOS_PER_WORK));
    }

    private @Nullable Offer search(Turn turn, LiveModel costs, Round own) {
        WorkClock clock = turn.clock();
        CostModel model = costs.model();
        long start = clock.now();
        double budget = budget(turn);
        BooleanSupplier isOver = sliceOn(model, clock);
        replicas.scoutFor(own.annealing, () -> costs.search(() -> own.cool(clock, isOver, budget)));
        double slice = (double) (clock.now() - start);
        spent += slice;
        if (!costs.isReady() || !own.hasBest()) {
            return null;
        }
        double[] totals = own.annealing.bestTotals();
        boolean isNew = own.beats(turn.scores().best());
        gained |= isNew;
        if (own.isOver()) {
            LOGGER.debug(
                    "Round {} weighed {} moves in {} ms.",
                    rounds,
                    own.annealing.evaluated() - evaluatedBefore,
                    Math.round(spent / 1e6));
            hasResult = rounds > 1;
            isNearlyLinear = model.isWhole() && model.isNearlyLinear();
        } else if (requireNonNull(polish).isDueAfter(slice, isNew, spent + budget) && own.progress < LAST_POLISH) {
            polish.begin(own.annealing, shared.start(turn.scores().present()).plan(), speedOf(own), proven);
        }
        boolean isDue = own.isOver() || (clock.now() >= nextOffer && !Arrays.equals(totals, lastOffered));
        return isNew && isDue ? offer(turn, costs, own.annealing) : null;
    }

    private @Nullable Offer polish(Turn turn, LiveModel costs, Polish own) {
        BooleanSupplier isOver = sliceOn(costs.model(), turn.clock());
        costs.search(() -> own.advance(turn.clock(), isOver));
        boolean isNew = costs.isReady()
                && own.round.isOver()
                && own.round.beats(turn.scores().best());
        return isNew ? offer(turn, costs, own.round.annealing) : null;
    }

    private BooleanSupplier sliceOn(CostModel model, WorkClock clock) {
        return clock.until(() -> model.work() + WorkingPlan.WORK_PER_CHANGE * shared.working.scored);
    }

    /** The moves that the last or present round has weighed in a nanosecond. */
    private double speedOf(Round own) {
        return (double) (own.annealing.evaluated() - evaluatedBefore) / Math.max(1, spent);
    }

    /** The application's score is the authority. With a referee the totals are that score, and a misread constraint only costs moves. */
    private @Nullable Offer offer(Turn turn, LiveModel costs, Annealing own) {
        long start = turn.clock().now();
        CostModel model = costs.model();
        double[] totals = own.bestTotals();
        List<Points> differing = new ArrayList<>();
        Offer offer = shared.offer(own.best(), requireNonNull(from), turn, score -> {
            if (!model.isRefereed && Annealing.compare(totals, score.toDoubles()) != 0) {
                differing.add(score);
            }
        });
        for (Points score : differing) {
            costs.attempt(() -> own.rescore(() -> {
                if (!costs.agrees(score)) {
                    shared.working.score();
                    Checks.ofReadings(model, shared.slots.host.totalsByConstraint());
                }
            }));
        }
        lastOffered = totals.clone();
        from = offer == null ? from : offer.score();
        nextOffer = SharedPlan.nextOffer(turn, start);
        return offer;
    }

    private void beginRound(Turn turn, Round own) {
        SharedPlan.Start start = shared.start(turn.scores().present());
        if (own.beats(start.score()) && !shared.slots.isRestricted()) {
            shared.adopt(start.plan(), own.annealing.best());
        }
        from = turn.scores().best();
        heat = rounds > 2 && !gained ? Math.max(LEAST_HEAT, heat * COOLER) : heat;
        gained = false;
        dueAt = turn.dueAt();
        double moves = speedOf(own) * budget(turn);
        spent = 0;
        evaluatedBefore = own.annealing.evaluated();
        own.begin(start.plan(), rounds++ == 0 ? 0 : heat, moves, proven);
    }

    /** The annealing's own time until the round is due. A slice is kept back, in which its plan can be taken. */
    private double budget(Turn turn) {
        return turn.share() * (dueAt - (double) turn.clock().now()) - WorkClock.SLICE;
    }

    /** Hears of the bound, so that the levels at which the best plan has reached it get no more time. */
    void bounded(List<BigDecimal> bound, Points best) {
        proven = IntStream.range(0, bound.size())
                .takeWhile(level -> bound.get(level).compareTo(best.exactLevel(level)) == 0)
                .mapToDouble(best::level)
                .toArray();
    }

    /** Whether the engine would see most of what the present plan costs. It is false until the first descent is over. */
    boolean isNearlyLinear() {
        return isNearlyLinear;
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
