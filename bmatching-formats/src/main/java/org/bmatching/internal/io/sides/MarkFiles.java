package org.bmatching.internal.io.sides;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.csv.VertexNames;
import org.bmatching.internal.io.csv.WeightColumn;
import org.bmatching.internal.io.text.Source;
import org.bmatching.internal.io.text.Spelling;
import org.bmatching.io.InputException;

/** Forced and forbidden pairs from a file, which lists them or marks them in a grid. */
final class MarkFiles {
    private final Sheet sheet;
    private final Source source;
    private final Pairs pairs;
    private final List<Side> sides;
    private final SideSettings.Marks marks;
    private final List<SideSettings.Marks> all;
    private final Map<String, Side> unknown = new LinkedHashMap<>();
    private int marked;

    private MarkFiles(Source source, Pairs pairs, SideSettings.Marks marks, List<SideSettings.Marks> all)
            throws IOException {
        sheet = new Sheet(source);
        this.source = source;
        this.pairs = pairs;
        sides = pairs.sides;
        this.marks = marks;
        this.all = all;
    }

    static void read(Pairs pairs, List<SideSettings.Marks> all) throws IOException {
        for (SideSettings.Marks marks : all) {
            Path file = marks.file();
            if (file != null) {
                try (Source source = pairs.source.open(file)) {
                    new MarkFiles(source, pairs, marks, all).read();
                    source.notes.forEach(pairs.source::note);
                }
            }
        }
    }

    private void read() throws InputException {
        int down = sides.size() == 2 ? sideOfRows(sheet.beginning()) : -1;
        if (down >= 0) {
            readGrid(new Grid(sheet, List.of()), down);
        } else {
            readList();
        }
        String strangers =
                Source.some(unknown.entrySet(), name -> Spelling.withClosest(name.getKey(), name.getValue().names));
        if (marked == 0 && !marks.forced() && !all.contains(new SideSettings.Marks(true, marks.file(), ""))) {
            throw source.error(
                    0,
                    "it forbids none of the pairs of " + pairs.source.name
                            + (unknown.isEmpty() ? "" : ", which lacks the names " + strangers) + ". Head its columns "
                            + labels() + ", or leave out --forbidden if that is right.");
        } else if (!unknown.isEmpty()) {
            source.note(unknown.size() + " names of " + source.name + " are not in the problem, and forbid nothing: "
                    + strangers + ".");
        }
    }

    private String labels() {
        return sides.stream().map(side -> Source.quote(side.label)).collect(Collectors.joining(" and "));
    }

    /** For a grid, the side whose names are in its first column; else -1. */
    private int sideOfRows(List<Table.Row> rows) {
        if (rows.size() < 2) {
            return -1;
        }
        List<String> top = rows.get(0).cells();
        String corner = top.size() < rows.get(1).cells().size() ? "" : top.get(0);
        List<String> across = top.stream()
                .skip(top.size() < rows.get(1).cells().size() ? 0 : 1)
                .filter(cell -> !cell.isEmpty())
                .toList();
        List<String> down = rows.stream()
                .skip(1)
                .map(row -> row.cells().get(0))
                .filter(cell -> !cell.isEmpty())
                .toList();
        boolean allMarks = rows.stream()
                .skip(1)
                .flatMap(row -> row.cells().stream().skip(1))
                .allMatch(PairMarks::isMark);
        if (sides.stream().anyMatch(side -> side.find(corner) >= 0)
                || (across.size() < 2 && !allMarks)
                || across.stream().distinct().count() < across.size()) {
            return -1;
        }
        return IntStream.of(0, 1)
                .filter(side -> 2 * known(sides.get(1 - side), across.stream()) > across.size()
                        && known(sides.get(side), down.stream()) > 0)
                .boxed()
                .max(Comparator.<Integer, Boolean>comparing(
                                side -> sides.get(side).isMeantBy(corner))
                        .thenComparing(side ->
                                known(sides.get(1 - side), across.stream()) + known(sides.get(side), down.stream()))
                        .thenComparing(Comparator.reverseOrder()))
                .orElse(-1);
    }

    private static long known(Side side, Stream<String> names) {
        return names.filter(name -> side.find(name) >= 0).count();
    }

    private void readGrid(Grid grid, int down) throws InputException {
        source.note(source.name + " was read as a grid of marks, with a row for each "
                + Source.quote(sides.get(down).label) + ".");
        List<String> top = grid.rows.get(0).cells();
        List<Table.Row> body = grid.rows.subList(1, grid.rows.size());
        PairMarks.Kind kind = PairMarks.Kind.of(
                body.stream().flatMap(row -> row.cells().stream().skip(1)), marks, all);
        for (Table.Row row : body) {
            for (int column = 1; column < top.size(); column++) {
                if (kind.isSet(row.cells().get(column), top.get(column), row.line(), source)) {
                    String left = row.cells().get(0);
                    mark(down == 0 ? List.of(left, top.get(column)) : List.of(top.get(column), left), row.line());
                }
            }
        }
    }

