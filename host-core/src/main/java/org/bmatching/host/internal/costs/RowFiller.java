package org.bmatching.host.internal.costs;

import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bmatching.host.internal.model.Slots;

/**
 * Makes the rows of all options in their order. That takes under half as long as making each when a move first asks for it, since
 * the memory is walked once, and the compiler then leaves the making of rows out of the moves.
 */
public final class RowFiller {
    /** It looks whether to stop after this many options. */
    private static final int STRIDE = 64;

    private final CostModel model;
    private final Slots slots;
    private final int[] values;
    private final long all;
    private long done;
    private long work;
    private int entity;
    private int option;
    private boolean isFull;

    /** It serves until the model is flattened again. */
    public RowFiller(CostModel model) {
        this.model = model;
        slots = model.slots;
        values = model.plan.clone();
        all = IntStream.range(0, slots.entityCount())
                .mapToLong(model.footprints::options)
                .sum();
    }

    /** The work that the other options will take, going by those so far. */
    public double workLeft() {
        return isFull ? 0 : (double) work / (double) Math.max(1, done) * (double) (all - done);
    }

    /** Goes on until told to stop. Call it between moves. */
    public void advance(BooleanSupplier stop) {
        for (Sketches sketches = model.sketches; sketches != null && !isFull && done < all; ) {
            long before = model.work();
            int options = model.footprints.options(entity);
            for (int end = Math.min(options, option + STRIDE); option < end; option++, done++) {
                if (sketches.find(entity, option) < 0 && isOpen()) {
                    model.working.showEntity(entity, values);
                    isFull |= sketches.make(entity, option, values) < 0;
                }
            }
            model.working.showEntity(entity, model.plan);
            model.charge(STRIDE);
            work += model.work() - before;
            if (option == options) {
                entity++;
                option = 0;
            }
            if (stop.getAsBoolean()) {
                return;
            }
        }
    }

    /** Whether a move may give the entity the present option. The lambdas need not expect any other. */
    private boolean isOpen() {
        slots.forEachValue(entity, option, (slot, value) -> values[slot] = value);
        for (int slot = slots.first[entity]; slot < slots.first[entity + 1]; slot++) {
            if (!slots.allows(slot, values[slot])) {
                return false;
            }
        }
        return true;
    }
}
