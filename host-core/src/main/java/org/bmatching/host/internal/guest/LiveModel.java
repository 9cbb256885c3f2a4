package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.costs.Checks;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.costs.Guesses;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.eval.RuleFailure;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.Points;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One thread's model of the costs. It is read again whenever a guess turns out wrong. */
final class LiveModel {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching.model");

    /** While the evaluators' guesses hold, they are checked once the search has done this many times the work of a check. */
    private static final int WORK_PER_CHECK = 100;

    final CostReader reader;

    private @Nullable CostModel model;
    private long nextCheck;
    private int checksPassed;

    LiveModel(WorkingPlan working, List<Rule> rules, Guesses guesses) {
        reader = new CostReader(working, rules, guesses);
    }

    boolean isReady() {
        return model != null;
    }

    CostModel model() {
        return requireNonNull(model);
    }

    /** Reads until told to stop, and says whether it is ready. */
    boolean read(BooleanSupplier isOver) {
        model = reader.advance(isOver);
        if (model != null) {
            model.isRefereed = !model.isWhole();
            nextCheck = 0;
            LOGGER.debug("{}", reader.readings());
        }
        return isReady();
    }

    /** Runs a search, and checks the guesses: ever more rarely while they pass, since a search soon finds a cost that a table lacks. */
    void search(Runnable search) {
        CostModel costs = model();
        attempt(() -> {
            search.run();
            long before = costs.work();
            if (before >= nextCheck) {
                checksPassed = Checks.ofGuesses(costs) ? checksPassed + 1 : 0;
                nextCheck = costs.work()
                        + (costs.work() - before) * Math.min(WORK_PER_CHECK, (long) checksPassed * checksPassed);
            }
        });
    }

    /** Says whether the model's plan has this score, once the guesses are mended. Call it within an {@link #attempt}. */
    boolean agrees(Points score) {
        Checks.ofGuesses(model());
        return Annealing.compare(model().totals(), score.toDoubles()) == 0;
    }

    /** Gives the working objects the model's plan for some work. If that shows the model to be wrong, it is not ready afterwards. */
    void attempt(Runnable work) {
        try {
            model().borrow(() -> {
                work.run();
                return true;
            });
        } catch (RuleFailure | Misfit e) {
            reader.retry(e);
            model = null;
        }
    }
}
