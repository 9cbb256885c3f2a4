package org.bmatching.optaplanner.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bmatching.internal.moves.Referee;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.impl.score.definition.ScoreDefinition;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.optaplanner.core.impl.score.director.easy.EasyScoreDirector;

/** The user's score as the referee: it writes the trial to the working solution and asks the score director. */
final class ScoreReferee<S, C extends Score<C>> implements Referee {
    /** Score calculations in a batch, for an incremental score director. */
    private static final int CALLS = 4000;
    /** A calculator that starts from scratch gets as many calls as visit this many entities. */
    private static final int ENTITY_VISITS = 2_000_000;
    /** What a call counts as, in the work of the other moves. */
    private static final int WORK_PER_CALL = 500;
    /**
     * Counting calls keeps a solve reproducible, but a slow score must not hold up termination. A batch that takes
     * longer than this is cut short.
     */
    private static final long MAX_NANOS = 400_000_000;

    private final InnerScoreDirector<S, C> director;
    private final Mirror<S> mirror;
    private final List<C> scores;
    private final long[] weights = new long[Slot.values().length];
    private final int hardLevels;
    /** For each level, the sums of the score losses seen and of the weight changes with them: the exchange rate. */
    private final double[] scoreChange;

    private final double[] weightChange;
    private final int callsPerBatch;
    private long calls;
    private long maxCalls;
    private long deadline;
    private boolean late;

    ScoreReferee(InnerScoreDirector<S, C> director, Mirror<S> mirror) {
        this.director = director;
        this.mirror = mirror;
        ScoreDefinition<C> definition = director.getScoreDefinition();
        scores = new ArrayList<>(Collections.nCopies(weights.length, definition.getZeroScore()));
        hardLevels = definition.getFeasibleLevelsSize();
        scoreChange = new double[definition.getLevelsSize()];
        weightChange = new double[scoreChange.length];
        callsPerBatch = director instanceof EasyScoreDirector
                ? Math.max(8, Math.min(CALLS, ENTITY_VISITS / (1 + mirror.binding.entityCount())))
                : CALLS;
    }

    /** Starts a batch that may have this many times the usual number of calls. */
    void startBatch(int factor) {
        calls = 0;
        maxCalls = (long) factor * callsPerBatch;
        deadline = System.nanoTime() + MAX_NANOS;
        late = false;
    }

    long work() {
        return calls * WORK_PER_CALL * CALLS / callsPerBatch;
    }

    @Override
    public void score(Slot into) {
        mirror.writeTrial();
        scores.set(into.ordinal(), director.calculateScore());
        weights[into.ordinal()] = mirror.trial.selection.weight();
        // The first calls may pay for the score director's start, and no batch can do with fewer.
        deadline = ++calls <= 2 ? System.nanoTime() + MAX_NANOS : deadline;
        late = System.nanoTime() - deadline > 0;
    }

    @Override
    public void copy(Slot from, Slot into) {
        scores.set(into.ordinal(), scores.get(from.ordinal()));
        weights[into.ordinal()] = weights[from.ordinal()];
    }

    @Override
    public double loss(Slot before, Slot after) {
        C first = scores.get(before.ordinal());
        C second = scores.get(after.ordinal());
        int order = first.compareTo(second);
        if (order <= 0) {
            return order;
        }
        double[] was = first.toLevelDoubles();
        double[] is = second.toLevelDoubles();
        int level = 0;
        while (level + 1 < was.length && was[level] == is[level]) {
            level++;
        }
        if (level < hardLevels || first.initScore() != second.initScore()) {
            return Double.POSITIVE_INFINITY;
        }
        double lost = was[level] - is[level];
        scoreChange[level] += lost;
        weightChange[level] += Math.max(1, Math.abs((double) (weights[before.ordinal()] - weights[after.ordinal()])));
        return lost > 0 ? lost * weightChange[level] / scoreChange[level] : Double.MIN_VALUE;
    }

    @Override
    public boolean isFeasible(Slot slot) {
        // Other variables may still wait for their own construction heuristic.
        return scores.get(slot.ordinal()).withInitScore(0).isFeasible();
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
