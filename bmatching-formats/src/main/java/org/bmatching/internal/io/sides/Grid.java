package org.bmatching.internal.io.sides;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Spelling;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** The cells of a grid, without what surrounds them and what the user has left out. */
final class Grid {
    final Table table;

    /** All as wide. Empty ones remain, except at the end. */
    final List<Table.Row> rows = new ArrayList<>();

    /** With {@code margins}, the names are gathered in the first row and the first column, and remarks are left out. */
    Grid(Sheet sheet, List<String> ignored, @Nullable GridLabels margins) throws InputException {
        table = Table.grid(sheet);
        List<Table.Row> all = withCorner();
        if (margins != null) {
            margins.joinHeaders(all);
        }
        Set<String> unknown = new LinkedHashSet<>(ignored);
        List<String> top = all.get(0).cells();
        int[] kept = IntStream.range(0, table.width())
                .filter(column -> column >= top.size() || !isAmong(top.get(column), ignored, unknown))
                .toArray();
        int names = kept.length == 0 ? 0 : kept[0];
        all.subList(1, all.size())
                .removeIf(row -> IntStream.of(0, names).anyMatch(column -> isAmong(row.at(column), ignored, unknown)));
        ignored.stream()
                .filter(Table::isPosition)
                .forEach(name -> table.source.note("--ignore " + name + " left out "
                        + (unknown.contains(name)
                                ? "the column with that number from the left."
                                : "each row and column that starts with " + name + ".")));
        for (String name : unknown) {
            if (!Table.isPosition(name) || Integer.parseInt(name) > table.width()) {
                List<String> known = Stream.concat(top.stream(), all.stream().map(row -> row.at(0)))
                        .toList();
                throw table.source.error(
                        all.get(0).line(),
                        "--ignore names " + Spelling.withClosest(name, known)
                                + ", which is no row or column of the grid.");
            }
        }
        fill(
                all,
                Arrays.stream(kept)
                        .filter(column -> !unknown.contains(Integer.toString(column + 1)))
                        .toArray());
        if (margins != null) {
            margins.gatherNames(rows);
        }
    }

    /** Takes the names that fit off those that are {@code unknown}. */
    private static boolean isAmong(String cell, List<String> names, Set<String> unknown) {
        List<String> fitting = names.stream()
                .filter(name -> Stream.of(cell, Side.answer(cell))
                        .map(Table::normalise)
                        .anyMatch(Table.normalise(name)::equals))
                .toList();
        fitting.forEach(unknown::remove);
        return !fitting.isEmpty();
    }

    /** R leaves out the corner. */
    private List<Table.Row> withCorner() throws InputException {
        List<Table.Row> all = new ArrayList<>(table.rows);
        if (all.isEmpty()) {
            throw table.source.error(0, "the grid has no cells.");
        }
        List<String> first = all.get(0).cells();
        if (first.size() == table.width() - 1 && first.stream().noneMatch(NumberColumn::isNumber)) {
            all.set(
                    0,
                    new Table.Row(
                            all.get(0).line(),
                            Stream.concat(Stream.of(""), first.stream()).toList()));
        }
        return all;
    }

    private void fill(List<Table.Row> all, int[] kept) throws InputException {
        for (Table.Row row : all) {
            if (row.cells().size() < table.width() && !row.isEmpty()) {
                throw table.source.error(
                        row.line(),
                        "the row has " + row.cells().size() + " cells, but the grid has " + table.width()
                                + ". Maybe the file is cut off, or this is a remark.");
            }
        }
        int[] filled = IntStream.range(0, kept.length)
                .filter(i -> all.stream().anyMatch(row -> !row.at(kept[i]).isEmpty()))
                .toArray();
        if (filled.length == 0) {
            throw table.source.error(0, "the grid has no cells.");
        } else if (filled[0] > 0) {
            table.source.note("The empty columns before the grid do not count.");
        }
        for (Table.Row row : all) {
            String[] cells = new String[filled[filled.length - 1] + 1 - filled[0]];
            for (int i = 0; i < cells.length; i++) {
                cells[i] = row.cells().size() < table.width() ? "" : table.cell(row, kept[filled[0] + i]);
            }
            rows.add(new Table.Row(row.line(), Arrays.asList(cells)));
        }
        while (rows.get(rows.size() - 1).isEmpty()) {
            rows.remove(rows.size() - 1);
        }
    }
}
