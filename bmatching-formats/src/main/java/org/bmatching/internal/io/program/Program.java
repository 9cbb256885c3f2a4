package org.bmatching.internal.io.program;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bmatching.internal.io.text.NamedEdges;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;
import org.jspecify.annotations.Nullable;

/** An integer program as a file states it, and its translation to a hypergraph: columns are edges, rows are vertices. */
final class Program {
    final Source source;
    boolean minimizing = true;

    /** Whether this project wrote the file with its weights negated. */
    boolean negated;

    final Map<String, Row> rows = new LinkedHashMap<>();
    final Map<String, Column> columns = new LinkedHashMap<>();

    /** The constant of the objective. */
    BigDecimal constant = BigDecimal.ZERO;

    /** A constraint. A null limit is none. */
    static final class Row {
        final String name;
        final long line;

        @Nullable
        BigDecimal lower;

        @Nullable
        BigDecimal upper;

        private int sign;

        Row(String name, long line) {
            this.name = name;
            this.line = line;
        }
    }

    /** A variable. A null bound is none. */
    static final class Column {
        final String name;
        final long line;
        boolean integer;
        BigDecimal weight = BigDecimal.ZERO;

        @Nullable
        BigDecimal lower = BigDecimal.ZERO;

        @Nullable
        BigDecimal upper;

        final List<Row> rows = new ArrayList<>(4);
        final List<BigDecimal> entries = new ArrayList<>(4);

        Column(String name, long line) {
            this.name = name;
            this.line = line;
        }

        void add(Row row, BigDecimal entry) {
            rows.add(row);
            entries.add(entry);
        }

        void dropZeros() {
            for (int i = entries.size() - 1; i >= 0; i--) {
                if (entries.get(i).signum() == 0) {
                    entries.remove(i);
                    rows.remove(i);
                }
            }
        }

        void fix(BigDecimal value) {
            integer = true;
            lower = value;
            upper = value;
        }

        boolean isFixed() {
            return lower != null
                    && upper != null
                    && lower.compareTo(upper) == 0
                    && (!integer || lower.stripTrailingZeros().scale() <= 0);
        }

        /** Whether it can only be 0 or 1. */
        boolean isBinary() {
            return lower != null
                    && upper != null
                    && (integer || (isFixed() && lower.stripTrailingZeros().scale() <= 0))
                    && lower.compareTo(BigDecimal.ONE.negate()) > 0
                    && upper.compareTo(BigDecimal.valueOf(2)) < 0;
        }
    }

    Program(Source source) {
        this.source = source;
    }

    Row newRow(String name, long line) throws InputException {
        Row row = new Row(name, line);
        if (rows.putIfAbsent(name, row) != null) {
            throw source.error(line, "two rows are named " + Source.quote(name) + ".");
        }
        return row;
    }

    @Nullable
    Row row(String name) {
        return rows.get(name);
    }

    Column column(String name, long line) {
        return columns.computeIfAbsent(name, key -> new Column(name, line));
    }

    boolean hasColumn(String name) {
        return columns.containsKey(name);
    }

    Problem build() throws InputException {
        columns.remove(ProgramWriter.FILLER);
        rows.remove(ProgramWriter.FILLER);
        new Substitution(this).run();
        addConstant();
        NamedEdges edges = new NamedEdges(source);
        for (Row row : rows.values()) {
            edges.vertex(row.name, null, row.line);
        }
        for (Column column : columns.values()) {
            edges.newEdge(column.name, column.line);
            edges.weight(column.name, negated ? column.weight.negate() : column.weight, column.line);
            for (int i = 0; i < column.rows.size(); i++) {
                addEntry(edges, column, column.rows.get(i), column.entries.get(i));
            }
            addBounds(edges, column);
        }
        for (Row row : rows.values()) {
            boolean flipped = row.sign < 0;
            edges.range(
                    row.name,
                    flipped ? negate(row.upper) : row.lower,
                    flipped ? negate(row.lower) : row.upper,
                    row.line);
        }
        edges.minimizing = minimizing && !negated;
        return edges.build(true);
    }

    private void addConstant() {
        if (constant.signum() != 0) {
            Column column = column(unused("constant", columns), 0);
            column.weight = constant;
            column.fix(BigDecimal.ONE);
            source.note("The constant of the objective is the edge " + Source.quote(column.name)
                    + ", which every plan has.");
        }
    }

    private static String unused(String name, Map<String, ?> taken) {
        return taken.containsKey(name) ? unused(name + "'", taken) : name;
    }

    /** Once it is built: whether its least weight is that of the fixed variables alone, though others have weights. */
    boolean gainsNothing() {
        List<Column> free =
                columns.values().stream().filter(column -> !column.isFixed()).toList();
        return free.stream().allMatch(column -> column.weight.signum() >= 0)
                && free.stream().anyMatch(column -> column.weight.signum() > 0)
                && free.stream().flatMap(column -> column.rows.stream()).allMatch(row -> {
                    BigDecimal least = row.sign < 0 ? negate(row.upper) : row.lower;
                    return least == null || least.signum() <= 0;
                });
    }

    private void addEntry(NamedEdges edges, Column column, Row row, BigDecimal entry) throws InputException {
        if (entry.signum() * row.sign < 0) {
            throw source.error(
                    row.line,
                    "row " + Source.quote(row.name) + " has coefficients of both signs (see column "
                            + Source.quote(column.name) + "), so it is no load of a vertex.");
        }
        row.sign = entry.signum();
        edges.pin(column.name, row.name, entry.abs(), column.line);
    }

    /** A column that is fixed gets a vertex of its own, which holds it there. */
    private void addBounds(NamedEdges edges, Column column) throws InputException {
        BigDecimal lower = column.lower;
        BigDecimal upper = column.upper;
        if (!column.integer && !column.isBinary()) {
            throw source.error(
                    column.line,
                    "column " + Source.quote(column.name) + " is continuous, and only binary variables are edges.");
        }
        lower = lower == null ? null : lower.setScale(0, RoundingMode.CEILING);
        upper = upper == null ? null : upper.setScale(0, RoundingMode.FLOOR);
        if (lower == null
                || upper == null
                || lower.signum() < 0
                || upper.compareTo(BigDecimal.ONE) > 0
                || lower.compareTo(upper) > 0) {
            throw source.error(
                    column.line,
                    "column " + Source.quote(column.name) + " ranges from " + Objects.toString(lower, "-infinity")
                            + " to " + Objects.toString(upper, "infinity")
                            + ". Only binary variables are edges, and no row keeps this one at 0 or 1. Maybe declare it binary.");
        }
        if (lower.compareTo(upper) == 0) {
            String name = unused("bound of " + column.name, rows);
            edges.pin(column.name, name);
            edges.range(name, lower, upper, column.line);
            source.note("A variable that its bounds fix has a vertex \"bound of\" its name, which holds it there.");
        }
    }

    private static @Nullable BigDecimal negate(@Nullable BigDecimal number) {
        return number == null ? null : number.negate();
    }
}
