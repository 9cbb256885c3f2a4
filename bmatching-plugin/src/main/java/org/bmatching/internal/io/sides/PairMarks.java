package org.bmatching.internal.io.sides;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.csv.WeightColumn;
import org.bmatching.internal.io.text.Source;
import org.bmatching.internal.io.text.Spelling;
import org.bmatching.io.InputException;

/** Forced and forbidden pairs, from a column of the table or from files that list them. */
final class PairMarks {
    private static final Set<String> YES = Set.of("1", "1.0", "x", "y", "yes", "true");
    private static final Set<String> NO = Set.of("", "0", "0.0", "n", "no", "false", "-", "nan", "na");
    private static final Set<String> FORCED = Set.of("forced", "force");
    private static final Set<String> FORBIDDEN = Set.of("-1", "-1.0", "forbidden", "forbid", "conflict");

    private PairMarks() {}

    /**
     * A column that marks the pairs of one kind.
     *
     * @param signed whether it holds both kinds, so that only -1 and the words for it forbid
     */
    record Column(Table table, int index, boolean forced, boolean signed) {
        static Column of(Table table, int index, SideSettings.Marks marks, List<SideSettings.Marks> all) {
            boolean both = all.contains(new SideSettings.Marks(!marks.forced(), marks.file(), marks.column()));
            return new Column(
                    table,
                    table.use(index),
                    marks.forced(),
                    both || table.filled(index).anyMatch(cell -> cell.startsWith("-1")));
        }

        boolean isSet(Table.Row row) throws InputException {
            String mark = index < row.cells().size() ? table.cell(row, index).toLowerCase(Locale.ROOT) : "";
            if (!isMark(mark)) {
                throw table.source.error(
                        row.line(),
                        Source.quote(mark) + " in the column " + Source.quote(table.title(index))
                                + " is neither yes nor no.");
            }
            boolean forces = FORCED.contains(mark) || (YES.contains(mark) && (forced || signed));
            if (!NO.contains(mark) && forces != forced) {
                table.source.note("The column " + Source.quote(table.title(index)) + " of " + table.source.name
                        + " marks both forced and forbidden pairs. Each kind counts only with its flag.");
            }
            return !NO.contains(mark) && forces == forced;
        }

        void apply(Table.Row row, Pairs pairs, int pair) throws InputException {
            if (isSet(row)) {
                (forced ? pairs.forced : pairs.forbidden).set(pair);
            }
        }
    }

    private static boolean isMark(String mark) {
        return YES.contains(mark) || NO.contains(mark) || FORCED.contains(mark) || FORBIDDEN.contains(mark);
    }

    /** The columns that the user names, and those that are headed forced or forbidden. */
    static List<Column> columns(Table table, List<SideSettings.Marks> all) throws InputException {
        List<Column> columns = new ArrayList<>();
        for (SideSettings.Marks marks : all) {
            if (marks.file() == null) {
                if (!Table.isPosition(marks.column()) && table.column(List.of(marks.column())) < 0) {
                    throw table.missing(marks.column(), "Nor is there a file of that name.");
                }
                columns.add(Column.of(table, table.named(marks.column()), marks, all));
            }
        }
        for (int index : table.unused()
                .filter(index -> table.isNamed(index, "forced", "forbidden"))
                .toArray()) {
            table.source.note("The column " + Source.quote(table.title(index)) + " marks pairs as such.");
            columns.add(Column.of(
                    table,
                    index,
                    new SideSettings.Marks(table.isNamed(index, "forced"), null, table.title(index)),
                    List.of()));
        }
        return columns;
    }

    static void readFiles(Pairs pairs, List<SideSettings.Marks> all) throws IOException {
        for (SideSettings.Marks marks : all) {
            Path file = marks.file();
            if (file != null) {
                try (Source source = pairs.source.open(file)) {
                    readFile(new Sheet(source), pairs, marks, all);
                    source.notes.forEach(pairs.source::note);
                }
            }
        }
    }

