package org.bmatching.internal.io.sides;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.LayoutHint;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.csv.VertexNames;
import org.bmatching.internal.io.csv.WeightColumn;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** A table with a row for each person, and a column for each rank of their choices. */
final class ChoiceReader {
    private ChoiceReader() {}

    static SideReader.Found read(Sheet sheet, SideSettings settings, CsvOptions options) throws InputException {
        Source source = sheet.source;
        List<String> named = new ArrayList<>(settings.choices);
        settings.names.stream().limit(1).forEach(named::add);
        Table table = SideReader.table(
                sheet,
                named,
                (first, second) -> Table.wordsAboveNumbers(first, second)
                        || first.stream().filter(LayoutHint::isChoice).count() > 1);
        List<Integer> choices = new ArrayList<>();
        for (String name : settings.choices) {
            choices.add(table.named(name));
        }
        int who = settings.names.isEmpty() ? nameColumn(table) : table.named(settings.names.get(0));
        if (choices.contains(who) || choices.stream().distinct().count() < choices.size()) {
            throw source.error(table.header.line(), "a column is named twice in --sides and --choices.");
        }
        Side people = new Side(table.title(who), Integer.toString(who + 1), source);
        Side chosen = new Side(settings.name(1, "choice"), "choice", source);
        Pairs pairs = new Pairs(source, List.of(people, chosen));
        List<BigDecimal> values = !settings.rankValues.isEmpty()
                ? settings.rankValues
                : IntStream.range(0, choices.size())
                        .mapToObj(rank -> BigDecimal.valueOf(options.minimizing() ? rank + 1 : choices.size() - rank))
                        .toList();
        source.note("From the first to the last, the choices " + (options.minimizing() ? "cost " : "are worth ")
                + Source.some(values, BigDecimal::toPlainString) + ". Set that with --rank-values.");
        List<Table.Row> rows = new ArrayList<>();
        IntArrayList ranks = new IntArrayList();
        for (Table.Row row : table.rows) {
            int person = people.newMember(table.cell(row, who), row.line());
            for (int rank = 0; rank < choices.size(); rank++) {
                String cell = table.cell(row, choices.get(rank));
                if (VertexNames.isMissing(cell) || cell.equals("-")) {
                    source.note(Source.quote(cell) + " is no choice, as an empty cell is none.");
                } else if (!cell.isEmpty()) {
                    int[] members = {person, chosen.member(cell, row.line())};
                    if (pairs.find(members) >= 0) {
                        source.note("A choice that a row makes twice has its better rank.");
                        continue;
                    }
                    pairs.add(members, values.get(rank), row.line());
                    rows.add(row);
                    ranks.add(rank + 1);
                }
            }
        }
        table.noteUnusedColumns();
        int width = table.width();
        IntFunction<Table.Row> planRow = pair -> new Table.Row(
                rows.get(pair).line(),
                extended(
                        rows.get(pair).cells(),
                        width,
                        Table.guard(pairs.name(pair, 1)),
                        Integer.toString(ranks.getInt(pair))));
        List<String> header = !table.hasHeader
                ? List.of()
                : extended(table.header.cells(), width, unusedTitle(table, "assigned"), unusedTitle(table, "rank"));
        return new SideReader.Found(
                pairs, header, table.delimiter, List.of(who, width), planRow, choices.size(), ranks::getInt);
    }

    /** A form's export has a time or an address before the name, so the place of a column says nothing. */
    private static int nameColumn(Table table) throws InputException {
        List<Integer> left = table.unused()
                .filter(column -> table.hasData(column) && !WeightColumn.isIndex(table, column))
                .boxed()
                .toList();
        List<Integer> likely = left.stream()
                .filter(column -> table.isNamed(column, "name", "student", "person", "participant", "id"))
                .toList();
        if (left.size() > 1 && likely.size() == 1) {
            table.source.note("The column " + Source.quote(table.title(likely.get(0)))
                    + " was taken for those who choose. Name another with --sides.");
            return table.use(likely.get(0));
        } else if (left.size() != 1) {
            throw table.source.error(
                    table.header.line(),
                    "name the column of those who choose with --sides"
                            + (left.isEmpty()
                                    ? "."
                                    : ": one of " + Source.some(left, column -> Source.quote(table.title(column)))
                                            + "."));
        }
        return table.use(left.get(0));
    }

    private static String unusedTitle(Table table, String wanted) {
        return IntStream.range(0, table.width()).anyMatch(column -> table.isNamed(column, wanted))
                ? unusedTitle(table, wanted + " now")
                : wanted;
    }

    private static List<String> extended(List<String> cells, int width, String assigned, String rank) {
        return Stream.concat(
                        IntStream.range(0, width).mapToObj(i -> i < cells.size() ? cells.get(i) : ""),
                        Stream.of(assigned, rank))
                .toList();
    }
}