    private void readList() throws InputException {
        Table table = Table.plain(
                sheet,
                (first, second) -> first.stream()
                        .noneMatch(cell ->
                                NumberColumn.isNumber(cell) || sides.stream().anyMatch(side -> side.find(cell) >= 0)));
        int[] columns = nameColumns(table);
        int marking = table.unused()
                .filter(index -> table.hasData(index)
                        && table.filled(index).allMatch(PairMarks::isMark)
                        && !WeightColumn.isIndex(table, index))
                .findFirst()
                .orElse(-1);
        PairMarks.Column column = marking < 0 ? null : PairMarks.Column.of(table, marking, marks, all);
        if (column != null) {
            source.note("Only the rows of " + source.name + " with a mark in the column "
                    + Source.quote(table.title(marking)) + " count.");
        }
        for (Table.Row row : table.rows) {
            if (column == null || column.isSet(row)) {
                List<String> names = new ArrayList<>();
                for (int own : columns) {
                    names.add(table.cell(row, own));
                }
                mark(names, row.line());
            }
        }
        table.noteUnusedColumns();
    }

    private void mark(List<String> names, long line) throws InputException {
        int[] members = new int[sides.size()];
        for (int i = 0; i < members.length; i++) {
            String name = names.get(i);
            members[i] = sides.get(i).find(name);
            if (members[i] < 0 && VertexNames.isError(name)) {
                throw source.error(
                        line,
                        Source.quote(name)
                                + " is a spreadsheet's error value, and no name. Mend the formula behind it.");
            } else if (members[i] < 0 && marks.forced()) {
                throw source.error(
                        line,
                        sides.get(i).label + " " + Spelling.withClosest(name, sides.get(i).names)
                                + " is not in the problem, so the pair cannot be forced.");
            } else if (members[i] < 0) {
                unknown.put(name, sides.get(i));
            }
        }
        int pair = Arrays.stream(members).anyMatch(member -> member < 0) ? -1 : pairs.find(members);
        if (pair >= 0) {
            (marks.forced() ? pairs.forced : pairs.forbidden).set(pair);
            marked++;
        } else if (marks.forced()) {
            throw source.error(
                    line,
                    "the forced pair " + Source.quote(pairs.id(members)) + " is not among those of " + pairs.source.name
                            + ". Give it a weight there.");
        }
    }

    /** The column of each side: by its header, else the one with the most of its names, else in the order of the sides. */
    private int[] nameColumns(Table table) throws InputException {
        int[] columns = new int[sides.size()];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = table.hasHeader ? table.column(List.of(sides.get(i).label)) : -1;
        }
        if (Arrays.stream(columns).allMatch(column -> column >= 0)) {
            return columns;
        }
        for (int i = 0; i < columns.length; i++) {
            Side side = sides.get(i);
            columns[i] = columns[i] >= 0
                    ? columns[i]
                    : take(
                            table,
                            side,
                            column -> side.isMeantBy(table.title(column))
                                    && known(side, table.filled(column)) > 0
                                    && sides.stream()
                                                    .filter(any -> any.isMeantBy(table.title(column)))
                                                    .count()
                                            == 1);
        }
        List<Integer> open = IntStream.range(0, columns.length)
                .filter(i -> columns[i] < 0)
                .boxed()
                .toList();
        for (int i : open) {
            columns[i] =
                    take(table, sides.get(i), column -> table.hasData(column) && !WeightColumn.isIndex(table, column));
            if (columns[i] < 0) {
                throw table.missing(sides.get(i).label, "It needs a column for each side.");
            }
        }
        if (table.hasHeader
                && open.size() > 1
                && fits(table, open.get(0), columns[open.get(1)]) >= fits(table, open.get(0), columns[open.get(0)])
                && fits(table, open.get(1), columns[open.get(0)]) >= fits(table, open.get(1), columns[open.get(1)])) {
            throw source.error(
                    table.header.line(),
                    "neither the headers nor the names tell which column is which side. Head them " + labels()
                            + ", or name the sides like them with --sides.");
        }
        source.note(source.name + " was read with " + (table.hasHeader ? "a header and " : "")
                + IntStream.range(0, columns.length)
                        .mapToObj(i -> Source.quote(sides.get(i).label) + " in column " + (columns[i] + 1))
                        .collect(Collectors.joining(", "))
                + ".");
        return columns;
    }

    private long fits(Table table, int side, int column) {
        return known(sides.get(side), table.filled(column));
    }

    /** The best of the columns that suit, or -1. Numbers fit many columns by chance, so they keep the order. */
    private static int take(Table table, Side side, IntPredicate suits) {
        boolean numbers = side.names.stream().allMatch(NumberColumn::isNumber);
        return table.unused()
                .filter(suits)
                .boxed()
                .max(Comparator.<Integer>comparingLong(column -> numbers
                                ? WeightColumn.holdsNumbers(table, column) ? 1 : 0
                                : known(side, table.filled(column)))
                        .thenComparing(Comparator.reverseOrder()))
                .map(table::use)
                .orElse(-1);
    }
}
