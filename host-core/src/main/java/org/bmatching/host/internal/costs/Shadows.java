package org.bmatching.host.internal.costs;

import java.util.function.Consumer;
import org.bmatching.host.internal.spi.ShadowWatch;
import org.jspecify.annotations.Nullable;

/** Lifts each entity just before a listener changes one of its shadow variables. */
final class Shadows {

    /** These count the undoing too. */
    private static final int WORK_PER_WRITE = 40;

    private static final int WORK_PER_CHANGE = 10;

    private final CostModel model;

    private final Consumer<Object> follower = this::changing;
    private final ShadowWatch watch;
    private @Nullable RuntimeException failure;

    Shadows(CostModel model) {
        this.model = model;
        watch = model.slots.host.shadows();
    }

    /** Writes a value as part of a move. */
    void write(int slot, int value) {

        model.charge(WORK_PER_WRITE);
        watch.tell(follower);
        try {
            model.working.write(slot, value);
        } finally {
            watch.tell(null);
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** Nothing is thrown from here, since it would cut the solver's listener short. */
    private void changing(Object entity) {
        model.charge(WORK_PER_CHANGE);
        int number = failure == null ? model.slots.numberOf(entity) : -1;
        if (number >= 0 && !model.isLifted(number)) {

            try {
                model.lift(number);
            } catch (RuntimeException e) {
                failure = e;
            }
        }
    }
}
