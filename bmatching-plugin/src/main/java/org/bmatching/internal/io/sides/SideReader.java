package org.bmatching.internal.io.sides;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.bmatching.internal.io.Reading;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.EdgeRows;
import org.bmatching.internal.io.csv.QuotaTable;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** Reads a table with sides in any layout, and applies its loads, quotas, and forced and forbidden pairs. */
public final class SideReader {
    private SideReader() {}

    /**
     * What a layout has read.
     *
     * @param rowOfPair the row that stands for a pair in a plan
     */
    record Found(
            Pairs pairs,
            List<String> header,
            char delimiter,
            List<Integer> key,
            IntFunction<Table.Row> rowOfPair,
            int ranks,
            IntUnaryOperator rankOfPair) {}

    /** {@code capacity} is for the sides without a load of their own. */
    public static Reading read(
            Source source,
            boolean isMatrixMarket,
            SideSettings settings,
            CsvOptions options,
            long capacity,
            List<Path> quotas)
            throws IOException {
        if (settings.layout != SideSettings.Layout.PAIRS
                && settings.marks.stream().anyMatch(marks -> marks.file() == null)) {
            throw source.error(
                    0,
                    "only a table of pairs can mark them in a column. Maybe a file of forced or forbidden pairs is missing.");
        }
        Found found =
                switch (settings.layout) {
                    case PAIRS -> PairReader.read(new Sheet(source), settings, options);
                    case GRID ->
                        isMatrixMarket
                                ? GridReader.readMatrixMarket(source, settings)
                                : GridReader.read(new Sheet(source), settings, options);
                    case CHOICES -> ChoiceReader.read(new Sheet(source), settings, options);
                };
        Pairs pairs = found.pairs;
        SideLimits.set(pairs, settings.loads, capacity);
        List<String> labels = pairs.sides.stream().map(side -> side.label).toList();
        for (Path file : quotas) {
            try (Source table = source.open(file)) {
                SideLimits.override(pairs.sides, QuotaTable.read(table, options, labels));
                table.notes.forEach(source::note);
            }
        }
        PairMarks.readFiles(pairs, settings.marks);
        return new Reading(
                pairs.build(),
                new EdgeRows(
                        found.header,
                        found.delimiter,
                        found.key,
                        e -> List.of(found.rowOfPair.apply(pairs.ofEdge(e))),
                        false),
                new Sides(
                        labels,
                        pairs.sides.stream()
                                .map(side -> Collections.unmodifiableList(side.names))
                                .toList(),
                        found.ranks,
                        e -> found.rankOfPair.applyAsInt(pairs.ofEdge(e))));
    }

    /** The table in which a user names columns. If all are numbers, a test on its first row says whether it has a header. */
    static Table table(Sheet sheet, List<String> columns, Table.HeaderTest isHeader) throws InputException {
        List<String> headers =
                columns.stream().filter(name -> !Table.isPosition(name)).toList();
        if (!headers.isEmpty()) {
            return Table.headed(
                    sheet,
                    headers,
                    "Maybe it is spelled differently; a table without a header has numbers for its columns.");
        }
        Table table = Table.plain(sheet, isHeader);
        sheet.source.note("The first row, on line " + table.header.line() + ", was read as "
                + (table.hasHeader ? "a header." : "data. If it is a header, name the columns by it."));
        return table;
    }

    /** A row of totals would be taken for someone with a very high score. */
    static String notTotal(String name, long line, Source source) throws InputException {
        if (name.length() < 12
                && Set.of("total", "totals", "grand total", "sum", "average").contains(name.toLowerCase(Locale.ROOT))) {
            throw source.error(
                    line, Source.quote(name) + " seems to hold totals. Delete those or, if it is a name, change it.");
        }
        return name;
    }
}
