package org.bmatching.internal.io.sides;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.csv.VertexNames;
import org.bmatching.internal.io.numbered.MatrixReader;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** A grid with a weight for each row and column. An empty cell is a pair that is not allowed. */
final class GridReader {
    /** So many numbers that count up from 0, or from 1, are more likely names than weights. */
    private static final int COUNTING_FROM_ZERO = 3;

    private static final int COUNTING_FROM_ONE = 5;

    private GridReader() {}

    static SideReader.Found readMatrixMarket(Source source, SideSettings settings) throws IOException {
        Pairs pairs = pairs(source, settings);
        MatrixReader.readGrid(source, new MatrixReader.Cells() {
            @Override
            public void size(int rows, int columns) {
                pairs.sides.get(0).number(rows);
                pairs.sides.get(1).number(columns);
            }

            @Override
            public void cell(int row, int column, BigDecimal value) throws InputException {
                pairs.add(new int[] {row - 1, column - 1}, value, 0);
            }
        });
        return found(pairs);
    }

    static SideReader.Found read(Sheet sheet, SideSettings settings, CsvOptions options) throws InputException {
        Source source = sheet.source;
        Table table = Table.grid(sheet);
        List<Table.Row> rows = trimmed(table);
        SideSettings.Labels labels = settings.labels != null ? settings.labels : guessLabels(rows, source);
        Pairs pairs = pairs(source, settings);
        int from = labels.left() ? 1 : 0;
        int width = rows.get(0).cells().size();
        List<Table.Row> body = rows.stream()
                .skip(labels.top() ? 1 : 0)
                .filter(row -> !labels.left() || !isEmpty(row))
                .toList();
        pairs.sides.get(0).number(labels.left() ? 0 : body.size());
        pairs.sides.get(1).number(labels.top() ? 0 : width - from);
        for (int column = from; labels.top() && column < width; column++) {
            pairs.sides
                    .get(1)
                    .newMember(
                            SideReader.notTotal(
                                    table.cell(rows.get(0), column), rows.get(0).line(), source),
                            rows.get(0).line());
        }
        NumberColumn numbers = new NumberColumn(table, body, from, table.width(), options.decimalMark());
        int[] members = {-1, 0};
        for (Table.Row row : body) {
            members[0] = labels.left()
                    ? pairs.sides
                            .get(0)
                            .newMember(SideReader.notTotal(table.cell(row, 0), row.line(), source), row.line())
                    : members[0] + 1;
            for (int column = from; column < width; column++) {
                members[1] = column - from;
                String cell = table.cell(row, column);
                if (!cell.isEmpty() && isBarred(cell, options.minimizing())) {
                    source.note("A cell with " + Source.quote(cell)
                            + " is a pair that is not allowed, as an empty one is.");
                } else if (!cell.isEmpty()) {
                    pairs.add(
                            members,
                            numbers.parse(cell, row, "weight", () -> "the pair " + Source.quote(pairs.id(members))),
                            row.line());
                }
            }
        }
        return found(pairs);
    }

    private static Pairs pairs(Source source, SideSettings settings) throws InputException {
        return new Pairs(
                source,
                List.of(
                        new Side(settings.name(0, "row"), "row", source),
                        new Side(settings.name(1, "column"), "column", source)));
    }

    private static SideReader.Found found(Pairs pairs) {
        return new SideReader.Found(
                pairs,
                List.of(pairs.sides.get(0).label, pairs.sides.get(1).label, "weight"),
                ',',
                List.of(0, 1),
                pair -> new Table.Row(
                        0,
                        List.of(
                                Table.guard(pairs.name(pair, 0)),
                                Table.guard(pairs.name(pair, 1)),
                                pairs.weight(pair).toPlainString())),
                0,
                pair -> 0);
    }

    /** The rows without the empty ones at the end, and without the empty columns on either side. R leaves out the corner. */
    private static List<Table.Row> trimmed(Table table) throws InputException {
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

    private static boolean isEmpty(Table.Row row) {
        return row.cells().stream().allMatch(String::isEmpty);
    }

    private static boolean isBarred(String cell, boolean minimizing) {
        return !Character.isDigit(cell.charAt(cell.length() - 1))
                && (VertexNames.isMissing(cell)
                        || cell.equals("-")
                        || (minimizing
                                ? Decimals.isUnlimited(cell)
                                : cell.startsWith("-") && Decimals.isUnlimited(cell.substring(1))));
    }

    /** What the first row or column holds, after the corner. */
    private enum Margin {
        WORDS,
        COUNTING,
        IDS,
        WEIGHTS
    }

    private static Margin kindOf(List<String> cells) {
        long words = cells.stream().filter(GridReader::isWord).count();
        if (2 * words > cells.size()) {
            return Margin.WORDS;
        }
        boolean ids = !cells.isEmpty()
                && cells.stream().distinct().count() == cells.size()
                && cells.stream().allMatch(cell -> isWord(cell) || cell.matches("\\d+"));
        return !ids ? Margin.WEIGHTS : counts(cells, 0) || counts(cells, 1) ? Margin.COUNTING : Margin.IDS;
    }

    private static boolean isWord(String cell) {
        return !cell.isEmpty() && !NumberColumn.isNumber(cell) && !isBarred(cell, true) && !isBarred(cell, false);
    }

    private static boolean counts(List<String> cells, int from) {
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(from + i)));
    }

    private static boolean looksNumbered(List<String> cells) {
        return (cells.size() >= COUNTING_FROM_ZERO && counts(cells, 0))
                || (cells.size() >= COUNTING_FROM_ONE && counts(cells, 1));
    }

    private static SideSettings.Labels guessLabels(List<Table.Row> rows, Source source) throws InputException {
        List<String> firstRow = rows.get(0).cells();
        List<String> firstColumn = rows.stream()
                .filter(row -> !isEmpty(row))
                .map(row -> row.cells().get(0))
                .toList();
        String corner = firstRow.get(0);
        Margin top = kindOf(firstRow.subList(1, firstRow.size()));
        Margin left = kindOf(firstColumn.subList(1, firstColumn.size()));
        boolean words = top == Margin.WORDS || left == Margin.WORDS;
        boolean plain = top == Margin.WEIGHTS || left == Margin.WEIGHTS;
        SideSettings.Labels labels = null;
        if (top == Margin.WORDS && left == Margin.WORDS) {
            return new SideSettings.Labels(true, true);
        } else if (!corner.isEmpty() && !isWord(corner)) {
            labels = words || looksNumbered(firstRow) || looksNumbered(firstColumn)
                    ? null
                    : new SideSettings.Labels(false, false);
        } else if (corner.isEmpty()
                ? words || (top == Margin.COUNTING && left == Margin.COUNTING)
                : Set.of(Margin.WORDS, Margin.COUNTING).containsAll(List.of(top, left))) {
            labels = new SideSettings.Labels(true, true);
        } else if (plain && corner.isEmpty() != words) {
            labels = new SideSettings.Labels(top == Margin.WORDS, left == Margin.WORDS);
        }
        if (labels == null) {
            throw source.error(
                    rows.get(0).line(),
                    "the first row and the first column may hold names or weights. Say which have names with --labels both, top, left or none.");
        }
        source.note((labels.top() && labels.left()
                        ? "The first row and the first column hold names"
                        : labels.top()
                                ? "The first row holds names, and the rows are numbered from 1"
                                : labels.left()
                                        ? "The first column holds names, and the columns are numbered from 1"
                                        : "All cells hold weights, and rows and columns are numbered from 1")
                + ". Say otherwise with --labels.");
        return labels;
    }
}
