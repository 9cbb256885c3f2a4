package org.bmatching.host.internal.relax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one constraint comes to. */
final class Finding {
    final BitSet ruledOut = new BitSet();
    final List<LoadLimit> limits = new ArrayList<>();

    /** For a soft constraint, the match weight of each option and that which is always there, in units of 10 to the minus scale. */
    long[] amounts = new long[0];

    long constant;
    int scale;

    /** Whether the constraint is broken in every plan. */
    boolean alwaysBroken;

    /** Whether the constraint forbids nothing beyond what was found. */
    boolean whole = true;

    /** Why what was found is likely but not sure to be implied; null if it is. */
    @Nullable
    String doubt;

    /** What must run without throwing before the limits are sure to be implied. */
    final List<Runnable> checks = new ArrayList<>();

    /** What finds out more than a bound needs, for the wording of a cause. */
    final List<Runnable> details = new ArrayList<>();

    String reason = "";

    /** Adds a match weight to an option, or to the constant if it is none of the table's. */
    void add(int option, Number weight) {
        long amount = weight.longValue();
        if (weight instanceof BigDecimal || scale > 0) {
            BigDecimal exact =
                    weight instanceof BigDecimal decimal ? decimal.stripTrailingZeros() : BigDecimal.valueOf(amount);
            if (exact.scale() > scale) {
                long factor =
                        BigDecimal.ONE.scaleByPowerOfTen(exact.scale() - scale).longValueExact();
                Arrays.setAll(amounts, o -> Math.multiplyExact(amounts[o], factor));
                constant = Math.multiplyExact(constant, factor);
                scale = exact.scale();
            }
            amount = exact.scaleByPowerOfTen(scale).longValueExact();
        }
        if (option < amounts.length) {
            amounts[option] = Math.addExact(amounts[option], amount);
        } else {
            constant = Math.addExact(constant, amount);
        }
    }
}
