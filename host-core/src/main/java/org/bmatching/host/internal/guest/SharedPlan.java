package org.bmatching.host.internal.guest;

import java.util.Arrays;
import java.util.function.Consumer;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.Reach;
import org.jspecify.annotations.Nullable;

/** The best plan that the searches on the slots have offered in one phase, and the way by which they offer the next. */
final class SharedPlan {
    /** A search that goes on offers its next plan once this many times the cost of its last offer has passed. */
    private static final int WORK_PER_OFFER = 25;

    /** The plans and lists that the searches keep for a variable of an entity. */
    private static final int BYTES_PER_SLOT = 200;

    final Slots slots;
    final WorkingPlan working;

    private int @Nullable [] plan;
    private @Nullable Points score;

    /** A plan to search from, which the caller may change. */
    @SuppressWarnings("ArrayRecordComponent")
    record Start(int[] plan, Points score) {}

    /** @throws Unreadable if there is nothing to search on */
    SharedPlan(Host host, Reach reach) {
        slots = new Slots(host, reach);
        Unreadable.require(host.heap(), (long) BYTES_PER_SLOT * slots.entityOf.length);
        if (slots.movable.length == 0) {
            throw new Unreadable(restriction(slots));
        }
        working = new WorkingPlan(slots);
    }

    static String restriction(Slots slots) {
        return slots.reach.equals(Reach.ANY) || SelectorRules.isFree(slots.host, slots.reach)
                ? "A variable is continuous, or has too many values for the memory that is free."
                : "The selectors have filters or no plain change move, so they may hold rules that the score does not."
                        + " Maybe set anyChange if the score holds every rule.";
    }

    /** When to offer again, after an offer that began at {@code start}. It is well before the phase could end. */
    static long nextOffer(SearchArm.Turn turn, long start) {
        return start + (long) Math.min((double) WORK_PER_OFFER * (turn.clock().now() - start), turn.remaining() / 4);
    }

    /** The best plan that was offered, if it beats the working solution, and else that. */
    Start start(Points present) {
        int[] start = working.read();
        if (plan == null || score == null || !score.beats(present)) {
            return new Start(start, present);
        }
        adopt(start, plan);
        return new Start(start, score);
    }

    /** Leaves the slots that only the application may change as they are. */
    void adopt(int[] start, int[] other) {
        Arrays.stream(slots.movable).forEach(slot -> start[slot] = other[slot]);
    }

    /** Has the application score a plan, and returns it if that is a new best one. {@code check} sees it written. */
    SearchArm.@Nullable Offer offer(int[] own, Points from, SearchArm.Turn turn, Consumer<Points> check) {
        long before = working.scored;
        SearchArm.Offer offer = reach(own, from, check);
        turn.clock().charge(own.length + 4 * WorkingPlan.WORK_PER_CHANGE * (working.scored - before));
        if (score == null || offer.score().beats(score)) {
            plan = own.clone();
            score = offer.score();
        }
        return offer.score().beats(turn.scores().best()) ? offer : null;
    }

    /** The best plan that was offered, as changes from where the solver is now, if it still is a new best one. */
    SearchArm.@Nullable Offer offerAgain(Points best) {
        SearchArm.Offer offer = plan == null ? null : reach(plan, best, any -> {});
        return offer != null && offer.score().beats(best) ? offer : null;
    }

    private SearchArm.Offer reach(int[] own, Points from, Consumer<Points> check) {
        return working.borrow(() -> {
            SearchArm.Offer reached = new SearchArm.Offer(working.reach(own), working.score(), from);
            if (working.holds(own)) {
                check.accept(reached.score());
            }
            return reached;
        });
    }
}
