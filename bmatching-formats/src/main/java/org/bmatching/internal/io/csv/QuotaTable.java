package org.bmatching.internal.io.csv;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.LoadOverrides;
import org.bmatching.internal.io.text.Source;
import org.bmatching.internal.io.text.Spelling;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A table of names with their limits, which has the last word on those that it lists.
 *
 * @param heading the header of the column of names, or its number
 * @param unexplained the header of the only column of numbers, if it does not say which limit they are; else empty
 */
public record QuotaTable(Source source, String heading, String unexplained, List<Quota> quotas) {
    static final List<String> CAPACITY = List.of("capacity", "capacities");
    static final List<String> MINIMUM = List.of("minimum", "minimums");

    private static final Pattern MOST =
            Pattern.compile("(?i)(.*[^a-z])?(max|capacit|limit|upper|most|seats|places|slots|spots).*");
    private static final Pattern LEAST = Pattern.compile("(?i)(.*[^a-z])?(min(?!ute)|lower|least).*");
    private static final Pattern EITHER = Pattern.compile("(?i)quotas?|loads?");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,18}) *\\.\\. *(\\S+)");
    private static final String HINT =
            "It needs a column of names, and one with the capacity or two with the minimum and the capacity.";

    /**
     * One row. A limit that is null stays as it was.
     *
     * @param side empty unless the row names it
     * @param single whether the capacity is one number that no header explains
     */
    public record Quota(
            long line,
            String side,
            String name,
            @Nullable BigDecimal minimum,
            @Nullable BigDecimal capacity,
            boolean single) {}

    /** The columns that hold each part, or -1. */
    private record Columns(int side, int name, int least, int most, boolean single) {}

    /** {@code sides} are those of the problem, if it has any. */
    public static QuotaTable read(Source source, CsvOptions options, List<String> sides) throws IOException {
        Sheet sheet = new Sheet(source);
        Table table = Table.find(
                sheet, Stream.concat(CAPACITY.stream(), MINIMUM.stream()).toList());
        table = table != null
                ? table
                : Table.plain(
                        sheet,
                        (first, second) -> first.stream()
                                .allMatch(cell -> cell.isEmpty()
                                        || (!isAmount(cell) && cell.chars().anyMatch(Character::isLetter))));
        Columns columns = columns(table.ignoring(options.ignoredIn(source)), options, sides);
        NumberColumn least = columns.least < 0 ? null : new NumberColumn(table, columns.least, options.decimalMark());
        NumberColumn most = columns.most < 0 ? null : new NumberColumn(table, columns.most, options.decimalMark());
        List<Quota> quotas = new ArrayList<>();
        for (Table.Row row : table.rows) {
            String name = table.cell(row, columns.name);
            Matcher range = RANGE.matcher(most == null || least != null ? "" : table.cell(row, columns.most));
            boolean ranged = range.matches();
            BigDecimal minimum =
                    ranged ? new BigDecimal(range.group(1)) : least == null ? null : least.limit(row, "minimum", name);
            BigDecimal capacity = most == null
                    ? null
                    : most.limit(ranged ? range.group(2) : table.cell(row, columns.most), row, "capacity", name);
            if ((capacity == null && minimum == null) || name.isEmpty()) {
                throw source.error(row.line(), "the row lacks its " + (name.isEmpty() ? "vertex." : "capacity."));
            }
            quotas.add(new Quota(
                    row.line(),
                    columns.side < 0 ? "" : table.cell(row, columns.side),
                    name,
                    minimum,
                    capacity,
                    columns.single && !ranged));
        }
        if (!sides.isEmpty()) {
            table.refuseUnusedColumns();
        }
        table.noteUnusedColumns();
        boolean unexplained = table.hasHeader
                && columns.single
                && !EITHER.matcher(table.title(columns.most)).matches();
        return new QuotaTable(
                source,
                table.hasHeader ? table.title(columns.name) : "",
                unexplained ? table.title(columns.most) : "",
                quotas);
    }

    private static Columns columns(Table table, CsvOptions options, List<String> sides) throws InputException {
        List<String> names = new ArrayList<>(
                sides.stream().filter(side -> !Table.isPosition(side)).toList());
        Set<String> labels = names.stream().map(Table::normalise).collect(Collectors.toSet());
        int side = take(
                table,
                column -> table.hasData(column)
                        && table.filled(column).map(Table::normalise).allMatch(labels::contains));
        int most = table.column(CAPACITY);
        int least = table.column(MINIMUM);
        names.addAll(CsvReader.VERTEX);
        names.addAll(List.of("id", "name", Objects.requireNonNullElse(options.vertexColumn(), "vertices")));
        int name = table.column(names);
        boolean released = name >= 0 && Math.max(most, least) >= 0 && sides.isEmpty();
        most = most >= 0 || released ? most : take(table, MOST);
        least = least >= 0 || released ? least : take(table, LEAST);
        int either = most >= 0 || released ? -1 : take(table, EITHER);
        name = name >= 0
                ? name
                : take(table, column -> table.hasData(column) && !table.holds(column, QuotaTable::isAmount));
        name = name >= 0 ? name : take(table, table::hasContent);
        if (name >= 0 && Math.max(either, Math.max(most, least)) >= 0) {
            return new Columns(side, name, least, Math.max(most, either), either >= 0 && least < 0);
        }
        int[] amounts = table.unused()
                .filter(column -> table.holds(column, QuotaTable::isAmount) && !table.isIndex(column))
                .toArray();
        if (name < 0 || amounts.length == 0 || amounts.length > (table.hasHeader ? 1 : 2)) {
            throw table.missing(name < 0 ? "vertex" : "capacity", HINT);
        }
        Arrays.stream(amounts).forEach(table::use);
        table.source.note(table.source.name + " was read as names in column " + table.quoted(name)
                + (amounts.length == 1
                        ? ", and limits in "
                        : ", minimums in " + table.quoted(amounts[0]) + " and capacities in ")
                + table.quoted(amounts[amounts.length - 1]) + ".");
        return new Columns(
                side, name, amounts.length == 1 ? -1 : amounts[0], amounts[amounts.length - 1], amounts.length == 1);
    }

    private static int take(Table table, IntPredicate suits) {
        int column = table.firstUnused(suits);
        return column < 0 ? column : table.use(column);
    }

    private static int take(Table table, Pattern header) {
        return take(table, column -> header.matcher(table.title(column)).matches());
    }

    private static boolean isAmount(String cell) {
        return NumberColumn.isNumber(cell)
                || Decimals.isUnlimited(cell)
                || RANGE.matcher(cell).matches();
    }

    /** For a problem without sides. */
    public void putInto(LoadOverrides overrides) throws InputException {
        for (Quota quota : quotas) {
            if (!overrides.put(quota.name, new LoadOverrides.Limit(quota.minimum, quota.capacity))) {
                throw source.error(quota.line, "vertex " + Source.quote(quota.name) + " is listed twice.");
            }
        }
    }

    /** Reports the names that the problem lacks. It refuses one with a minimum, and one that may be meant for a known name. */
    public void reportUnknown(
            Predicate<Quota> isUnknown, Predicate<Quota> mayBeMisspelled, Function<Quota, Collection<?>> known)
            throws InputException {
        List<Quota> unknown = quotas.stream().filter(isUnknown).toList();
        for (Quota quota : unknown) {
            boolean needs = quota.minimum != null && quota.minimum.signum() > 0;
            if (needs || mayBeMisspelled.test(quota)) {
                throw source.error(
                        quota.line,
                        "vertex " + Spelling.withClosest(quota.name, known.apply(quota)) + " has a "
                                + (needs ? "minimum" : "limit")
                                + ", but no edge of the problem has it. Spell it as the problem does, or take its row out.");
            }
        }
        if (!unknown.isEmpty()) {
            source.note(unknown.size() + " vertices of " + source.name + " are not in the problem: "
                    + Source.some(unknown, quota -> Spelling.withClosest(quota.name, known.apply(quota))) + ".");
        }
    }
}