    private static void readFile(Sheet sheet, Pairs pairs, SideSettings.Marks marks, List<SideSettings.Marks> all)
            throws InputException {
        List<Side> sides = pairs.sides;
        Table table = Table.plain(
                sheet,
                (first, second) -> first.stream()
                        .noneMatch(cell ->
                                NumberColumn.isNumber(cell) || sides.stream().anyMatch(side -> side.find(cell) >= 0)));
        int[] columns = nameColumns(table, sides);
        int marking = table.unused()
                .filter(index -> table.hasData(index)
                        && table.filled(index).allMatch(cell -> isMark(cell.toLowerCase(Locale.ROOT)))
                        && !WeightColumn.isIndex(table, index))
                .findFirst()
                .orElse(-1);
        Column column = marking < 0 ? null : Column.of(table, marking, marks, all);
        if (column != null) {
            sheet.source.note("Only the rows of " + sheet.source.name + " with a mark in the column "
                    + Source.quote(table.title(marking)) + " count.");
        }
        Map<String, Side> unknown = new LinkedHashMap<>();
        for (Table.Row row : table.rows) {
            if (column != null && !column.isSet(row)) {
                continue;
            }
            int[] members = new int[sides.size()];
            for (int i = 0; i < members.length; i++) {
                String name = table.cell(row, columns[i]);
                members[i] = sides.get(i).find(name);
                if (members[i] < 0 && marks.forced()) {
                    throw sheet.source.error(
                            row.line(),
                            sides.get(i).label + " " + Spelling.withClosest(name, sides.get(i).names)
                                    + " is not in the problem, so the pair cannot be forced.");
                } else if (members[i] < 0) {
                    unknown.put(name, sides.get(i));
                }
            }
            int pair = Arrays.stream(members).anyMatch(member -> member < 0) ? -1 : pairs.find(members);
            if (pair >= 0) {
                (marks.forced() ? pairs.forced : pairs.forbidden).set(pair);
            } else if (marks.forced()) {
                throw sheet.source.error(
                        row.line(),
                        "the forced pair " + Source.quote(pairs.id(members)) + " is not among those of "
                                + pairs.source.name + ". Give it a weight there.");
            }
        }
        if (!unknown.isEmpty()) {
            sheet.source.note(unknown.size() + " names of " + sheet.source.name
                    + " are not in the problem, and forbid nothing: "
                    + Source.some(
                            unknown.entrySet(), name -> Spelling.withClosest(name.getKey(), name.getValue().names))
                    + ".");
        }
        table.noteUnusedColumns();
    }

    /** The column of each side: by its header, else the one with the most of its names, else in the order of the sides. */
    private static int[] nameColumns(Table table, List<Side> sides) throws InputException {
        int[] columns = new int[sides.size()];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = table.hasHeader ? table.column(List.of(sides.get(i).label)) : -1;
        }
        if (Arrays.stream(columns).allMatch(column -> column >= 0)) {
            return columns;
        }
        for (int i = 0; i < columns.length; i++) {
            Side side = sides.get(i);
            Comparator<Integer> byNames = Comparator.comparingLong(column ->
                    table.filled(column).filter(name -> side.find(name) >= 0).count());
            // Numbers fit many columns by chance, so they keep the order.
            boolean numbers = side.names.stream().allMatch(NumberColumn::isNumber);
            columns[i] = columns[i] >= 0
                    ? columns[i]
                    : table.use(table.unused()
                            .filter(column -> table.hasData(column) && !WeightColumn.isIndex(table, column))
                            .boxed()
                            .max((numbers
                                            ? Comparator.<Integer, Boolean>comparing(
                                                    column -> WeightColumn.holdsNumbers(table, column))
                                            : byNames)
                                    .thenComparing(Comparator.reverseOrder()))
                            .orElseThrow(() -> table.missing(side.label, "It needs a column for each side.")));
        }
        table.source.note(table.source.name + " was read with " + (table.hasHeader ? "a header and " : "")
                + IntStream.range(0, columns.length)
                        .mapToObj(i -> Source.quote(sides.get(i).label) + " in column " + (columns[i] + 1))
                        .collect(Collectors.joining(", "))
                + ".");
        return columns;
    }
}
