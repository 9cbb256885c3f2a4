package org.bmatching.internal.io.sides;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.csv.VertexNames;
import org.bmatching.internal.io.text.Source;
import org.bmatching.internal.io.text.Spelling;
import org.bmatching.io.InputException;

/** Forced and forbidden pairs from a file, which lists them or marks them in a grid. */
final class MarkFiles {
    private static final Pattern SEVERAL = Pattern.compile("\\s*[;,|\\n]\\s*");

    private final Sheet sheet;
    private final Source source;
    private final Pairs pairs;
    private final List<Side> sides;
    private final SideSettings.Marks marks;
    private final List<SideSettings.Marks> all;

    private int marked;

    /** The side whose names come first in a row. */
    private int listed;

    private MarkFiles(Source source, Pairs pairs, SideSettings.Marks marks, List<SideSettings.Marks> all)
            throws IOException {
        sheet = new Sheet(source);
        this.source = source;
        this.pairs = pairs;
        sides = pairs.sides;
        this.marks = marks;
        this.all = all;
    }

    static void read(Pairs pairs, List<SideSettings.Marks> all, CsvOptions options) throws IOException {
        for (SideSettings.Marks marks : all) {
            Path file = marks.file();
            if (file != null) {
                try (Source source = pairs.source.open(file)) {
                    new MarkFiles(source, pairs, marks, all).read(options.ignoredIn(source));
                    source.notes.forEach(pairs.source::note);
                }
            }
        }
    }

