package org.bmatching.host.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.spi.Borrowing;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Has the application score every option of every entity, each as one change from the same plan. A bound rests on the plugin's own
 * reading of the constraints, and is shown only once no such score contradicts that.
 */
final class Audit {
    private final Host host;
    private final Options options;
    private final int[] base;
    private final Reading reading;

    /** The next option to be scored, and its entity. */
    private int option;

    private int entity;
    private long scores;
    private @Nullable String difference;

    /** What a model says of a plan that changes. */
    interface Reading {
        /** Puts an option into the plan, or with -1 takes it out. */
        void count(int entity, int option, int times);

        /** How the application's score contradicts it; null if it does not. */
        @Nullable
        String contradiction(Points actual);
    }

    /** {@code base} has an option for each entity. The reading starts with none. */
    Audit(Host host, Options options, int[] base, Reading reading) {
        this.host = host;
        this.options = options;
        this.base = base;
        this.reading = reading;
        IntStream.range(0, base.length).forEach(any -> reading.count(any, base[any], 1));
    }

    /** Whether every option was scored, or a difference was found. */
    boolean isFinished() {
        return difference != null || (scores > 0 && entity == base.length);
    }

    @Nullable
    String difference() {
        return difference;
    }

    long work() {
        return WorkingPlan.WORK_PER_CHANGE * scores;
    }

    /** Goes on until told to stop, and leaves the working solution as it was. */
    void advance(BooleanSupplier stop) {
        List<Change> plan = IntStream.range(0, base.length)
                .mapToObj(any -> change(any, base[any]))
                .toList();
        List<Change> restore = plan.stream().map(Change::undo).toList();
        scores += plan.stream().filter(change -> !change.isDone()).count();
        difference = Borrowing.<@Nullable String>borrow(host, () -> scan(plan, stop), () -> restore);
    }

    private @Nullable String scan(List<Change> plan, BooleanSupplier stop) {
        String found = score(plan);
        List<Change> changes = new ArrayList<>();
        for (boolean isOver = false; found == null && entity < base.length && !isOver; isOver = stop.getAsBoolean()) {
            changes.add(change(entity, option));
            reading.count(entity, base[entity], -1);
            reading.count(entity, option, 1);
            found = score(changes);
            reading.count(entity, option, -1);
            reading.count(entity, base[entity], 1);
            if (found == null && options.isOutgrown(entity)) {
                found = "A value range changes with the plan.";
            }
            changes.clear();
            if (++option == options.first(entity + 1)) {
                changes.add(plan.get(entity++));
            }
        }
        return found;
    }

    private @Nullable String score(List<Change> changes) {
        Change.applyAll(changes, host);
        host.triggerListeners();
        scores++;
        Points actual = host.calculateScore();
        return actual.unassigned > 0 ? null : reading.contradiction(actual);
    }

    private Change change(int owner, int own) {
        return new Change(options.variables.get(owner), options.entities.get(owner), -1, options.value(owner, own));
    }

    /** Says what was found. */
    static String difference(Points actual, @Nullable Object expected) {
        return "A plan scores " + actual + " where the constraints as read "
                + (expected == null ? "forbid it" : "give " + expected) + ".";
    }

    /** Tells the application of a bound that was shown, and is false. */
    static void warnOfWithdrawal(Points bound, Points plan) {
        LoggerFactory.getLogger("org.bmatching")
                .warn(
                        "bmatching withdraws its bound of {}, since it has misjudged a plan that scores {}.",
                        bound,
                        plan);
    }
}
