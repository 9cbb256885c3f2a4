package org.bmatching.internal.io.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.stream.Stream;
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

    final Unit unit = new Unit();

    /** The sum of its demands in units. */
    BigDecimal fullLoad = BigDecimal.ZERO;

    NamedVertex(Object id) {
        this.id = id;
    }

    /** Call once the demands and limits are known. */
    void settleUnit() {
        unit.settle(Stream.of(
                        Objects.requireNonNullElse(minimum, BigDecimal.ZERO),
                        Objects.requireNonNullElse(capacity, BigDecimal.ONE))
                .filter(limit -> limit.signum() > 0)
                .reduce(UNLIMITED, BigDecimal::min));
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
        least = unit.limit(least, RoundingMode.CEILING).max(BigDecimal.ZERO);
        most = unit.limit(most.min(LARGEST), RoundingMode.FLOOR).min(LARGEST);
        if (least.compareTo(most) > 0 || (lenient && least.compareTo(fullLoad) > 0)) {
            source.note("No load of " + Source.quote(id)
                    + " is within its limits, which was restated as a minimum that is out of reach.");
            return new long[] {fullLoad.add(BigDecimal.ONE).min(LARGEST).longValue(), Long.MAX_VALUE};
        }
        return new long[] {least.min(LARGEST).longValue(), most.longValue()};
    }

    private void check(BigDecimal amount, String what, Source source) throws InputException {
        if (amount.signum() < 0
                || (unit.isOne()
                        && Fraction.precise(amount).stripTrailingZeros().scale() > 0)) {
            throw source.error(
                    line,
                    what + " " + amount + " of vertex " + Source.quote(id) + " is not a "
                            + (unit.isOne() ? "whole " : "") + "number of zero or more.");
        }
    }
}
