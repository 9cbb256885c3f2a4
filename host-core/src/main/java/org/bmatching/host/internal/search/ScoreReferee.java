package org.bmatching.host.internal.search;

import static java.util.Objects.requireNonNull;

import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.moves.Referee.Slot;
import org.jspecify.annotations.Nullable;

/** The user's score as the referee: it writes the trial to the working solution and asks the score director. */
public final class ScoreReferee implements Referee {
    /** Score calculations in a batch, for an incremental score director. */
    private static final int CALLS = 4000;
    /** A calculator that starts from scratch gets as many calls as visit this many entities. */
    private static final int ENTITY_VISITS = 2_000_000;
    /** What a call counts as, in the work of the other moves. */
    static final int WORK_PER_CALL = 500;
    /**
     * Counting calls keeps a solve reproducible, but a slow score must not hold up termination. A batch that takes
     * longer than this is cut short.
     */
    private static final long MAX_NANOS = 800_000_000;

    /** The first batches are smaller, since the score's code is still cold. Each may have this many more calls. */
    private static final int MORE_CALLS = 250;

    private final Host host;
    private final TrialMirror mirror;
    private final @Nullable Points[] scores = new Points[Slot.values().length];
    private final long[] weights = new long[Slot.values().length];
    private final int hardLevels;
    /** For each level, the sums of the score losses seen and of the weight changes with them: the exchange rate. */
    private double[] scoreChange = new double[0];

    private double[] weightChange = new double[0];
    private final int callsPerBatch;
    private long calls;
    private long maxCalls;
    private long batches;
    private long deadline;
    private boolean late;

    public ScoreReferee(Host host, TrialMirror mirror) {
        this.host = host;
        this.mirror = mirror;
        hardLevels = host.hardLevels();
        callsPerBatch = !host.isIncremental()
                ? Math.max(8, Math.min(CALLS, ENTITY_VISITS / (1 + mirror.binding.entityCount())))
                : CALLS;
    }

    /** Starts a batch that may have this many times the usual number of calls. */
    public void startBatch(int factor) {
        calls = 0;
        maxCalls = factor > 1 ? (long) factor * callsPerBatch : Math.min(callsPerBatch, ++batches * MORE_CALLS);
        deadline = System.nanoTime() + MAX_NANOS;
        late = false;
    }

    /** Whether the batch may make this many more calls. */
    boolean affords(long more) {
        return calls + more <= maxCalls;
    }

    public long work() {
        return calls * WORK_PER_CALL * CALLS / callsPerBatch;
    }

    @Override
    public void score(Slot into) {
        int unplaced = mirror.writeTrial();
        scores[into.ordinal()] = host.calculateScore().withOpen(unplaced);
        weights[into.ordinal()] = mirror.trial.selection.weight();
        // The first calls may pay for the score director's start, and no batch can do with fewer.
        deadline = ++calls <= 2 ? System.nanoTime() + MAX_NANOS : deadline;
        late = System.nanoTime() - deadline > 0;
    }

    @Override
    public void copy(Slot from, Slot into) {
        scores[into.ordinal()] = scores[from.ordinal()];
        weights[into.ordinal()] = weights[from.ordinal()];
    }

    @Override
    public double loss(Slot before, Slot after) {
        Points first = points(before);
        Points second = points(after);
        int order = first.compareTo(second);
        if (order <= 0) {
            return order;
        }
        int level = first.firstDifference(second);
        if (level < hardLevels || first.unassigned != second.unassigned) {
            return Double.POSITIVE_INFINITY;
        }
        if (level >= scoreChange.length) {
            scoreChange = new double[first.size()];
            weightChange = new double[first.size()];
        }
        double lost = first.level(level) - second.level(level);
        scoreChange[level] += lost;
        weightChange[level] += Math.max(1, Math.abs((double) (weights[before.ordinal()] - weights[after.ordinal()])));
        return lost > 0 ? lost * weightChange[level] / scoreChange[level] : Double.MIN_VALUE;
    }

    @Override
    public boolean isFeasible(Slot slot) {
        // Other variables may still wait for their own construction heuristic.
        return points(slot).isFeasible(hardLevels);
    }

    public Points points(Slot slot) {
        return requireNonNull(scores[slot.ordinal()]);
    }

    @Override
    public boolean isWeightOnly() {
        return false;
    }

    @Override
    public boolean isExhausted() {
        return calls >= maxCalls || late;
    }
}
