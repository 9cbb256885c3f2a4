package org.bmatching.internal.io.csv;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.NamedEdges;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one CSV column, whose decimal mark is worked out from all its cells. */
public final class NumberColumn {
    /** One mark with three digits after it: a thousand and more, or a fraction? */
    private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern WITH_POINT =
            Pattern.compile("[-+]?(\\d*|[1-9]\\d{0,2}(,\\d{3})+)(\\.\\d*)?([eE][-+]?\\d+)?");
    private static final Pattern WITH_COMMA =
            Pattern.compile("[-+]?(\\d*|[1-9]\\d{0,2}(\\.\\d{3})+)(,\\d*)?([eE][-+]?\\d+)?");
    private static final Pattern SPACED_THOUSANDS = Pattern.compile("(?<=\\d)[ '\u2019\u00a0\u202f](?=\\d{3}(\\D|$))");

    private final Table table;
    private final int column;
    private char mark;

    /** The first cell other than 0, whose unit all must have. */
    private @Nullable String sample;

    private String unit = "";

    /** {@code given} is the user's decimal mark, or zero. */
    public NumberColumn(Table table, int column, char given) {
        this(table, table.rows, column, column + 1, given);
    }

    /** For a block of columns, which share their decimal mark. */
    public NumberColumn(Table table, List<Table.Row> rows, int from, int to, char given) {
        this.table = table;
        column = from;
        mark = table.fractions.get(from, to).isEmpty() ? given : '.';
        for (int i = 0; i < rows.size() && mark == 0; i++) {
            List<String> cells = rows.get(i).cells();
            for (int own = from; own < Math.min(to, cells.size()) && mark == 0; own++) {
                mark = markOf(Table.unguard(cells.get(own)));
            }
        }
    }

    /** The decimal mark that a cell must have, or zero. */
    private static char markOf(String cell) {
        if (isDigits(cell, (char) 0)) {
            return 0;
        }
        boolean point = matches(WITH_POINT, plain(cell));
        return point == matches(WITH_COMMA, plain(cell)) ? 0 : point ? '.' : ',';
    }

    /** Whether a cell is a number with either decimal mark, a percentage or an amount of money. */
    public static boolean isNumber(String cell) {
        return isDigits(cell, '.')
                || (cell.chars().anyMatch(Character::isDigit)
                        && (matches(WITH_POINT, plain(cell)) || matches(WITH_COMMA, plain(cell))));
    }

    /** Whether a cell is a time such as 1:50. It is a number among weights, and elsewhere a name. */
    public static boolean isTime(String cell) {
        return Quantity.seconds(cell) != null;
    }

    /** The usual cell, which needs no pattern: a few digits, with at most one mark between them. */
    private static boolean isDigits(String cell, char mark) {
        int place = cell.indexOf(mark);
        boolean digits = !cell.isEmpty() && cell.length() < 30 && place != 0;
        for (int i = 0; i < cell.length() && digits; i++) {
            digits = i == place || (cell.charAt(i) >= '0' && cell.charAt(i) <= '9');
        }
        return digits;
    }

    /** The column with one of these headers, or null. */
    static @Nullable NumberColumn of(Table table, List<String> headers, CsvOptions options) throws InputException {
        int column = table.column(headers);
        return column < 0 ? null : new NumberColumn(table, column, options.decimalMark());
    }

    /** A capacity or minimum of zero or more, or null if the cell is empty. A capacity may be unlimited. */
    @Nullable
    BigDecimal limit(Table.Row row, String what, String vertex) throws InputException {
        return limit(table.cell(row, column), row, what, vertex);
    }

    @Nullable
    BigDecimal limit(String cell, Table.Row row, String what, String vertex) throws InputException {
        if (what.equals("capacity") && Decimals.isUnlimited(cell)) {
            return NamedEdges.UNLIMITED;
        }
        BigDecimal limit = parse(cell, row, what, () -> "vertex " + Source.quote(vertex));
        if (limit != null && limit.signum() < 0) {
            throw table.source.error(
                    row.line(),
                    what + " " + limit + " of vertex " + Source.quote(vertex) + " is not a number of zero or more.");
        }
        return limit;
    }

