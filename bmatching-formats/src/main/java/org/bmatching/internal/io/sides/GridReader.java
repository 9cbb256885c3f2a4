package org.bmatching.internal.io.sides;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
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
    private static final Pattern NO_PAIR = Pattern.compile("(?i)[-\u2013\u2014]+|n[./]?a\\.?");

    private GridReader() {}

    static SideReader.Found readMatrixMarket(Source source, SideSettings settings, CsvOptions options)
            throws IOException {
        Pairs pairs = pairs(source, settings);
        Values values = new Values(pairs, settings);
        MatrixReader.readGrid(source, new MatrixReader.Cells() {
            @Override
            public void size(int rows, int columns) {
                pairs.sides.get(0).number(rows);
                pairs.sides.get(1).number(columns);
            }

            @Override
            public void cell(int row, int column, BigDecimal value) throws InputException {
                int[] members = {row - 1, column - 1};
                if (!values.isEmpty() && values.isListed(value.toString())) {
                    values.add(members, value.toString(), 0);
                } else {
                    pairs.add(members, value, 0);
                }
            }
        });
        return found(new Cells(
                values,
                pairs,
                settings,
                options,
                new Cells.Margins(new SideSettings.Labels(false, false), "", List.of(), 0)));
    }

    static SideReader.Found read(Sheet sheet, SideSettings settings, CsvOptions options) throws InputException {
        Source source = sheet.source;
        Pairs pairs = pairs(source, settings);
        Values values = new Values(pairs, settings);
        GridLabels margins = new GridLabels(values, settings.names, source);
        boolean named = settings.labels == null || (settings.labels.top() && settings.labels.left());
        Grid grid = new Grid(sheet, options.ignored(), named ? margins : null);
        SideSettings.Labels labels = settings.labels != null ? settings.labels : margins.guess(grid.rows);
        Table.Row top = grid.rows.get(0);
        int from = labels.left() ? 1 : 0;
        int width = top.cells().size();
        List<Table.Row> body = grid.rows.stream()
                .skip(labels.top() ? 1 : 0)
                .filter(row -> !labels.left() || !row.isEmpty())
                .toList();
        Side rows = pairs.sides.get(0);
        Side columns = pairs.sides.get(1);
        String corner = labels.top() && labels.left() ? top.cells().get(0) : "";
        rows.kind = settings.names.isEmpty() && !Side.noun(corner).isEmpty() && !corner.matches(".*[/\\\\].*")
                ? corner
                : rows.kind;
        rows.number(labels.left() ? 0 : body.size());
        columns.number(labels.top() ? 0 : width - from);
        for (int column = from; labels.top() && column < width; column++) {
            columns.newMember(top.cells().get(column), top.line());
        }
        columns.allowAnswers();
        NumberColumn numbers = new NumberColumn(grid.table, body, from, grid.table.width(), options.decimalMark());
        int[] members = {-1, 0};
        for (Table.Row row : body) {
            members[0] = labels.left() ? rows.newMember(row.at(0), row.line()) : members[0] + 1;
            for (int column = from; column < width; column++) {
                members[1] = column - from;
                String cell = row.at(column);
                if (values.isListed(cell) || !(cell.isEmpty() || isBarred(cell, options.minimizing()))) {
                    values.add(members, cell, row, numbers);
                } else if (!cell.isEmpty()) {
                    source.note("A cell with " + Source.quote(cell)
                            + " is a pair that is not allowed, as an empty one is.");
                }
            }
        }
        return found(new Cells(
                values, pairs, settings, options, new Cells.Margins(labels, corner, grid.table.titles, top.line())));
    }

    private static Pairs pairs(Source source, SideSettings settings) throws InputException {
        return new Pairs(
                source,
                List.of(
                        new Side(settings.name(0, "row"), "row", source),
                        new Side(settings.name(1, "column"), "column", source)));
    }

    /** A plan has a row for each pair, with its two names and its weight. */
    static SideReader.Found found(Cells cells) {
        Pairs pairs = cells.pairs();
        return new SideReader.Found(
                cells,
                List.of(pairs.sides.get(0).label, pairs.sides.get(1).label, "weight"),
                ',',
                List.of(0, 1),
                pair -> new Table.Row(
                        0,
                        List.of(
                                Table.guard(pairs.name(pair, 0)),
                                Table.guard(pairs.name(pair, 1)),
                                pairs.weight(pair).toPlainString())),
                0);
    }

    static boolean isBarred(String cell, boolean minimizing) {
        return !Character.isDigit(cell.charAt(cell.length() - 1))
                && ((VertexNames.isMissing(cell) && !VertexNames.isError(cell))
                        || NO_PAIR.matcher(cell).matches()
                        || (minimizing
                                ? Decimals.isUnlimited(cell)
                                : cell.startsWith("-") && Decimals.isUnlimited(cell.substring(1))));
    }
}
