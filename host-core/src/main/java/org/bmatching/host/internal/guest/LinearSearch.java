package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.costs.Slots;
import org.bmatching.host.internal.derive.Derivation;
import org.bmatching.host.internal.derive.Draft;
import org.bmatching.host.internal.derive.Model;
import org.bmatching.host.internal.derive.Options;
import org.bmatching.host.internal.proof.ModelSearch;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.moves.Proposer;
import org.bmatching.internal.schedule.LevelSearch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the constraints that are weights and limits, and runs the engine on that graph. It is the strongest search where that
 * is the whole score, and elsewhere it gives the bound.
 */
final class LinearSearch implements Contender {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching.model");

    /** Its claim where the graph is the whole score, and where it is only a part. */
    private static final double WHOLE = 12;

    private static final double PART = 0.1;
    /** Its claim on a part with all hard constraints while no plan is feasible, since limits are what it keeps best. */
    private static final double LIMITS = 2;

    /** A part of the score is not read for more options than this, and more than the second number wait for the plugin's first gain. */
    private static final long MAX_PART_OPTIONS = 500_000;

    private static final long FEW_OPTIONS = 20_000;
    private static final int MAX_SLICES = 4;

    /** Only the bound waits for a test of what the reading has inferred. Once the search has had twice the reading's time, that gets one turn in so many. */
    private static final int TURNS_PER_CHECK = 3;

    /** Tests that seem to need less than this share of the time that is left are in no hurry. The first ones can understate the rest. */
    private static final double LEISURELY = 0.05;

    private final DerivedSearch search;
    private final SolveOptions options;
    private final long size;
    private @Nullable Derivation derivation;
    private @Nullable ModelSearch model;

    /** Work that calls none of the application's code, and so can run aside while the solver looks at its termination. */
    private @Nullable CompletableFuture<Runnable> job;

    private @Nullable String refusal;
    private boolean isClassified;
    private boolean isFeasible;
    private boolean lacksLimits;
    private boolean looksWhole = true;
    private boolean pending = true;
    private long nextOffer;
    private int turns;

    /** The time of the tests so far. */
    private long checking;

    /** Twice the time of the reading, less that of the search. */
    private long headStart;

    LinearSearch(DerivedSearch search, SolveOptions options) {
        this.search = search;
        this.options = options;
        Slots slots = search.slots;
        size = slots.options();
        refusal = slots.isRestricted()
                ? DerivedSearch.restriction(slots)
                : size > Options.MAX_OPTIONS ? "The entities have too many combinations of values to list." : null;
    }

    @Override
    public @Nullable Offer run(Turn turn) {
        isFeasible = turn.scores().best().isFeasible(search.session.host.hardLevels());
        long start = turn.pace().now();
        boolean isReading = model == null;
        if (job == null && isReading) {
            read(turn);
        } else if (job == null
                && model != null
                && derivation != null
                && (isFinished() || (nextOffer > 0 && headStart < 0 && isCheckDue(turn, derivation)))) {
            confirm(turn, model, derivation);
            checking += turn.pace().now() - start;
        } else if (job == null
                && model != null
                && model.needsAudit()
                && (isFinished() || ++turns % TURNS_PER_CHECK == 0)) {
            turn.pace().startSlice(4 * Pace.SLICE);
            model.audit(turn.pace().until(model::auditWork));
        } else if (job == null && model != null && !isFinished()) {
            advance(turn, model);
        }
        if (job != null) {
            await(job, turn.pace());
        }
        headStart += (isReading ? 2 : -1) * (turn.pace().now() - start);
        return job == null && model != null ? conclude(turn, model) : null;
    }

