package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.bmatching.host.internal.search.BestScores;
import org.bmatching.host.internal.spi.HostMoves;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.time.Horizon;
import org.bmatching.host.internal.time.TimeAllocator;
import org.bmatching.host.internal.time.WorkClock;
import org.jspecify.annotations.Nullable;

/** The plugin's arms in one phase, and the turns that they take with the application's moves. */
final class Turns {
    /** What a turn counts as at least, where work is counted. */
    private static final long LEAST_TURN = WorkClock.SLICE / 4;

    /** Lending the working solution can cost a score from scratch. So a slice is this many times its overhead, up to as many least slices. */
    private static final int STRETCH = 10;

    final BestScores scores;

    private final WorkClock clock;
    private final Horizon horizon;
    private final TimeAllocator allocator;
    private final boolean repeatable;
    private final Map<TimeAllocator.Arm, Player> arms = new LinkedHashMap<>();
    private long lastLook;

    /** An arm with the overheads of its last two turns. One alone may have been that of an offer. */
    private static final class Player {
        final SearchArm arm;
        long overhead;
        long overheadBefore;

        Player(SearchArm arm) {
            this.arm = arm;
        }
    }

    /** A {@code repeatable} phase counts its work whatever the termination is. The window is that of a {@link Horizon}. */
    Turns(BestScores scores, boolean repeatable, double window, LongSupplier machine) {
        this.scores = scores;
        this.repeatable = repeatable;
        clock = new WorkClock(machine);
        horizon = new Horizon(machine, window);
        allocator = new TimeAllocator(clock, this::remaining, this::window);
    }

    private double remaining() {
        return clock.isReal() ? horizon.remaining() : Double.POSITIVE_INFINITY;
    }

    private double window() {
        return clock.isReal() ? horizon.window() : Double.POSITIVE_INFINITY;
    }

    void observe(HostMoves.@Nullable Gradient gradient) {
        if (gradient != null) {
            horizon.observe(gradient);
            if (horizon.goesByTime() && !repeatable) {
                clock.goReal();
            }
        }
    }

    boolean countsSteps() {
        return horizon.countsSteps();
    }

    /** Call once the first gradient is known. */
    void begin() {
        lastLook = clock.now();
        if (!clock.isReal()) {
            allocator.giveHeadStart();
        }
    }

    void add(SearchArm arm) {
        arms.put(allocator.add(), new Player(arm));
    }

    /** Asks each arm what it has to do. With {@code standsBack}, none gets a turn until the next call. */
    void review(boolean standsBack) {
        arms.forEach((seat, player) ->
                allocator.setRole(seat, standsBack ? TimeAllocator.Role.IDLE : player.arm.role(remaining())));
    }

    boolean isIdle() {
        return arms.values().stream().allMatch(player -> player.arm.role(remaining()) == TimeAllocator.Role.IDLE);
    }

    void applicationGained(Points from, Points to) {
        allocator.gained(allocator.application, from, to);
    }

    /** Counts the application's moves since the last call, and returns the arm whose turn it is, unless that is the application. */
    TimeAllocator.@Nullable Arm next(int moves, boolean alone) {
        allocator.setRole(allocator.application, alone ? TimeAllocator.Role.IDLE : TimeAllocator.Role.APPLICATION);
        clock.chargeMoves(moves);
        long now = clock.now();
        allocator.charge(allocator.application, now - lastLook);
        lastLook = now;
        TimeAllocator.Arm next = allocator.next();
        return next.equals(allocator.application) ? null : next;
    }

    /** Gives an arm a slice. */
    SearchArm.@Nullable Offer take(TimeAllocator.Arm seat, boolean alone) {
        Player player = requireNonNull(arms.get(seat));
        SearchArm arm = player.arm;
        double left = Math.min(remaining(), window());
        long overhead = Math.min(WorkClock.SLICE, Math.min(player.overhead, player.overheadBefore));
        clock.startSlice((long) Math.max(WorkClock.SLICE, Math.min(STRETCH * (double) overhead, left / STRETCH)));
        SearchArm.Offer offer =
                arm.run(new SearchArm.Turn(clock, scores, seat.share(), allocator.dueAt(), left, alone));
        player.overheadBefore = player.overhead;
        player.overhead = clock.overheadOf(clock.now() - lastLook);
        // A step may have room for only one turn, which an arm with tiny slices must not get every time.
        clock.charge(Math.max(0, LEAST_TURN - (clock.now() - lastLook)) / WorkClock.NANOS_PER_WORK);
        long now = clock.now();
        allocator.charge(seat, now - lastLook);
        lastLook = now;
        if (offer != null && offer.score().beats(scores.best())) {
            allocator.gained(seat, offer.from(), offer.score());
        } else if (arm.hasResult()) {
            allocator.concluded(seat);
        }
        return offer;
    }

    /** Lets go of all that the arms hold. */
    void clear() {
        review(true);
        arms.clear();
    }
}
