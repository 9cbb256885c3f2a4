package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.anneal.Scout;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.Guesses;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.replica.CommonState;
import org.bmatching.host.internal.replica.DeepCopy;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.time.WorkClock;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.search.Dice;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The other threads, each with a scout on a deep copy of the solution. They work for the annealing of the solver's thread, while it does its slice.
 * What they find depends on timing, so they need the machine's clock. Whatever goes wrong with a copy leaves the solver's thread to search alone.
 */
final class Replicas {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching");

    private static final long IDLE_NANOS = 50_000;

    private final SharedPlan shared;
    private final List<Rule> rules;
    private final long seed;
    private final Workers workers;
    private final HeapBudget.Lease heap;
    private final List<Copy> copies = new ArrayList<>();

    /** The score of the plan that the first copy was made of. */
    private @Nullable Points copiedScore;

    /** It is watched while the first copy is on trial, on the solver's thread. */
    private @Nullable CommonState common;

    private boolean isOff;

    /** One thread's model, and the scout on it while it is ready. */
    private static final class Copy {
        final LiveModel live;

        @Nullable
        Scout scout;

        private long seed;

        Copy(LiveModel live, long seed) {
            this.live = live;
            this.seed = seed;
        }

        void read(BooleanSupplier isOver) {
            scout = live.read(isOver) ? new Scout(live.model(), seed++) : null;
        }

        void work(BooleanSupplier isOver) {
            if (!live.isReady()) {
                read(isOver);
                return;
            }
            live.search(() -> {
                while (!isOver.getAsBoolean()) {
                    if (!requireNonNull(scout).advance()) {
                        LockSupport.parkNanos(IDLE_NANOS);
                    }
                }
            });
        }
    }

    Replicas(SharedPlan shared, List<Rule> rules, SolveOptions options) {
        this.shared = shared;
        this.rules = rules;
        seed = options.seed();
        workers = new Workers(options.threads());
        heap = shared.slots.host.heap().part();
        isOff = options.threads() == 1;
    }

    /** Spends the slice on making copies, unless that is done, and says whether it did. */
    boolean prepare(SearchArm.Turn turn, CostModel original, Supplier<Guesses> guesses) {
        if (isOff || !turn.clock().isReal() || (common == null && copies.size() == workers.count() - 1)) {
            return false;
        }
        guard(() -> {
            if (!original.isWhole() || shared.slots.isRestricted()) {
                throw new Unreadable("A constraint was not read, or the selectors hold rules of their own.");
            } else if (common == null) {
                copy(turn, guesses.get());
            } else {
                tryOut(copies.get(0), common, turn.clock());
            }
        });
        return true;
    }

    private void copy(SearchArm.Turn turn, Guesses guesses) {
        Host host = shared.slots.host;
        DeepCopy copy = new DeepCopy(heap.part());
        Object solution = copy.of(host.solution());
        Runnable start = () -> copies.add(new Copy(
                new LiveModel(
                        new WorkingPlan(new Slots(shared.slots, host.replica(solution, heap.part()), copy::of)),
                        rules,
                        guesses),
                HashCommon.mix(seed + copies.size() + 1)));
        if (copies.isEmpty()) {
            copiedScore = turn.scores().present();
            common = new CommonState(
                    copy, rules.stream().flatMap(Rule::functions).toList(), solution.getClass());
            watch(common, look -> start.run());
        } else {
            start.run();
        }
    }

    /** A setter that keeps a total takes it back with the plan, so the last look is at a plan in which all has moved. */
    private void tryOut(Copy first, CommonState state, WorkClock clock) {
        watch(state, look -> first.read(clock.until(first.live.reader::work)));
        if (first.live.isReady()) {
            watch(state, look -> compare(first.live));
        }
        if (!first.live.isReady()) {
            return;
        }
        CostModel model = first.live.model();
        Dice dice = new Dice(seed);
        watch(
                state,
                look -> model.borrow(() -> {
                    Arrays.stream(model.slots.movable)
                            .forEach(slot -> model.working.write(slot, dice.below(model.slots.size(slot))));
                    look.run();
                    return true;
                }));
        common = null;
    }

    /** Runs an action on a copy, which is given a way to look at the common state in between. */
    private void watch(CommonState state, Consumer<Runnable> action) {
        long before = state.fingerprint();
        boolean[] isChanged = {false};
        Runnable look = () -> isChanged[0] |= state.fingerprint() != before;
        try {
            action.accept(look);
        } finally {
            look.run();
            if (isChanged[0]) {
                // A listener may have put the copy's objects where the solver's own were.
                shared.slots.host.reset();
            }
        }
        if (isChanged[0]) {
            throw new Unreadable(
                    "A setter, listener or constraint writes to a static field, or to other state that threads would share.");
        }
    }

    /** Runs an annealing's slice, and has the others work for as long. */
    void scoutFor(Annealing annealing, Runnable slice) {
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        AtomicBoolean isOver = new AtomicBoolean();
        annealing.lead(copies.stream()
                .filter(copy -> copy.live.isReady())
                .map(copy -> requireNonNull(copy.scout))
                .toList());
        workers.run(1 + copies.size(), part -> {
            if (part == 0) {
                try {
                    slice.run();
                } finally {
                    isOver.set(true);
                }
                return;
            }
            try {
                copies.get(part - 1).work(isOver::get);
            } catch (RuntimeException | AssertionError | StackOverflowError e) {
                failure.set(e);
            }
        });
        Optional.ofNullable(failure.get()).ifPresent(this::giveUp);
    }

    /** A wrong guess is mended, and is no fault of the copy. */
    private void compare(LiveModel live) {
        live.attempt(() -> {
            if (!live.agrees(requireNonNull(copiedScore))) {
                throw new Unreadable("A copy of the solution has another score than the original.");
            }
        });
    }

    private void guard(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
            giveUp(e);
        }
    }

    private void giveUp(Throwable reason) {
        LOGGER.warn(
                "bmatching anneals on one thread. {}",
                reason instanceof Unreadable ? reason.getMessage() : "A copy of the solution failed: " + reason);
        isOff = true;
        common = null;
        copies.clear();
        heap.release();
    }
}