    /** The sum of a column, if the table has it and it holds an unambiguous number in every row. */
    public static Optional<BigDecimal> total(Table table, String header) {
        try {
            int column = table.column(List.of(header));
            if (column < 0) {
                return Optional.empty();
            }
            NumberColumn numbers = new NumberColumn(table, column, (char) 0);
            BigDecimal sum = BigDecimal.ZERO;
            for (Table.Row row : table.rows) {
                BigDecimal number = numbers.get(row, header, "the row");
                if (number == null) {
                    return Optional.empty();
                }
                sum = sum.add(number);
            }
            return Optional.of(sum);
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** The number in a row, or null if the cell is empty. */
    @Nullable
    BigDecimal get(Table.Row row, String what, String whose) throws InputException {
        return parse(table.cell(row, column), row, what, () -> whose);
    }

    /** The number in one of the block's cells, or null if it is empty. */
    public @Nullable BigDecimal parse(String cell, Table.Row row, String what, Supplier<String> whose)
            throws InputException {
        if (cell.isEmpty()) {
            return null;
        }
        boolean plain = isDigits(cell, mark == '.' ? mark : 0);
        BigDecimal seconds = plain ? null : Quantity.seconds(cell);
        // Beside 1:20:30, a typed 45:10 may be minutes and seconds.
        String own = plain
                ? ""
                : seconds == null
                        ? Quantity.of(cell).unit()
                        : table.source.workbook != null ? ":" : cell.replaceAll("\\d", "");
        BigDecimal number = plain ? new BigDecimal(cell) : seconds != null ? seconds : decimal(cell, row, what, whose);
        if (sample == null && number.signum() != 0) {
            sample = cell;
            unit = own;
        } else if (!own.equals(unit) && number.signum() != 0) {
            throw table.source.error(
                    row.line(),
                    what + " " + Source.quote(cell) + " of " + whose.get() + " does not have the unit of "
                            + Source.quote(String.valueOf(sample)) + ". Write them alike.");
        }
        if (seconds != null) {
            table.source.note("A time such as 1:30 is read as hours and minutes, and weighs its seconds.");
        }
        return own.equals("%") ? number.movePointLeft(2) : number;
    }

    private BigDecimal decimal(String cell, Table.Row row, String what, Supplier<String> whose) throws InputException {
        String text = plain(cell);
        char used = mark != 0 ? mark : table.delimiter == ';' ? ',' : '.';
        if (mark == 0 && EITHER.matcher(text).matches() && text.indexOf(used) < 0) {
            throw table.source.error(
                    row.line(),
                    what + " " + Source.quote(cell) + " of " + whose.get()
                            + " may be in the thousands or a fraction. Say which with --decimal-mark.");
        }
        boolean valid = matches(used == '.' ? WITH_POINT : WITH_COMMA, text);
        BigDecimal number = !valid
                ? null
                : Decimals.parse(
                        used == '.'
                                ? text.replace(",", "")
                                : text.replace(".", "").replace(',', '.'));
        if (number == null) {
            boolean otherMark = !valid && matches(used == '.' ? WITH_COMMA : WITH_POINT, text);
            throw table.source.error(
                    row.line(),
                    what + " " + Source.quote(cell) + " of " + whose.get() + " "
                            + (otherMark
                                    ? "does not have the column's decimal mark, " + Source.quote(used) + "."
                                    : Decimals.whyNot(cell)));
        }
        return number;
    }

    private static boolean matches(Pattern form, String text) {
        return text.length() <= Limits.NUMBER_LENGTH && form.matcher(text).matches();
    }

    private static String plain(String cell) {
        return SPACED_THOUSANDS
                .matcher(
                        cell.length() > Limits.NUMBER_LENGTH
                                ? cell
                                : Quantity.of(cell).number())
                .replaceAll("")
                .replace('\u2212', '-');
    }
}