    private void read(List<String> ignored) throws InputException {
        int down = sides.size() == 2 ? sideOfRows(sheet.beginning()) : -1;
        if (down >= 0) {
            readGrid(new Grid(sheet, ignored, null), down);
        } else {
            readList(ignored);
        }
        if (marked == 0 && !marks.forced() && !all.contains(new SideSettings.Marks(true, marks.file(), ""))) {
            throw source.error(
                    0,
                    "it forbids none of the pairs of " + pairs.source.name
                            + ". Head its columns "
                            + labels() + ", or leave out --forbidden if that is right.");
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
                .map(row -> row.at(0))
                .filter(cell -> !cell.isEmpty())
                .toList();
        boolean allMarks = rows.stream().skip(1).flatMap(Table.Row::body).allMatch(PairMarks::isMark);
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
        PairMarks.Kind kind = PairMarks.Kind.of(body.stream().flatMap(Table.Row::body), marks, all);
        for (Table.Row row : body) {
            for (int column = 1; column < top.size(); column++) {
                if (kind.isSet(row.at(column), top.get(column), row.line(), source)) {
                    String left = row.at(0);
                    List<List<String>> names = List.of(List.of(left), List.of(top.get(column)));
                    mark(List.of(names.get(down), names.get(1 - down)), row.line());
                }
            }
        }
    }

    private void readList(List<String> ignored) throws InputException {
        Table table = Table.plain(
                sheet,
                (first, second) -> first.stream()
                        .noneMatch(cell ->
                                NumberColumn.isNumber(cell) || sides.stream().anyMatch(side -> side.find(cell) >= 0)));
        int[] columns = nameColumns(table.ignoring(ignored));
        int marking = table.firstUnused(index ->
                table.hasData(index) && table.filled(index).allMatch(PairMarks::isMark) && !table.isIndex(index));
        PairMarks.Column column = marking < 0 ? null : PairMarks.Column.of(table, marking, marks, all);
        if (column != null) {
            source.note("Only the rows of " + source.name + " with a mark in the column " + table.quoted(marking)
                    + " count.");
        }
        List<List<Integer>> places = Arrays.stream(columns)
                .<List<Integer>>mapToObj(own -> new ArrayList<>(List.of(own)))
                .toList();
        for (int further : table.unused().toArray()) {
            // A further column that has names of one side goes on with that side; numbers fit by chance.
            int[] fitting = IntStream.range(0, sides.size())
                    .filter(side ->
                            known(sides.get(side), table.filled(further).filter(cell -> !NumberColumn.isNumber(cell)))
                                    > 0)
                    .toArray();
            if (fitting.length == 1) {
                places.get(fitting[0]).add(table.use(further));
            }
        }
        table.refuseUnusedColumns();
        listed = IntStream.range(0, columns.length)
                .boxed()
                .min(Comparator.comparingInt(side -> columns[side]))
                .orElseThrow();
        for (Table.Row row : table.rows) {
            if (column == null || column.isSet(row)) {
                List<List<String>> names = new ArrayList<>();
                for (List<Integer> own : places) {
                    names.add(new ArrayList<>());
                    for (int place : own) {
                        names.get(names.size() - 1)
                                .add(place < row.cells().size() || own.size() == 1 ? table.cell(row, place) : "");
                    }
                }
                mark(names, row.line());
            }
        }
    }

    /** Marks every pair of one name from each side's cells. */
    private void mark(List<List<String>> cells, long line) throws InputException {
        List<int[]> chosen = List.of(new int[0]);
        for (int side = 0; side < sides.size(); side++) {
            IntList own = members(sides.get(side), cells.get(side), line);
            // A name whose list is empty has no conflicts, but a list without its name is lost.
            if (own.isEmpty() && (marks.forced() || side == listed)) {
                throw source.error(line, "the row has no name for " + Source.quote(sides.get(side).label) + ".");
            }
            chosen = chosen.stream()
                    .flatMap(start -> own.intStream()
                            .mapToObj(member -> IntStream.concat(Arrays.stream(start), IntStream.of(member))
                                    .toArray()))
                    .toList();
        }
        for (int[] members : chosen) {
            int pair = pairs.find(members);
            marked++;
            if (pair >= 0) {
                (marks.forced() ? pairs.forced : pairs.forbidden).set(pair);
            } else if (marks.forced()) {
                throw source.error(
                        line,
                        "the forced pair " + Source.quote(pairs.id(members)) + " is not among those of "
                                + pairs.source.name + ". Give it a weight there.");
            }
        }
    }

    private IntList members(Side side, List<String> cells, long line) throws InputException {
        IntList members = new IntArrayList();
        for (String cell : cells) {
            boolean lists = side.find(cell) < 0 && known(side, SEVERAL.splitAsStream(cell)) > 0;
            for (String name : (lists ? SEVERAL.splitAsStream(cell) : Stream.of(cell))
                    .filter(any -> !any.isEmpty())
                    .toList()) {
                if (side.find(name) < 0) {
                    throw source.error(
                            line,
                            VertexNames.isError(name)
                                    ? Source.quote(name)
                                            + " is a spreadsheet's error value, and no name. Mend the formula behind it."
                                    : side.label + " " + Spelling.withClosest(name, side.names)
                                            + " is not in the problem, so the pair cannot be "
                                            + (marks.forced() ? "forced" : "forbidden")
                                            + ". Spell it as the problem does, or take it out.");
                }
                members.add(side.find(name));
            }
        }
        return members;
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
            columns[i] = take(table, sides.get(i), table::hasContent);
            if (columns[i] < 0) {
                throw table.missing(sides.get(i).label, "It needs a column for each side.");
            }
        }
        if (table.hasHeader
                && open.size() > 1
                && fits(table, open.get(0), columns[open.get(1)]) >= fits(table, open.get(0), columns[open.get(0)])
                && fits(table, open.get(1), columns[open.get(0)]) >= fits(table, open.get(1), columns[open.get(1)])) {
            throw table.error("neither the headers nor the names tell which column is which side. Head them " + labels()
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
                .max(Comparator.<Integer>comparingLong(column ->
                                numbers ? table.holdsNumbers(column) ? 1 : 0 : known(side, table.filled(column)))
                        .thenComparing(Comparator.reverseOrder()))
                .map(table::use)
                .orElse(-1);
    }
}
