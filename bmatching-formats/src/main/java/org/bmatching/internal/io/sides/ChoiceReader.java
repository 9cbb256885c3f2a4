package org.bmatching.internal.io.sides;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.LayoutHint;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.csv.VertexNames;
import org.bmatching.internal.io.text.Flags;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** A table with a row for each person, and a column for each rank of their choices. */
final class ChoiceReader {
    private static final Pattern TITLE = Pattern.compile("name|student|timestamp|ranking|choices|preferences");
    private static final Pattern NO_CHOICE = Pattern.compile(
            "(?i)[(\\[<]?([-\u2013\u2014?./]+|no|none( of (these|them|the above))?|n\\.?/?a|nil|null|nothing|blank|empty"
                    + "|no (\\w+ )?(choice|preference|answer|response)s?|not (applicable|answered|selected)|(don't|do not) (care|mind)|any|keine?s?)[)\\]>.]?");

    private ChoiceReader() {}

    static SideReader.Found read(Sheet sheet, SideSettings settings, CsvOptions options) throws InputException {
        Source source = sheet.source;
        List<String> named = new ArrayList<>(settings.choices);
        settings.names.stream().limit(1).forEach(named::add);
        int reach = named.stream()
                .filter(Table::isPosition)
                .mapToInt(Integer::parseInt)
                .max()
                .orElse(0);
        named.addAll(options.ignored());
        Table table =
                SideReader.table(sheet, named, ChoiceReader::isHeader, reach).ignoring(options.ignored());
        List<Integer> choices = new ArrayList<>();
        for (String name : settings.choices) {
            choices.add(table.named(name));
        }
        String given = settings.name(0, "");
        NameColumns who = given.isEmpty() ? nameColumns(table) : NameColumns.named(table, given);
        if (!Collections.disjoint(choices, who.columns())
                || choices.stream().distinct().count() < choices.size()) {
            throw table.error("a column is named twice in --sides and --choices.");
        }
        NameDoubts.headersAmongRows(table, choices, settings);
        Side people = who.side(given);
        Side chosen = new Side(settings.name(1, "choice"), "choice", source);
        Pairs pairs = new Pairs(source, List.of(people, chosen));
        Values values = new Values(pairs, settings);
        RankingCells lists = new RankingCells(table, choices, options.separator());
        List<Table.Row> rows = new ArrayList<>();
        for (Table.Row row : table.rows) {
            int person = people.newMember(who.of(row), row.line());
            List<String> ranking = lists.of(row);
            for (int rank = 0; rank < ranking.size(); rank++) {
                String cell = ranking.get(rank);
                if (cell.isEmpty() || values.forbids(cell)) {
                    continue;
                } else if (VertexNames.isError(cell)) {
                    throw source.error(
                            row.line(),
                            Source.quote(cell) + " is a spreadsheet's error value. If it stands for no choice, pass "
                                    + Doubts.valuesFlag(List.of(cell)) + ".");
                } else if (isNoChoice(cell) && !settings.keeps(cell)) {
                    source.note(Source.quote(cell) + " is no choice, as an empty cell is none. If it is one, pass "
                            + Flags.of("--keep", cell) + ".");
                    continue;
                }
                int[] members = {person, chosen.member(cell, row.line())};
                if (pairs.find(members) >= 0) {
                    source.note("A choice that a row makes twice has its better rank.");
                } else {
                    pairs.addRanked(members, rank + 1, row.line());
                    rows.add(row);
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
                        Integer.toString(pairs.rank(pair))));
        List<String> header = !table.hasHeader
                ? List.of()
                : extended(table.header.cells(), width, unusedTitle(table, "assigned"), unusedTitle(table, "rank"));
        return new SideReader.Found(
                new Cells(values, pairs, settings, options, new Cells.Lists(choices, options.separator() != null)),
                header,
                table.delimiter,
                Stream.concat(who.columns().stream(), Stream.of(width)).toList(),
                planRow,
                choices.size());
    }

    private static boolean isHeader(List<String> first, List<String> second) {
        return Table.wordsAboveNumbers(first, second)
                || first.stream().filter(LayoutHint::isChoice).count() > 1
                || first.stream().map(Table::normalise).anyMatch(TITLE.asMatchPredicate());
    }

    private static boolean isNoChoice(String cell) {
        return VertexNames.isMissing(cell) || NO_CHOICE.matcher(cell).matches();
    }

    /** A form's export has a time or an address before the name, so the place of a column says nothing. */
    private static NameColumns nameColumns(Table table) throws InputException {
        List<Integer> left = table.unused(table::hasContent);
        List<Integer> likely = left.stream()
                .filter(column -> table.isNamed(column, "name", "student", "person", "participant", "id"))
                .toList();
        List<Integer> halves = NameColumns.halves(left, table::title);
        if (halves.size() == 2) {
            return new NameColumns(table, halves.stream().map(table::use).toList());
        } else if (left.size() > 1 && likely.size() == 1) {
            table.source.note("The column " + table.quoted(likely.get(0))
                    + " was taken for those who choose. Name another with --sides.");
            return new NameColumns(table, List.of(table.use(likely.get(0))));
        } else if (left.size() != 1) {
            throw table.error("name the column of those who choose with --sides"
                    + (left.isEmpty() ? "." : ": one of " + Source.some(left, table::quoted) + "."));
        }
        return new NameColumns(table, List.of(table.use(left.get(0))));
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
