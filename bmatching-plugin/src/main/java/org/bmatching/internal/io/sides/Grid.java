package org.bmatching.internal.io.sides;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.io.InputException;

/** The cells of a grid, without what surrounds them. */
final class Grid {
    private Grid() {}

    /** The rows without the empty ones at the end, and without the empty columns on either side. R leaves out the corner. */
    static List<Table.Row> trimmed(Table table) throws InputException {
        List<Table.Row> rows = new ArrayList<>(table.rows);
        while (!rows.isEmpty() && isEmpty(rows.get(rows.size() - 1))) {
            rows.remove(rows.size() - 1);
        }
        if (rows.isEmpty()) {
            throw table.source.error(0, "the grid has no cells.");
        }
        List<String> first = rows.get(0).cells();
        if (first.size() == table.width() - 1 && first.stream().noneMatch(NumberColumn::isNumber)) {
            rows.set(
                    0,
                    new Table.Row(
                            rows.get(0).line(),
                            Stream.concat(Stream.of(""), first.stream()).toList()));
        }
        for (Table.Row row : rows) {
            if (row.cells().size() < table.width() && !isEmpty(row)) {
                throw table.source.error(
                        row.line(),
                        "the row has " + row.cells().size() + " cells, but the grid has " + table.width()
                                + ". Maybe the file is cut off, or this is a remark.");
            }
        }
        List<Table.Row> full = rows.stream()
                .map(row -> isEmpty(row) ? new Table.Row(row.line(), Collections.nCopies(table.width(), "")) : row)
                .toList();
        int[] filled = IntStream.range(0, table.width())
                .filter(column ->
                        full.stream().anyMatch(row -> !row.cells().get(column).isEmpty()))
                .toArray();
        if (filled[0] > 0) {
            table.source.note("The empty columns before the grid do not count.");
        }
        return full.stream()
                .map(row -> new Table.Row(row.line(), row.cells().subList(filled[0], filled[filled.length - 1] + 1)))
                .toList();
    }

    static boolean isEmpty(Table.Row row) {
        return row.cells().stream().allMatch(String::isEmpty);
    }
}
