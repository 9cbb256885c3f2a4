package org.bmatching.host.internal.binding;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.bmatching.api.ConstraintReading;
import org.bmatching.host.internal.derive.Derivation;
import org.bmatching.host.internal.derive.Draft;
import org.bmatching.host.internal.derive.Model;
import org.bmatching.host.internal.derive.Options;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Weighted;
import org.bmatching.host.internal.streams.Call;
import org.bmatching.host.internal.streams.Providers;
import org.bmatching.host.internal.streams.Recorder;
import org.bmatching.internal.graph.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Reads the constraint streams of the present problem. For a domain that does not describe itself that may take seconds,
 * so it runs on a thread of its own while the solver's thread waits in pieces, between which it can be terminated.
 */
public final class StreamReader {
    private static final long POLL_MILLIS = 10;

    public @Nullable String providerClass;

    public String providerProperties = "";

    /** Why nothing can be read; null if that is not known. */
    public @Nullable String refusal;

    /** Whether a bound is wanted more than a quick start. */
    public boolean forBound;

    private boolean isNewSolution;
    private final Host host;
    private @Nullable List<Call> calls;
    private @Nullable Derivation derivation;
    private @Nullable CompletableFuture<Model> job;
    private List<@Nullable Object> pinnedValues = List.of();
    private boolean looksWhole;
    private boolean partial;

    StreamReader(Host host) {
        this.host = host;
    }

    /** Starts reading, unless that was done for this problem, there is a {@link #refusal}, or the condition forbids it. */
    void start(long seed, boolean onlyIfWhole) {
        if (isNewSolution
                && (job != null || derivation != null)
                && !pinnedValues().equals(pinnedValues)) {
            forget();
        }
        isNewSolution = false;
        if (job == null && derivation == null && refusal == null) {
            classify(seed);
        }
        Derivation ready = derivation;
        if (job == null && ready != null && (looksWhole || !onlyIfWhole)) {
            job = CompletableFuture.supplyAsync(() -> new Model(ready.run(forBound)), task -> {
                Thread thread = new Thread(task, "bmatching-reader");
                thread.setDaemon(true);
                thread.start();
            });
        }
    }

    private void classify(long seed) {
        if (host.domain().entityTypes().stream()
                .allMatch(type -> Options.plainVariable(type).isEmpty())) {
            refusal = "Every entity has a variable that is chained, a list or continuous.";
            return;
        }
        Derivation started = derive(null, seed);
        if (started != null) {
            derivation = started;
            partial = started.isPartial();
            looksWhole = started.looksWhole() && !partial;
            pinnedValues = pinnedValues();
        }
    }

    /** The model, or null if there is none or the wait was stopped. */
    @Nullable
    Model await(BooleanSupplier stop) {
        CompletableFuture<Model> running = job;
        while (running != null && !running.isDone() && !stop.getAsBoolean()) {
            running.handle((model, failure) -> true)
                    .completeOnTimeout(false, POLL_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
        }
        if (running == null || !running.isDone()) {
            return null;
        }
        derivation = null;
        return Workers.await(running);
    }

    /** A sample is made around the values of one working solution, and is of no use for the next. */
    public void forgetSample() {
        isNewSolution = true;
        if (partial) {
            forget();
        }
    }

    void forget() {
        if (derivation != null) {
            derivation.cancel();
        }
        derivation = null;
        job = null;
        partial = false;
        looksWhole = false;
    }

    /** Reads the hard rules for the options of a domain that describes itself, on this thread. */
    @Nullable
    Draft hardRules(Options options) {
        Derivation own = derive(options, 0);
        return own == null ? null : own.run(false);
    }

    /** What became of each constraint if all are ready-made, which needs no reading; else null. */
    @Nullable
    List<ConstraintReading> readyMade() {
        List<Weighted> constraints = host.constraints();
        List<Call> recorded = constraints == null ? null : recorded(constraints);
        return recorded == null || !recorded.stream().allMatch(Call::isReadyMade)
                ? null
                : recorded.stream()
                        .map(call -> new ConstraintReading(
                                call.constraintName(),
                                ConstraintReading.Role.DESCRIBED,
                                "It is one of the ready-made constraints."))
                        .toList();
    }

    BitSet movable() {
        BitSet movable = new BitSet();
        int[] place = {0};
        host.visitEntities(host.solution(), entity -> movable.set(place[0]++, host.isMovable(entity)));
        return movable;
    }

    private @Nullable Derivation derive(@Nullable Options given, long seed) {
        List<Weighted> constraints = host.constraints();
        if (constraints == null) {
            refusal =
                    "The score is not made of constraint streams, and no entity implements MatchingEdge, MatchingAssignment or MatchingCombination.";
            return null;
        }
        List<Call> recorded = recorded(constraints);
        try {
            return recorded == null ? null : new Derivation(host, recorded, constraints, movable(), given, seed);
        } catch (RuntimeException e) {
            refusal = "The constraints could not be read: " + e.getMessage();
            return null;
        }
    }

    private @Nullable List<Call> recorded(List<Weighted> constraints) {
        try {
            if (calls == null && refusal == null) {
                calls = Recorder.record(
                        Providers.find(host, constraints, providerClass, providerProperties),
                        host.providerType(),
                        host.domain().solutionClass().getPackageName());
            }
        } catch (RuntimeException e) {
            refusal = "The constraints could not be recorded: " + e.getMessage();
        }
        return calls;
    }

    /** A problem change may pin an entity or move a pinned one, of which no listener tells. */
    private List<@Nullable Object> pinnedValues() {
        List<@Nullable Object> values = new ArrayList<>();
        host.visitEntities(
                host.solution(),
                entity -> values.add(
                        host.isMovable(entity)
                                ? null
                                : host.domain().typeOf(entity).genuineVariables().stream()
                                        .filter(variable -> variable.kind().isPlain())
                                        .map(variable -> variable.get(entity))
                                        .map(value ->
                                                value == null || host.domain().find(value.getClass()) == null
                                                        ? value
                                                        : host.planningId(value))
                                        .toList()));
        return values;
    }
}
