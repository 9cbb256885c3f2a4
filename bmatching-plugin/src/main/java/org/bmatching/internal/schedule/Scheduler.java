package org.bmatching.internal.schedule;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/** Gives each slice of work to the first step that is due. The last step must always be. */
final class Scheduler {
    private final Deque<Step> steps;
    private final BooleanSupplier isFinished;
    private final LongConsumer onSlice;

    /** {@code onSlice} hears the work of each slice before the next step is chosen. */
    Scheduler(List<Step> steps, BooleanSupplier isFinished, LongConsumer onSlice) {
        this.steps = new ArrayDeque<>(steps);
        this.isFinished = isFinished;
        this.onSlice = onSlice;
    }

    void addFirst(Step step) {
        steps.addFirst(step);
    }

    void remove(Step step) {
        steps.remove(step);
    }

    void run(long work) {
        for (long done = 0; done < work && !isFinished.getAsBoolean(); ) {
            long slice =
                    steps.stream().filter(Step::isDue).findFirst().orElseThrow().advance(work - done);
            done += slice;
            onSlice.accept(slice);
        }
    }
}
