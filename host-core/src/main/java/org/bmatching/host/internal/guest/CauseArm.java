package org.bmatching.host.internal.guest;

import java.util.Optional;
import org.bmatching.host.internal.context.SolveContext;
import org.bmatching.host.internal.diagnose.Diagnoser;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.search.BestScores;
import org.bmatching.host.internal.time.TimeAllocator;
import org.jspecify.annotations.Nullable;

/** Looks for the reason while no plan is feasible, in the time for bounds. The closing line has what it finds. */
final class CauseArm implements SearchArm {
    /** The least that reading an option for this takes. */
    private static final double NANOS_PER_OPTION = 10_000;

    private final SolveContext context;
    private final Slots slots;
    private final BestScores scores;
    private @Nullable Diagnoser diagnoser;
    private boolean isFinished;

    CauseArm(SolveContext context, Slots slots, BestScores scores) {
        this.context = context;
        this.slots = slots;
        this.scores = scores;
        isFinished = slots.isRestricted() || slots.options() > Options.MAX_OPTIONS;
    }

    @Override
    public @Nullable Offer run(Turn turn) {
        Diagnoser own = diagnoser == null ? new Diagnoser(context.streams, slots) : diagnoser;
        diagnoser = own;
        if (own.read(turn.clock().until(own::work))) {
            context.summary.cause = own.firstCause().orElse(null);
            finish();
        }
        return null;
    }

    private void finish() {
        Optional.ofNullable(diagnoser).ifPresent(Diagnoser::release);
        diagnoser = null;
        isFinished = true;
    }

    @Override
    public TimeAllocator.Role role(double remaining) {
        if (scores.best().isFeasible(context.host.hardLevels())) {
            context.summary.cause = null;
            finish();
        }
        return isFinished
                        || (diagnoser == null
                                && !TimeAllocator.affords(
                                        TimeAllocator.Role.BOUND,
                                        NANOS_PER_OPTION * (double) slots.options(),
                                        remaining))
                ? TimeAllocator.Role.IDLE
                : TimeAllocator.Role.BOUND;
    }

    @Override
    public boolean hasResult() {
        return false;
    }
}
