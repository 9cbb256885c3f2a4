package org.bmatching.internal.io.program;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.bmatching.internal.io.text.Fraction;
import org.jspecify.annotations.Nullable;

/**
 * Removes what modelling tools add to a program of binary variables: fixed variables, slacks, and integers whose bounds stand in
 * the rows. Every plan keeps its weight. What is still not binary afterwards is left to be refused.
 */
final class Substitution {
    /** A quotient of rounded numbers may miss a whole number by this much. */
    private static final BigDecimal TOLERANCE = new BigDecimal("1e-9");

    private final Program program;
    private final List<Program.Column> columns;

    Substitution(Program program) {
        this.program = program;
        columns = new ArrayList<>(program.columns.values());
    }

    void run() {
        columns.forEach(Program.Column::dropZeros);
        Map<Program.Row, Integer> sizes = new HashMap<>();
        columns.forEach(column -> column.rows.forEach(row -> sizes.merge(row, 1, Integer::sum)));
        Set<Program.Row> mixed = mixedRows();
        for (Program.Column column : columns) {
            if (!column.isBinary()) {
                takeBounds(column, sizes);
            }
            if (column.isFixed() && (!column.isBinary() || column.rows.stream().anyMatch(mixed::contains))) {
                substitute(column);
            }
        }
        removeSlacks(column -> !column.integer);
        boundIntegers();
        Set<Program.Row> fractional = rowsWith((column, entry) -> !column.integer || !isWhole(entry));
        removeSlacks(column -> column.rows.stream()
                        .noneMatch(row -> fractional.contains(row) || !isWhole(row.lower) || !isWhole(row.upper))
                && column.entries.stream().allMatch(entry -> entry.abs().compareTo(BigDecimal.ONE) == 0));
        boundIntegers();
    }

    private Set<Program.Row> rowsWith(BiPredicate<Program.Column, BigDecimal> test) {
        Set<Program.Row> rows = new HashSet<>();
        for (Program.Column column : columns) {
            for (int i = 0; i < column.rows.size(); i++) {
                if (test.test(column, column.entries.get(i))) {
                    rows.add(column.rows.get(i));
                }
            }
        }
        return rows;
    }

    private Set<Program.Row> mixedRows() {
        Set<Program.Row> rows = rowsWith((column, entry) -> entry.signum() < 0);
        if (!rows.isEmpty()) {
            rows.retainAll(rowsWith((column, entry) -> entry.signum() > 0));
        }
        return rows;
    }

    /** A row of one variable is a bound on it. */
    private void takeBounds(Program.Column column, Map<Program.Row, Integer> sizes) {
        for (int i = column.rows.size() - 1; i >= 0; i--) {
            if (sizes.getOrDefault(column.rows.get(i), 0) == 1) {
                Program.Row row = column.rows.remove(i);
                BigDecimal entry = column.entries.remove(i);
                program.rows.remove(row.name);
                column.lower = tighter(column.lower, quotient(entry.signum() > 0 ? row.lower : row.upper, entry), 1);
                column.upper = tighter(column.upper, quotient(entry.signum() > 0 ? row.upper : row.lower, entry), -1);
            }
        }
        if (column.integer) {
            column.lower = column.lower == null
                    ? null
                    : column.lower.subtract(TOLERANCE).setScale(0, RoundingMode.CEILING);
            column.upper =
                    column.upper == null ? null : column.upper.add(TOLERANCE).setScale(0, RoundingMode.FLOOR);
        }
    }

    /** Its share of each row moves to the limits, and its edge carries its share of the objective. */
    private void substitute(Program.Column column) {
        BigDecimal value = requireNonNull(column.lower);
        moveToLimits(column);
        column.weight = value.signum() == 0 ? column.weight : column.weight.multiply(value, MathContext.DECIMAL64);
        column.fix(value.signum() == 0 ? BigDecimal.ZERO : BigDecimal.ONE);
    }

    private void removeSlacks(Predicate<Program.Column> fillsItsRange) {
        for (Program.Column column : columns) {
            if (!column.isBinary()
                    && column.weight.signum() == 0
                    && column.rows.size() <= 1
                    && (column.lower == null || column.upper == null || column.lower.compareTo(column.upper) <= 0)
                    && fillsItsRange.test(column)) {
                moveToLimits(column);
                program.columns.remove(column.name);
                program.source.note(
                        "A variable without a weight that is not binary and is in one row at most was read as the slack of that row.");
            }
        }
    }

    private static void moveToLimits(Program.Column column) {
        for (int i = 0; i < column.rows.size(); i++) {
            Program.Row row = column.rows.get(i);
            BigDecimal entry = column.entries.get(i);
            row.lower = less(row.lower, entry, entry.signum() > 0 ? column.upper : column.lower);
            row.upper = less(row.upper, entry, entry.signum() > 0 ? column.lower : column.upper);
        }
        column.rows.clear();
        column.entries.clear();
    }

    /** An integer is at most 1 if a row of one sign, in which nothing is negative, has no room for two of it. */
    private void boundIntegers() {
        Set<Program.Row> open = mixedRows();
        open.addAll(rowsWith((column, entry) -> column.lower == null || column.lower.signum() < 0));
        for (Program.Column column : columns) {
            for (int i = 0; i < column.rows.size() && column.integer && !column.isBinary(); i++) {
                Program.Row row = column.rows.get(i);
                BigDecimal entry = column.entries.get(i);
                BigDecimal most =
                        open.contains(row) ? null : quotient(entry.signum() > 0 ? row.upper : row.lower, entry);
                if (most != null && most.add(TOLERANCE).compareTo(BigDecimal.valueOf(2)) < 0) {
                    column.upper = tighter(column.upper, BigDecimal.ONE, -1);
                }
            }
        }
    }

    private static @Nullable BigDecimal less(@Nullable BigDecimal limit, BigDecimal entry, @Nullable BigDecimal value) {
        return limit == null || value == null
                ? null
                : Fraction.sum(
                        limit,
                        Fraction.precise(entry)
                                .multiply(Fraction.precise(value), MathContext.DECIMAL128)
                                .negate());
    }

    private static @Nullable BigDecimal quotient(@Nullable BigDecimal limit, BigDecimal entry) {
        return limit == null ? null : Fraction.precise(limit).divide(Fraction.precise(entry), new MathContext(25));
    }

    /** The greater of two bounds for a sign of 1, and the smaller for -1. */
    private static @Nullable BigDecimal tighter(@Nullable BigDecimal one, @Nullable BigDecimal other, int sign) {
        return one == null || (other != null && other.compareTo(one) * sign > 0) ? other : one;
    }

    private static boolean isWhole(@Nullable BigDecimal number) {
        return number == null || number.stripTrailingZeros().scale() <= 0;
    }
}
