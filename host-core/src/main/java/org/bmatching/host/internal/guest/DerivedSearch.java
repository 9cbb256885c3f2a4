package org.bmatching.host.internal.guest;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.proof.ModelSearch;
import org.bmatching.host.internal.proof.PooledBound;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.Reach;
import org.jspecify.annotations.Nullable;

/** What the searches on an application's constraint streams share during one phase. */
final class DerivedSearch {
    /** A search that goes on offers its next plan once this many times the cost of its last offer has passed. */
    private static final int WORK_PER_OFFER = 25;

    /** The plans and lists that the searches keep for a variable of an entity. */
    private static final int BYTES_PER_SLOT = 200;

    final Session session;
    final Slots slots;
    final List<Rule> rules;
    final WorkingPlan working;

    /** The best plan that any of them has offered, with its score. */
    private int @Nullable [] plan;

    private @Nullable Points score;

    private final CostSearch costs;
    private final LinearSearch linear;
    private final PooledBound pooled;

    /** Whether every constraint can only lower the score, by the solver's own weights. */
    private final boolean onlyPenalties;

    /** A plan to search from, which the caller may change. */
    @SuppressWarnings("ArrayRecordComponent")
    record Start(int[] plan, Points score) {}

    private DerivedSearch(Session session, Slots slots, List<Rule> rules, int threads, long seed) {
        this.session = session;
        this.slots = slots;
        this.rules = rules;
        working = new WorkingPlan(slots);
        costs = new CostSearch(this, seed);
        linear = new LinearSearch(
                this, SolveOptions.defaults().withThreads(threads).withSeed(seed));
        pooled = new PooledBound(slots, rules);
        onlyPenalties = rules.stream()
                .noneMatch(rule ->
                        IntStream.range(0, rule.weighted.weight().size()).anyMatch(rule::mayRaise));
    }

    /** Null if the plugin must step aside, which it then says. */
    static @Nullable DerivedSearch of(Session session, Reach reach, int threads, long seed) {
        List<Rule> rules = session.rulesToSearch();
        Slots slots = rules == null ? null : new Slots(session.host, reach);
        if (rules == null || slots == null) {
            session.summary.stepAside(String.valueOf(session.binder.streams.refusal), null);
            return null;
        }
        if (!session.host.heap().take((long) BYTES_PER_SLOT * slots.entityOf.length)) {
            session.summary.stepAside(Unreadable.NO_ROOM, null);
            return null;
        } else if (slots.movable.length == 0) {
            session.summary.stepAside(restriction(slots), null);
            return null;
        }
        return new DerivedSearch(session, slots, rules, threads, seed);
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

    /** A bound asks about every value, and the application may not expect those that its filters keep out. */
    List<SearchArm> arms() {
        return slots.isRestricted() ? List.of(costs) : List.of(costs, linear, new BoundSearch(linear, pooled));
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
        SearchArm.Offer offer = working.borrow(() -> {
            SearchArm.Offer reached = new SearchArm.Offer(working.reach(own), working.score(), from);
            if (working.holds(own)) {
                check.accept(reached.score());
            }
            return reached;
        });
        turn.clock().charge(own.length + 4 * WorkingPlan.WORK_PER_CHANGE * (working.scored - before));
        if (score == null || offer.score().beats(score)) {
            plan = own.clone();
            score = offer.score();
        }
        return offer.score().beats(turn.scores().best()) ? offer : null;
    }

    /** The best plan that was offered, as changes from where the solver is now, if it still is a new best one. */
    SearchArm.@Nullable Offer offerAgain(Points best) {
        if (plan == null) {
            return null;
        }
        int[] own = plan;
        SearchArm.Offer offer = working.borrow(() -> new SearchArm.Offer(working.reach(own), working.score(), best));
        return offer.score().beats(best) ? offer : null;
    }

    boolean isOptimal(Points best) {
        return isPerfect(best) || linear.isOptimal(best);
    }

    private boolean isPerfect(Points best) {
        return onlyPenalties && best.isZero();
    }

    ScoreBound describe(Points best) {
        return isPerfect(best)
                ? ModelSearch.bounded(best, best)
                : linear.isRefuted() ? linear.describe(best) : pooled.tighten(linear.describe(best), best);
    }
}
