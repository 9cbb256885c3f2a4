package org.bmatching.internal.io.sides;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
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
        List<Table.Row> rows = Grid.trimmed(table);
        SideSettings.Labels labels = settings.labels != null ? settings.labels : GridLabels.guess(rows, source);
        Pairs pairs = pairs(source, settings);
        int from = labels.left() ? 1 : 0;
        int width = rows.get(0).cells().size();
        List<Table.Row> body = rows.stream()
                .skip(labels.top() ? 1 : 0)
                .filter(row -> !labels.left() || !Grid.isEmpty(row))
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

    static boolean isBarred(String cell, boolean minimizing) {
        return !Character.isDigit(cell.charAt(cell.length() - 1))
                && (VertexNames.isMissing(cell)
                        || cell.equals("-")
                        || (minimizing
                                ? Decimals.isUnlimited(cell)
                                : cell.startsWith("-") && Decimals.isUnlimited(cell.substring(1))));
    }
}
