package org.bmatching.host.internal.record;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a stream does to each tuple on its own. A sink must not keep the array that it is given. */
public interface Stage {
    /** Passes every tuple on. */
    Stage NONE = next -> next;

    Object[] NOTHING = {};

    Sink into(Sink next);

    default Stage then(Stage later) {
        return equals(NONE) ? later : later.equals(NONE) ? this : next -> into(later.into(next));
    }

    static Stage filter(Predicate<@Nullable Object[]> test) {
        return next -> tuple -> {
            if (test.test(tuple)) {
                next.accept(tuple);
            }
        };
    }

    static Stage map(UnaryOperator<@Nullable Object[]> mapping) {
        return next -> tuple -> next.accept(mapping.apply(tuple));
    }

    /** Takes tuples. */
    interface Sink {
        void accept(@Nullable Object[] tuple);
    }

    static @Nullable Object[] concat(@Nullable Object[] left, @Nullable Object[] right) {
        @Nullable Object[] both = Arrays.copyOf(left, left.length + right.length);
        System.arraycopy(right, 0, both, left.length, right.length);
        return both;
    }

    static @Nullable Object[] callAll(List<Lambda> functions, @Nullable Object[] tuple) {
        if (functions.isEmpty()) {
            return NOTHING;
        }
        @Nullable Object[] results = new Object[functions.size()];
        for (int i = 0; i < results.length; i++) {
            results[i] = functions.get(i).call(tuple);
        }
        return results;
    }
}
