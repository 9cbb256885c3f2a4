package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.proof.ModelSearch;
import org.bmatching.host.internal.relax.Derivation;
import org.bmatching.host.internal.relax.Draft;
import org.bmatching.host.internal.relax.Model;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.time.TimeAllocator;
import org.bmatching.host.internal.time.WorkClock;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.moves.Proposer;
import org.bmatching.internal.schedule.LevelSearch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the constraints that are weights and limits, and runs the engine on that graph. It is the strongest search where that
 * is the whole score. Elsewhere it gives the bound, and competes as a search while what it leaves out costs less than it may still gain.
 */
final class LinearSearch implements SearchArm {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching.model");

    /** A part of the score is not read for more options than this. */
    private static final long MAX_PART_OPTIONS = 500_000;

    /** While its code is cold, reading a graph and finding a plan in it take this long. With less time left, the annealing leads. */
    private static final double FIRST_PLAN_NANOS = 3e9;

    /** The least that a bound from a part of the score takes, from its reading to its audit. */
    private static final double NANOS_PER_OPTION = 30_000;

    private static final int MAX_SLICES = 4;

    private final Workspace workspace;
    private final SharedPlan search;
    private final SolveOptions options;
    private final Predicate<Points> isEvident;
    private final BooleanSupplier isNearlyLinear;
    final long size;
    private @Nullable Derivation derivation;
    private @Nullable ModelSearch model;

    /** Work that calls none of the application's code, and so can run aside while the solver looks at its termination. */
    private @Nullable CompletableFuture<Runnable> job;

    private @Nullable String refusal;
    private boolean looksWhole = true;
    private long spent;
    private boolean pending = true;
    private boolean isPromising;
    private long nextOffer;

    LinearSearch(
            Workspace workspace,
            SharedPlan search,
            SolveOptions options,
            Predicate<Points> isEvident,
            BooleanSupplier isNearlyLinear) {
        this.isNearlyLinear = isNearlyLinear;
        this.isEvident = isEvident;
        this.workspace = workspace;
        this.search = search;
        this.options = options;
        Slots slots = search.slots;
        size = slots.options();
        refusal = slots.isRestricted()
                ? SharedPlan.restriction(slots)
                : size > Options.MAX_OPTIONS ? "The entities have too many combinations of values to list." : null;
    }

    @Override
    public @Nullable Offer run(Turn turn) {
        long start = turn.clock().now();
        if (job == null && model == null) {
            read(turn);
        } else if (job == null && model != null && !model.isFinished()) {
            advance(turn, model);
        }
        if (job != null) {
            await(job, turn.clock());
        }
        spent += turn.clock().now() - start;
        Offer offer = job == null && model != null ? conclude(turn, model) : null;
        isPromising = model != null && model.isPromising(turn.scores().best());
        return offer;
    }

    private void read(Turn turn) {

        derivation = derivation == null
                ? workspace.binder.streams.derivation(search.slots, 0, Derivation.Purpose.SEARCH)
                : derivation;
        Derivation own = derivation;
        if (own == null) {
            refusal = workspace.binder.streams.refusal;
            return;
        }
        BooleanSupplier isOver = turn.clock().until(own::work);
        boolean wasClassified = own.isClassified();
        Draft draft = own.advance(() -> isOver.getAsBoolean() || own.isClassified() != wasClassified);

        looksWhole = own.looksWhole();

        if (!looksWhole && (size > MAX_PART_OPTIONS || own.obstacle() != null)) {
            refusal = Objects.requireNonNullElse(
                    own.obstacle(), "The entities have too many values for a bound on a part of the score.");
            own.release();
            derivation = null;
        } else if (draft != null) {
            PresolveOptions presolve = workspace.presolveOr(PresolveOptions.defaults());
            turn.clock().charge(10 * size);
            start(() -> {
                Model built = new Model(draft);
                return () -> bind(new ModelSearch(workspace.host, built, presolve, isEvident));
            });
        }
    }

    /** Whether the bound waits for a test of what the reading has inferred, or for the application's score of each option. */
    boolean needsTest() {
        return model != null && (derivation != null || model.needsAudit());
    }

    void test(WorkClock clock) {
        ModelSearch own = requireNonNull(model);
        Derivation reading = derivation;
        if (reading == null) {
            own.audit(clock.until(own::auditWork));
            return;
        }
        Boolean verdict = reading.confirm(clock.until(reading::work));
        if (verdict != null) {
            own.settle(verdict);
            derivation = null;
        }
    }

    private void bind(ModelSearch built) {
        model = built;
        derivation = built.isPending() ? derivation : null;
        LOGGER.debug(
                "bmatching found {} edges and {} vertices.",
                built.model.graph.edgeCount,
                built.model.graph.vertexCount);
    }

