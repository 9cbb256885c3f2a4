package org.bmatching.host.toy;

import java.util.function.ToIntFunction;
import org.bmatching.host.toy.core.Streams.Collector;

/** The toy solver's collectors, where the plugin looks for them. */
public final class ConstraintCollectors {
    private ConstraintCollectors() {}

    public static <A> Collector<A> sum(ToIntFunction<A> mapper) {
        return new Collector<>(
                () -> new int[1],
                (total, any) -> {
                    int amount = mapper.applyAsInt(any);
                    total[0] += amount;
                    return () -> total[0] -= amount;
                },
                total -> total[0]);
    }

    /** A sum that stops at a limit, and so looks like a plain one below it. */
    public static <A> Collector<A> cappedSum(ToIntFunction<A> mapper, int cap) {
        Collector<A> sum = sum(mapper);
        return new Collector<>(sum.supplier(), sum.accumulator(), total -> Math.min(cap, total[0]));
    }
}
