package org.bmatching.api;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The settings of a solve. Immutable: each {@code with} method returns a changed copy. */
public final class SolveOptions {
    private static final int MAX_THREADS = 1024;

    private final Values values;

    private SolveOptions(Values values) {
        this.values = values;
    }

    /** Ten seconds, one thread, seed 0, all reductions, the pin greedy, the default search, and no ILP. */
    public static SolveOptions defaults() {
        return new SolveOptions(new Values());
    }

    /** Covers everything from presolve to proof. However short it is, the greedy's answer is still given. */
    public SolveOptions withTimeLimit(Duration timeLimit) {
        check(!timeLimit.isNegative(), "time limit", timeLimit, "zero or more");
        return with(v -> v.timeLimit = timeLimit);
    }

    /** Ends the search after this many steps. With the same seed and threads, that gives the same answer each time. */
    public SolveOptions withStepLimit(int steps) {
        check(steps >= 0, "step limit", steps, "zero or more");
        return with(v -> v.stepLimit = OptionalInt.of(steps));
    }

    public SolveOptions withThreads(int threads) {
        check(threads >= 1 && threads <= MAX_THREADS, "thread count", threads, "between 1 and " + MAX_THREADS);
        return with(v -> v.threads = threads);
    }

    public SolveOptions withSeed(long seed) {
        return with(v -> v.seed = seed);
    }

    public SolveOptions withPresolve(PresolveOptions presolve) {
        return with(v -> v.presolve = requireNonNull(presolve));
    }

    public SolveOptions withGreedy(GreedyPriority greedy) {
        return with(v -> v.greedy = requireNonNull(greedy));
    }

    public SolveOptions withSearch(Search search) {
        return with(v -> v.search = requireNonNull(search));
    }

    /** Stops once the gap is at most this share of the bound: 0.001 is 0.1 %. */
    public SolveOptions withGap(double gap) {
        check(gap >= 0 && gap <= 1, "gap", gap, "between 0 and 1");
        return with(v -> v.gap = gap);
    }

    /** Whether an OR-Tools ILP takes over when the search stalls without a proof. */
    public SolveOptions withCertify(boolean certify) {
        return with(v -> v.certify = certify);
    }

    public SolveOptions withIlp(IlpBackend ilp) {
        return with(v -> v.ilp = requireNonNull(ilp));
    }

    /** Told of each improvement, on the thread that solves. */
    public SolveOptions withProgress(Consumer<Progress> listener) {
        return with(v -> v.progress = requireNonNull(listener));
    }

    /** Polled from any thread; once true, the solve returns its best answer. Interrupting the thread does the same. */
    public SolveOptions withCancellation(BooleanSupplier cancelled) {
        return with(v -> v.cancellation = requireNonNull(cancelled));
    }

    public Duration timeLimit() {
        return values.timeLimit;
    }

    public OptionalInt stepLimit() {
        return values.stepLimit;
    }

    public int threads() {
        return values.threads;
    }

    public long seed() {
        return values.seed;
    }

    public PresolveOptions presolve() {
        return values.presolve;
    }

    public GreedyPriority greedy() {
        return values.greedy;
    }

    public Search search() {
        return values.search;
    }

    public double gap() {
        return values.gap;
    }

    public boolean certify() {
        return values.certify;
    }

    public IlpBackend ilp() {
        return values.ilp;
    }

    public Consumer<Progress> progress() {
        return values.progress;
    }

    public BooleanSupplier cancellation() {
        return values.cancellation;
    }

    private SolveOptions with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new SolveOptions(copy);
    }

    private static void check(boolean valid, String name, Object value, String rule) {
        if (!valid) {
            throw new IllegalArgumentException("The " + name + " (" + value + ") must be " + rule + ".");
        }
    }

    /** Changed only before it is handed to a constructor. */
    private static final class Values {
        Duration timeLimit = Duration.ofSeconds(10);
        OptionalInt stepLimit = OptionalInt.empty();
        int threads = 1;
        long seed;
        PresolveOptions presolve = PresolveOptions.defaults();
        GreedyPriority greedy = GreedyPriority.PIN;
        Search search = Search.DEFAULT;
        double gap;
        boolean certify;
        IlpBackend ilp = IlpBackend.HIGHS;
        Consumer<Progress> progress = moment -> {};
        BooleanSupplier cancellation = () -> false;

        Values copy() {
            Values copy = new Values();
            copy.timeLimit = timeLimit;
            copy.stepLimit = stepLimit;
            copy.threads = threads;
            copy.seed = seed;
            copy.presolve = presolve;
            copy.greedy = greedy;
            copy.search = search;
            copy.gap = gap;
            copy.certify = certify;
            copy.ilp = ilp;
            copy.progress = progress;
            copy.cancellation = cancellation;
            return copy;
        }
    }
}