    private void read(Turn turn) {
        Session session = search.session;
        derivation = derivation == null ? session.binder.streams.derivation(0, false) : derivation;
        Derivation own = requireNonNull(derivation);
        BooleanSupplier isOver = turn.pace().until(own::work);
        boolean wasClassified = own.isClassified();
        Draft draft = own.advance(() -> isOver.getAsBoolean() || own.isClassified() != wasClassified);
        isClassified = own.isClassified();
        looksWhole = own.looksWhole();
        lacksLimits = own.lacksLimits();
        if (!looksWhole && (size > MAX_PART_OPTIONS || (size > FEW_OPTIONS && own.obstacle() != null && isFeasible))) {
            refusal = Objects.requireNonNullElse(
                    own.obstacle(), "The entities have too many values for a bound on a part of the score.");
            derivation = null;
        } else if (draft != null) {
            PresolveOptions presolve = session.presolveOr(PresolveOptions.defaults());
            turn.pace().charge(10 * size);
            start(() -> {
                Model built = new Model(draft);
                return () -> bind(new ModelSearch(session.host, built, presolve));
            });
        }
    }

    /** Tests give nothing until the last one is done, so they get each turn if time is short and they can still end in it. */
    private boolean isCheckDue(Turn turn, Derivation reading) {
        double need = (double) checking * reading.checksLeft();
        double time = turn.fraction() * turn.pace().remaining();
        return ++turns % TURNS_PER_CHECK == 0 || (need < time && need > LEISURELY * time);
    }

    private void confirm(Turn turn, ModelSearch own, Derivation reading) {
        turn.pace().startSlice(4 * Pace.SLICE);
        Boolean verdict = reading.confirm(turn.pace().until(reading::work));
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
                turn.pace().charge(work);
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
    private void await(CompletableFuture<Runnable> running, Pace pace) {
        if (!pace.isClock()
                || running.handle((result, failure) -> true)
                        .completeOnTimeout(false, 4 * Pace.SLICE, TimeUnit.NANOSECONDS)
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

        if ((!pending && !own.isWhole()) || (turn.pace().now() < nextOffer && !isFinished())) {
            return null;
        }
        pending = false;
        long start = turn.pace().now();
        Offer offer = own.beats(turn.scores().best()) ? search.offer(plan(own.model, best), turn, own::check) : null;
        nextOffer = DerivedSearch.nextOffer(turn.pace(), start);
        return offer;
    }

    private int[] plan(Model own, boolean[] selected) {
        Options working = own.options;
        Slots slots = search.slots;
        int[] plan = search.working.read();
        int[] chosen = own.optionsOf(selected);
        for (int entity = 0; entity < chosen.length; entity++) {
            List<?> parts = Combination.split(working.variables.get(entity), working.value(entity, chosen[entity]));
            int first = slots.first[working.place(entity)];
            for (int part = 0; part < parts.size(); part++) {
                plan[first + part] = slots.indexOf(first + part, parts.get(part));
            }
        }
        return plan;
    }

    /** The edges of a plan. Options number the combinations as the slots number the values, unless a range repeats one. */
    private boolean[] selection(Model own, int[] plan) {
        Slots slots = search.slots;
        boolean[] selected = new boolean[own.graph.edgeCount];
        for (int entity = 0; entity < own.idle.length; entity++) {
            int place = own.options.place(entity);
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

    @Override
    public double claim(boolean hasLed) {
        boolean waits = size > FEW_OPTIONS
                && (search.ripples() || (isClassified && !looksWhole && (!hasLed || search.isUntried())));
        boolean done =
                job == null && model != null && isFinished() && !model.needsAudit() && !pending && derivation == null;
        return refusal != null || waits || done ? 0 : isWhole() ? WHOLE : isFeasible || lacksLimits ? PART : LIMITS;
    }

    @Override
    public boolean isPreparing() {
        return (model == null || model.plan() == null || nextOffer == 0) && promise() == Promise.MATCHING;
    }

    @Override
    public Promise promise() {
        return claim(true) > 0 && isWhole() && (model != null || isClassified) ? Promise.MATCHING : Promise.NONE;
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
                        best, Objects.requireNonNullElse(reason, "The constraints have not been read for one yet."));
    }
}
