package org.bmatching.internal.io.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** What a file says about one vertex, and the whole numbers that follow. */
final class NamedVertex {
    /** The capacity of a vertex without a limit. */
    static final BigDecimal UNLIMITED = new BigDecimal("1e1000");

    private static final BigDecimal LARGEST = BigDecimal.valueOf(Long.MAX_VALUE);

    /** The one copy of the id that all edges share. */
    final Object id;

    @Nullable
    BigDecimal capacity;

    @Nullable
    BigDecimal minimum;

    long line;

    /** Whether the limits are those of a program's row, which may be fractions or leave no load at all. */
    boolean lenient;

    /** The most decimal places of its demands, by which all its amounts are shifted. */
    int decimals;

    BigDecimal fullLoad = BigDecimal.ZERO;

    NamedVertex(Object id) {
        this.id = id;
    }

    /** The least and the greatest load in whole units. */
    long[] range(Source source) throws InputException {
        BigDecimal least = Objects.requireNonNullElse(minimum, BigDecimal.ZERO);
        BigDecimal most = Objects.requireNonNullElse(capacity, BigDecimal.ONE);
        if (!lenient) {
            check(least, "minimum", source);
            check(most, "capacity", source);
            if (least.compareTo(most) > 0) {
                throw source.error(
                        line,
                        "minimum " + least + " of vertex " + Source.quote(id) + " is above its capacity of " + most
                                + "."
                                + (capacity == null ? " Maybe give it a capacity, which may be \"unlimited\"." : ""));
            }
        }
        least = least.scaleByPowerOfTen(decimals).max(BigDecimal.ZERO).setScale(0, RoundingMode.CEILING);
        most = most.scaleByPowerOfTen(decimals).min(LARGEST).setScale(0, RoundingMode.FLOOR);
        BigDecimal full = fullLoad.scaleByPowerOfTen(decimals);
        if (least.compareTo(most) > 0 || (lenient && least.compareTo(full) > 0)) {
            source.note("No load of " + Source.quote(id)
                    + " is within its limits, which was restated as a minimum that is out of reach.");
            return new long[] {full.add(BigDecimal.ONE).min(LARGEST).longValue(), Long.MAX_VALUE};
        }
        return new long[] {least.min(LARGEST).longValue(), most.longValue()};
    }

    private void check(BigDecimal amount, String what, Source source) throws InputException {
        if (amount.signum() < 0 || (decimals == 0 && amount.stripTrailingZeros().scale() > 0)) {
            throw source.error(
                    line,
                    what + " " + amount + " of vertex " + Source.quote(id) + " is not a "
                            + (decimals == 0 ? "whole " : "") + "number of zero or more.");
        }
    }
}
