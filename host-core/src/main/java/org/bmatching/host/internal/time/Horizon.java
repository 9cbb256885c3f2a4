package org.bmatching.host.internal.time;

import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;
import org.bmatching.host.internal.spi.HostMoves;
import org.jspecify.annotations.Nullable;

/**
 * What ends a phase. No solver shows a selector its termination, and an application may replace that after adding the plugin. But
 * each step has a time gradient, which is the part of some limit that is used up, and the count or time that explains it names the limit.
 */
public final class Horizon {
    /** Two gradients must be this far apart to be compared, and a time may be off by the second number. */
    private static final long MIN_MILLIS = 20;

    private static final double MILLIS_ERROR = 2.5;

    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final LongSupplier machine;
    private HostMoves.@Nullable Gradient earlier;
    private boolean goesByTime;
    private boolean countsSteps;
    private boolean isConfirmed;
    private double deadline = NEVER;
    private double window = NEVER;

    /** The window that the configuration had, until a longer silence has ended nothing. Gradients can take most of a window to show it. */
    private double announced;

    /** The announced window is in nanoseconds, and infinite if there is none. */
    public Horizon(LongSupplier machine, double announced) {
        this.machine = machine;
        this.announced = announced;
    }

    /** Whether any gradient has shown that the termination does not only count. Without a termination that is so too. */
    public boolean goesByTime() {
        return goesByTime;
    }

    /** Whether a step limit was the nearest one at the last gradient. */
    public boolean countsSteps() {
        return countsSteps;
    }

    /** The nanoseconds until a time limit. They are infinite without one, and after one that has not ended the phase. */
    public double remaining() {
        double left = deadline - (double) machine.getAsLong();
        return left > -WorkClock.SLICE ? Math.max(0, left) : NEVER;
    }

    /** The nanoseconds without a new best plan after which the phase ends; infinite if nothing watches for progress. */
    public double window() {
        return Math.min(window, announced);
    }

    public void observe(HostMoves.Gradient gradient) {
        window = Math.min(window, gradient.window());
        double silence = 1e6 * (double) Collections.min(gradient.millis());
        announced = silence > announced + WorkClock.SLICE ? NEVER : announced;
        countsSteps = explains(gradient.steps(), gradient.value());
        boolean counts = countsSteps || explains(gradient.counts(), gradient.value());
        goesByTime |= !counts || window() < NEVER;
        if (gradient.value() < 0) {
            return;
        } else if (Math.abs(gradient.value() * announced - silence) < 1e6 * MILLIS_ERROR) {
            deadline = isConfirmed ? deadline : NEVER;
            return;
        }
        HostMoves.Gradient before = earlier;
        if (before == null && !counts && gradient.value() > 0) {
            // The likely cause, until a second gradient tells.
            setDeadline(gradient, 0);
        }
        if (before == null || gradient.millis().get(0) - before.millis().get(0) >= MIN_MILLIS) {
            earlier = gradient;
            for (int time = 0; before != null && time < gradient.millis().size(); time++) {
                if (fits(before, gradient, time)) {
                    confirm(before, gradient, time);
                    return;
                }
            }
        }
    }

    /** Whether a gradient is exactly one of these counts over some limit. */
    private static boolean explains(List<Long> counts, double gradient) {
        return counts.stream().anyMatch(count -> {
            double limit = (double) count / gradient;
            return count == 0 ? gradient == 0 : gradient > 0 && Math.abs(limit - Math.rint(limit)) < 1e-6;
        });
    }

    /** Whether both gradients are this one of their times over the same limit. */
    private static boolean fits(HostMoves.Gradient one, HostMoves.Gradient other, int time) {
        double first = (double) one.millis().get(time);
        double second = (double) other.millis().get(time);
        return Math.abs(second - first) >= MIN_MILLIS
                && Math.abs(second * one.value() - first * other.value())
                        < MILLIS_ERROR * (one.value() + other.value());
    }

    private void confirm(HostMoves.Gradient before, HostMoves.Gradient gradient, int time) {
        if (time < HostMoves.Gradient.SINCE_BEST) {
            isConfirmed = true;
            setDeadline(gradient, time);
        } else {
            window = 1e6
                    * (double) (before.millis().get(time) + gradient.millis().get(time))
                    / (before.value() + gradient.value());
            deadline = isConfirmed ? deadline : NEVER;
        }
    }

    private void setDeadline(HostMoves.Gradient gradient, int time) {
        double limit = 1e6 * (double) gradient.millis().get(time) / gradient.value();
        deadline = (double) gradient.takenAt() + (1 - gradient.value()) * limit;
    }
}
