package org.bmatching.internal.io.sides;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.csv.WeightColumn;
import org.bmatching.io.InputException;

/** A table with a row for each pair: a column for each side, and maybe one of weights. */
final class PairReader {
    private static final int SAMPLE = 200;
    private static final Pattern TITLE = Pattern.compile(
            "paper|submission|reviewer|member|student|project|name|person|bid|preference|choice|answer|response");

    /** Ordinals under such a header count something else than choices. */
    private static final Pattern NO_RANKS =
            Pattern.compile("(?i).*(year|grade|semester|term|class|floor|shift|round|author).*");

    private PairReader() {}

    static SideReader.Found read(Sheet sheet, SideSettings settings, CsvOptions options) throws InputException {
        List<String> named = new ArrayList<>(settings.names);
        Stream.ofNullable(options.weightColumn()).forEach(named::add);
        named.addAll(options.ignored());
        boolean aboveWords = startsAboveWords(sheet.beginning(), settings);
        Table table = SideReader.table(
                        sheet,
                        named,
                        (first, second) ->
                                Table.wordsAboveNumbers(first, second) || aboveWords || hasUsualTitles(first),
                        0)
                .ignoring(options.ignored());
        List<NameColumns> columns = new ArrayList<>();
        List<Side> sides = new ArrayList<>();
        for (String name : settings.names) {
            NameColumns own = NameColumns.named(table, name);
            columns.add(own);
            sides.add(own.side(name));
        }
        List<Integer> key =
                columns.stream().flatMap(own -> own.columns().stream()).toList();
        NameDoubts.headersAmongRows(table, key, settings);
        Pairs pairs = new Pairs(sheet.source, sides);
        List<PairMarks.Column> marks = PairMarks.columns(table, settings.marks);
        Values values = new Values(pairs, settings);
        int words = wordColumn(table, values);
        boolean isWeights = words >= 0
                && options.weightColumn() == null
                && (!values.onlyForbids()
                        || table.filled(words)
                                .anyMatch(cell -> Values.rankOf(cell) > 0 || NumberColumn.isNumber(cell)));
        if (isWeights) {
            refuseRival(table, words, values.isEmpty());
        }
        int forbidding = words >= 0 && !isWeights && values.onlyForbids() && !values.isEmpty() ? table.use(words) : -1;
        int weight = isWeights ? table.use(words) : WeightColumn.find(table, options);
        int bars = forbidding == weight ? -1 : forbidding;
        if (weight < 0) {
            sheet.source.note("There is no column of weights, so each pair weighs 1.");
        }
        NumberColumn numbers = weight < 0 ? null : new NumberColumn(table, weight, options.decimalMark());
        int[] members = new int[sides.size()];
        for (Table.Row row : table.rows) {
            for (int side = 0; side < members.length; side++) {
                members[side] = sides.get(side).member(columns.get(side).of(row), row.line());
            }
            int pair = numbers == null
                    ? pairs.add(members, BigDecimal.ONE, row.line())
                    : values.add(members, table.cell(row, weight), row, numbers);
            if (bars >= 0 && values.forbids(table.cell(row, bars))) {
                pairs.forbidden.set(pair);
            }
            for (PairMarks.Column column : marks) {
                column.apply(row, pairs, pair);
            }
        }
        table.noteUnusedColumns();
        boolean guessed = weight >= 0
                && !isWeights
                && options.weightColumn() == null
                && !WeightColumn.namesWeights(table.title(weight));
        return new SideReader.Found(
                new Cells(values, pairs, settings, options, new Cells.Columns(table, weight, guessed)),
                table.hasHeader ? table.header.cells() : List.of(),
                table.delimiter,
                key,
                table.rows::get,
                0);
    }

    /** A table of words alone has no numbers by which to tell its header. */
    private static boolean hasUsualTitles(List<String> row) {
        return row.stream().filter(PairReader::isUsualTitle).distinct().count() > 1;
    }

    static boolean isUsualTitle(String cell) {
        return !cell.matches("(?s).*\\d.*")
                && (TITLE.matcher(Side.noun(cell)).matches()
                        || Table.normalise(cell).endsWith("name"));
    }

    /** Whether nothing of the first row comes again, and it has a title above a column of words that have weights. */
    private static boolean startsAboveWords(List<Table.Row> rows, SideSettings settings) {
        Predicate<String> isKnown = cell -> settings.values.containsKey(Values.key(cell)) || Values.rankOf(cell) > 0;
        List<List<String>> rest = rows.stream().skip(1).map(Table.Row::cells).toList();
        List<String> first = rest.isEmpty() ? List.of() : rows.get(0).cells();
        return first.stream()
                        .noneMatch(
                                cell -> cell.matches("(?s).*\\d.*") || isKnown.test(cell) || ColumnDoubts.isBid(cell))
                && rest.stream().allMatch(row -> Collections.disjoint(first, row))
                && IntStream.range(0, first.size())
                        .anyMatch(column ->
                                rest.stream().allMatch(row -> column < row.size() && isKnown.test(row.get(column))));
    }

    /** The unused column that has the words of --values, or mostly ordinals; else -1. */
    private static int wordColumn(Table table, Values values) {
        return table.unused()
                .boxed()
                .map(column -> Map.entry(column, known(table, column, values)))
                .filter(entry -> entry.getValue() > 0)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(-1);
    }

    /** Its different words that are listed, or else 1 for a column of ordinals. */
    private static long known(Table table, int column, Values values) {
        long listed = !values.isEmpty()
                ? table.filled(column)
                        .filter(cell -> !NumberColumn.isNumber(cell))
                        .distinct()
                        .filter(values::isListed)
                        .count()
                : 0;
        List<String> first = NO_RANKS.matcher(table.title(column)).matches()
                ? List.of()
                : table.filled(column).limit(SAMPLE).toList();
        return listed > 0
                ? 1 + listed
                : 2 * first.stream().filter(cell -> Values.rankOf(cell) > 0).count() > first.size() ? 1 : 0;
    }

    /** Ordinals that the user has said nothing about yield to any numbers. */
    private static void refuseRival(Table table, int words, boolean unasked) throws InputException {
        for (int column : table.unused().toArray()) {
            if (column != words
                    && (WeightColumn.namesWeights(table.title(column)) || (unasked && !table.isIndex(column)))
                    && table.holdsNumbers(column)) {
                throw table.error("the weights may be in the column " + table.quoted(words) + " or in "
                        + table.quoted(column) + ". Say which with --weight-column.");
            }
        }
    }
}
