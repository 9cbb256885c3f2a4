package org.bmatching.internal.io.sides;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.csv.WeightColumn;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** A table with a row for each pair: a column for each side, and maybe one of weights. */
final class PairReader {
    private PairReader() {}

    static SideReader.Found read(Sheet sheet, SideSettings settings, CsvOptions options) throws InputException {
        List<String> named = new ArrayList<>(settings.names);
        Stream.ofNullable(options.weightColumn()).forEach(named::add);
        Table table = SideReader.table(sheet, named, Table::wordsAboveNumbers);
        List<Integer> columns = new ArrayList<>();
        List<Side> sides = new ArrayList<>();
        for (String name : settings.names) {
            int column = table.named(name);
            columns.add(column);
            sides.add(new Side(table.title(column), Integer.toString(column + 1), sheet.source));
        }
        Pairs pairs = new Pairs(sheet.source, sides);
        List<PairMarks.Column> marks = PairMarks.columns(table, settings.marks);
        int weight = WeightColumn.find(table, options);
        if (weight < 0) {
            sheet.source.note("There is no column of weights, so each pair weighs 1.");
        }
        NumberColumn numbers = weight < 0 ? null : new NumberColumn(table, weight, options.decimalMark());
        int[] members = new int[sides.size()];
        for (Table.Row row : table.rows) {
            for (int side = 0; side < members.length; side++) {
                members[side] = sides.get(side).member(table.cell(row, columns.get(side)), row.line());
            }
            int pair = pairs.add(
                    members,
                    numbers == null
                            ? BigDecimal.ONE
                            : numbers.parse(
                                    table.cell(row, weight),
                                    row,
                                    "weight",
                                    () -> "the pair " + Source.quote(pairs.id(members))),
                    row.line());
            for (PairMarks.Column column : marks) {
                column.apply(row, pairs, pair);
            }
        }
        table.noteUnusedColumns();
        return new SideReader.Found(
                pairs,
                table.hasHeader ? table.header.cells() : List.of(),
                table.delimiter,
                columns,
                table.rows::get,
                0,
                pair -> 0);
    }
}