    private void advance(Turn turn, ModelSearch own) {
        boolean[] known =
                selection(own.model, search.start(turn.scores().present()).plan());
        long slice = Proposer.batchWork(own.model.graph);
        start(() -> {
            LevelSearch engine = own.search(known, options);
            if (own.model.graph.isFeasible(known)) {
                engine.learn(known);
            }
            int slices = 1;
            boolean gained = engine.advance(slice);
            // Scoring a plan costs several slices, which is wasted while each slice brings a better one.
            for (boolean gaining = gained; gaining && slices < MAX_SLICES; slices++) {
                gaining = engine.advance(slice);
            }
            long work = slices * slice;
            return () -> {
                turn.clock().charge(work);
                own.publish();
                pending |= gained;
            };
        });
    }

    private void start(Supplier<Runnable> work) {
        job = CompletableFuture.supplyAsync(work, task -> {
            Thread thread = new Thread(task, "bmatching-engine");
            thread.setDaemon(true);
            thread.start();
        });
    }

    /** Counted work must be waited for to its end, or the plan would depend on timing. */
    private void await(CompletableFuture<Runnable> running, WorkClock clock) {
        if (!clock.isReal()
                || running.handle((result, failure) -> true)
                        .completeOnTimeout(false, 4 * WorkClock.SLICE, TimeUnit.NANOSECONDS)
                        .join()) {
            job = null;
            Workers.await(running).run();
        }
    }

    private @Nullable Offer conclude(Turn turn, ModelSearch own) {
        boolean[] best = own.plan();
        if (best == null) {
            pending = false;
            return null;
        }

        if ((!pending && !own.isWhole()) || (turn.clock().now() < nextOffer && !isFinished())) {
            return null;
        }
        pending = false;
        long start = turn.clock().now();
        Offer offer = own.beats(turn.scores().best())
                ? search.offer(plan(own.model, best), turn.scores().best(), turn, own::check)
                : null;
        nextOffer = SharedPlan.nextOffer(turn, start);
        return offer;
    }

    private int[] plan(Model own, boolean[] selected) {
        Options working = own.options;
        Slots slots = search.slots;
        int[] plan = search.working.read();
        int[] chosen = own.optionsOf(selected);
        for (int entity = 0; entity < chosen.length; entity++) {
            slots.forEachValue(
                    slots.numberOf(working.entities.get(entity)),
                    chosen[entity] - working.first(entity),
                    (slot, value) -> plan[slot] = value);
        }
        return plan;
    }

    /** The edges of a plan. */
    private boolean[] selection(Model own, int[] plan) {
        Slots slots = search.slots;
        boolean[] selected = new boolean[own.graph.edgeCount];
        for (int entity = 0; entity < own.idle.length; entity++) {
            int place = slots.numberOf(own.options.entities.get(entity));
            long option = slots.optionOf(place, slot -> plan[slot]);
            int edge = own.edgeOf(entity, own.options.first(entity) + (int) option);
            if (edge >= 0) {
                selected[edge] = true;
            }
        }
        return selected;
    }

    private boolean isWhole() {
        return model == null ? looksWhole : model.isWhole();
    }

    private boolean isFinished() {
        return model != null && model.isFinished();
    }

    /** Whether the engine has the best plan of the whole score, as it was read. */
    boolean hasEnded() {
        return isFinished() && isWhole();
    }

    @Override
    public TimeAllocator.Role role(double remaining) {
        if (refusal != null || (job == null && isFinished() && !pending)) {
            return TimeAllocator.Role.IDLE;
        }
        boolean hasTime = hasResult() || (double) spent + remaining >= FIRST_PLAN_NANOS;
        if (isWhole()) {
            return hasTime ? TimeAllocator.Role.EXACT : TimeAllocator.Role.BOUND;
        }
        double needed = model == null && job == null ? NANOS_PER_OPTION * (double) size - (double) spent : 0;
        boolean competes = hasResult()
                ? isPromising
                : hasTime
                        && isNearlyLinear.getAsBoolean()
                        && TimeAllocator.affords(TimeAllocator.Role.AUDIT, needed, remaining);
        return competes
                ? TimeAllocator.Role.HEURISTIC
                : TimeAllocator.affords(TimeAllocator.Role.BOUND, needed, remaining)
                        ? TimeAllocator.Role.BOUND
                        : TimeAllocator.Role.IDLE;
    }

    @Override
    public boolean hasResult() {
        return nextOffer > 0;
    }

    boolean mayBeExact() {
        return model != null
                ? model.isExact() || (model.isPending() && model.isWhole())
                : refusal == null && looksWhole && (derivation == null || derivation.obstacle() == null);
    }

    boolean isRefuted() {
        return model != null && model.isRefuted();
    }

    boolean isOptimal(Points best) {
        return model != null && model.isOptimal(best);
    }

    ScoreBound describe(Points best) {
        String reason = refusal != null ? refusal : derivation == null ? null : derivation.obstacle();
        return model != null
                ? model.describe(best)
                : ModelSearch.none(
                        best,
                        Objects.requireNonNullElse(
                                reason, "The time has not been enough to read the constraints for one."));
    }
}
