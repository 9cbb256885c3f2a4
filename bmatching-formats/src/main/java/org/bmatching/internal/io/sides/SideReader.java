package org.bmatching.internal.io.sides;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.bmatching.internal.io.Sides;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.EdgeRows;
import org.bmatching.internal.io.csv.QuotaTable;
import org.bmatching.internal.io.csv.Reading;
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
     * @param ranks the number of choices that the table has room for
     */
    record Found(
            Cells cells,
            List<String> header,
            char delimiter,
            List<Integer> key,
            IntFunction<Table.Row> rowOfPair,
            int ranks) {}

    /** {@code capacity} is for the sides without a load of their own. */
    public static Reading read(
            Source source,
            boolean isMatrixMarket,
            SideSettings settings,
            CsvOptions options,
            long capacity,
            List<Path> quotas)
            throws IOException {
        SideSettings.Layout layout =
                PrefLibReader.recognises(source) ? SideSettings.Layout.PREFERENCES : settings.layout;
        if (layout != SideSettings.Layout.PAIRS && settings.marks.stream().anyMatch(marks -> marks.file() == null)) {
            throw source.error(
                    0,
                    "only a table of pairs can mark them in a column. Maybe a file of forced or forbidden pairs is missing.");
        }
        Found found =
                switch (layout) {
                    case PREFERENCES -> PrefLibReader.read(source, settings, options);
                    case PAIRS -> PairReader.read(new Sheet(source), settings, options);
                    case GRID ->
                        isMatrixMarket
                                ? GridReader.readMatrixMarket(source, settings, options)
                                : GridReader.read(new Sheet(source), settings, options);
                    case CHOICES -> ChoiceReader.read(new Sheet(source), settings, options);
                };
        Pairs pairs = found.cells.pairs();
        pairs.weighRanks(settings.rankValues, options.minimizing(), found.ranks);
        SideLimits.set(pairs, settings.loads, capacity);
        List<String> labels = pairs.sides.stream().map(side -> side.label).toList();
        for (Path file : quotas) {
            try (Source table = source.open(file)) {
                SideLimits.override(pairs.sides, QuotaTable.read(table, options, labels));
                table.notes.forEach(source::note);
            }
        }
        Doubts.check(found.cells);
        found.cells.values().noteUnseen();
        MarkFiles.read(pairs, settings.marks);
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
                        e -> pairs.rank(pairs.ofEdge(e)),
                        Understanding.of(found.cells)));
    }

    /** The table in which a user names columns. If all are numbers, a test on its first row says whether it has a header. */
    static Table table(Sheet sheet, List<String> columns, Table.HeaderTest isHeader, int reach) throws InputException {
        List<String> headers =
                columns.stream().filter(name -> !Table.isPosition(name)).toList();
        if (!headers.isEmpty()) {
            return Table.headed(
                    sheet,
                    headers,
                    "Maybe it is spelled differently; a table without a header has numbers for its columns.");
        }
        Table table = Table.plain(sheet, isHeader, reach);
        sheet.source.note("The first row, on line " + table.header.line() + ", was read as "
                + (table.hasHeader ? "a header." : "data. If it is a header, name the columns by it."));
        return table;
    }
}
