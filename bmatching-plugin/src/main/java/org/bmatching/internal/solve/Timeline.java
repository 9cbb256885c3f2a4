package org.bmatching.internal.solve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.bmatching.api.Progress;
import org.bmatching.api.SolveOptions;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;

/** The clock of a solve, and the record of its weight and bound. */
public final class Timeline {
    private static final int MAX_MOMENTS = 2000;

    private final long start = System.nanoTime();
    private final SolveOptions options;
    private final Thread owner = Thread.currentThread();
    private final List<Progress> moments = new ArrayList<>();
    private String phase = "";
    private final int sign;
    private long weight = Graph.NO_PLAN;
    private long bound = Long.MAX_VALUE;

    /** Weights and bounds come in as the engine has them, and go out negated when {@code minimizing}. */
    public Timeline(SolveOptions options, boolean minimizing) {
        sign = minimizing ? -1 : 1;
        this.options = options;
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** The limit that comes after a share of the time limit, or on cancellation. */
    public Limit limit(double share) {
        double seconds = share
                * ((double) options.timeLimit().toSeconds()
                        + options.timeLimit().toNanosPart() / 1e9);
        return new Limit(
                Duration.ofNanos((long) (seconds * 1e9)).minus(elapsed()),
                () -> owner.isInterrupted() || options.cancellation().getAsBoolean());
    }

    /** Notes the state of the solve. Weight and bound only count where they improve. */
    public void note(String newPhase, long newWeight, long newBound) {
        if (newPhase.equals(phase) && newWeight <= weight && newBound >= bound) {
            return;
        }
        phase = newPhase;
        weight = Math.max(weight, newWeight);
        bound = Math.min(bound, newBound);
        if (moments.size() == MAX_MOMENTS) {
            for (int i = MAX_MOMENTS - 1; i > 0; i -= 2) {
                moments.remove(i);
            }
        }
        Progress moment = new Progress(elapsed(), phase, sign * weight, sign * bound);
        moments.add(moment);
        options.progress().accept(moment);
    }

    /** Whether the gap is as small as was asked for, or there is no plan. */
    public boolean isCloseEnough() {
        return bound == Graph.NO_PLAN
                || (!moments.isEmpty() && moments.get(moments.size() - 1).gap() <= options.gap());
    }

    public List<Progress> history() {
        return List.copyOf(moments);
    }
}
