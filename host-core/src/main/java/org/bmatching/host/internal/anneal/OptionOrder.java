package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.stream.IntStream;
import org.bmatching.host.internal.model.Slots;

/** The order in which a first plan tries one entity's options: as they stand if there is time for all, and else spread over them. */
final class OptionOrder {
    /** An entity with several variables draws a new option once in so many tries, and else varies one variable of its best. */
    private static final int FRESH = 4;

    /** It goes on until it has had this many tries for each value, or the second number's part of its options. */
    private static final int TRIES_PER_VALUE = 2;

    private static final int PART = 5;

    /** A prime above any number of options, so that a spread repeats none. */
    private static final long STRIDE = 2_654_435_761L;

    final boolean isSpread;

    /** The first tries, in which it varies single variables. */
    final int varied;

    private final Slots slots;
    private final int entity;
    private final long options;

    /** The sizes of the entity's ranges, added up. */
    private final int values;

    private int turn;
    private int drawn;

    OptionOrder(Slots slots, int entity, int tries) {
        this.slots = slots;
        this.entity = entity;
        options = slots.options(entity);
        values = IntStream.range(slots.first[entity], slots.first[entity + 1])
                .map(slots::size)
                .sum();
        isSpread = options > tries;
        varied = options > values ? (int) Math.min(options / PART, (long) TRIES_PER_VALUE * values) : 0;
    }

    boolean hasNext() {
        return drawn < (isSpread ? options + 1 : options);
    }

    long next(long best) {
        long option = !isSpread
                ? drawn++
                : turn < varied && turn % FRESH > 0
                        ? vary(best, spread(turn - drawn, values))
                        : spread(drawn++, options);
        turn++;
        return option;
    }

    /** An option with one value changed. That is counted through the ranges of all the entity's variables. */
    private long vary(long option, long position) {
        long value = position;
        long unit = 1;
        int slot = slots.first[entity + 1] - 1;
        for (; value >= slots.size(slot); slot--) {
            value -= slots.size(slot);
            unit *= Math.max(1, slots.size(slot));
        }
        return option + unit * (value - option / unit % slots.size(slot));
    }

    /** The last comes first, since the last option leaves each nullable variable open. */
    private long spread(int index, long count) {
        return Math.floorMod(index == 0 ? -1 : HashCommon.mix((long) entity) % count + index * STRIDE, count);
    }
}
