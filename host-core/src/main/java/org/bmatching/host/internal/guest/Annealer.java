package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.anneal.Scout;
import org.bmatching.host.internal.costs.Checks;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.costs.Guesses;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.eval.RuleFailure;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.time.WorkClock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One thread's model of the costs, with the annealing or a scout on it. It reads the model again whenever a guess turns out wrong. */
final class Annealer {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching.model");

    /** The first round takes no loss, and ends after at most this many moves for each slot. */
    private static final int FIRST_MOVES = 100;

    /** While the evaluators' guesses hold, they are checked once the search has done this many times the work of a check. */
    private static final int WORK_PER_CHECK = 100;

    private static final long IDLE_NANOS = 50_000;

    final CostReader reader;

    /** How far its round is, from 0 to 1. It is 1 between rounds. */
    double progress = 1;

    private final WorkingPlan working;
    private long seed;
    private @Nullable CostModel model;
    private @Nullable Annealing annealing;
    private boolean isDescent;
    private @Nullable Scout scout;
    private long nextCheck;
    private int checksPassed;

    Annealer(WorkingPlan working, List<Rule> rules, Guesses guesses, long seed) {
        this.working = working;
        this.seed = seed;
        reader = new CostReader(working, rules, guesses);
    }

    boolean isReady() {
        return annealing != null;
    }

    CostModel model() {
        return requireNonNull(model);
    }

    Annealing annealing() {
        return requireNonNull(annealing);
    }

    /** Whether it has a best plan with known totals. */
    boolean hasBest() {
        return annealing != null && annealing.isUnderWay() && annealing.bestTotals()[0] > Double.NEGATIVE_INFINITY;
    }

    /** Reads for what is left of the slice. */
    void read(WorkClock clock) {
        read(clock.until(reader::work));
    }

    void read(BooleanSupplier isOver) {
        model = reader.advance(isOver);
        if (model != null) {
            model.isRefereed = !model.isWhole();
            annealing = new Annealing(model, seed++);
            scout = null;
            nextCheck = 0;
            LOGGER.debug("{}", reader.readings());
        }
    }

    /** Begins a round. Without heat it is a short descent. */
    void begin(int[] plan, double heat, double expectedMoves, double[] proven) {
        annealing().begin(plan, heat, expectedMoves, proven);
        isDescent = heat == 0;
        progress = 0;
    }

    /** Anneals for the slice, and spreads what is left of the round over a budget of nanoseconds. */
    void cool(WorkClock clock, double budget) {
        CostModel costs = model();
        Annealing own = annealing();
        attempt(() -> {
            BooleanSupplier isOver = clock.until(() -> costs.work() + WorkingPlan.WORK_PER_CHANGE * working.scored);
            long start = clock.now();
            double before = progress;
            for (boolean over = false; !over && progress < 1; ) {
                own.advance(progress);
                over = isOver.getAsBoolean();
                double byMoves = isDescent ? (double) own.evaluated() / FIRST_MOVES / costs.slots.movable.length : 0;
                double byTime = before + (1 - before) * (double) (clock.now() - start) / budget;
                progress = !own.isUnderWay() ? before : own.isFinished() ? 1 : Math.max(byMoves, byTime);
            }
            checkGuesses(costs);
        });
    }

    Scout scout() {
        scout = scout == null ? new Scout(model(), seed++) : scout;
        return scout;
    }

    /** Tries moves for another annealer until that is done with its slice. */
    void scoutUntil(BooleanSupplier isOver) {
        Scout own = scout();
        attempt(() -> {
            while (!isOver.getAsBoolean()) {
                if (!own.advance()) {
                    LockSupport.parkNanos(IDLE_NANOS);
                }
            }
            checkGuesses(model());
        });
    }

    /** Checks come ever more rarely while they pass, since the search soon finds a cost that a table lacks. */
    private void checkGuesses(CostModel costs) {
        long before = costs.work();
        if (before >= nextCheck) {
            checksPassed = Checks.ofGuesses(costs) ? checksPassed + 1 : 0;
            nextCheck = costs.work()
                    + (costs.work() - before) * Math.min(WORK_PER_CHECK, (long) checksPassed * checksPassed);
        }
    }

    /** Looks for the reason why the application scores the best plan otherwise. If no guess is to blame, {@code otherwise} runs at that plan. */
    void rescore(Points score, Runnable otherwise) {
        CostModel costs = model();
        attempt(() -> annealing().rescore(() -> {
            Checks.ofGuesses(costs);
            if (Annealing.compare(costs.totals(), score.toDoubles()) != 0) {
                otherwise.run();
            }
        }));
    }

    private void attempt(Runnable work) {
        try {
            model().borrow(() -> {
                work.run();
                return true;
            });
        } catch (RuleFailure | Misfit e) {
            reader.retry(e);
            model = null;
            annealing = null;
            progress = 1;
        }
    }
}
