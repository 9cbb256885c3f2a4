package org.bmatching.internal.io.sides;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.bmatching.internal.io.Sides;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.EdgeRows;
import org.bmatching.internal.io.csv.QuotaTable;
import org.bmatching.internal.io.csv.Reading;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Flags;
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
        limit(pairs, settings, options, capacity, quotas);
        Doubts.check(found.cells);
        found.cells.values().noteUnseen();
        MarkFiles.read(pairs, settings.marks, options);
        return new Reading(
                pairs.build(),
                new EdgeRows(
                        found.header,
                        found.delimiter,
                        found.key,
                        e -> pairs.ofEdge(e) < 0 ? List.of() : List.of(found.rowOfPair.apply(pairs.ofEdge(e))),
                        false),
                new Sides(
                        pairs.sides.stream().map(side -> side.label).toList(),
                        pairs.sides.stream()
                                .map(side -> Collections.unmodifiableList(side.names))
                                .toList(),
                        e -> pairs.rank(pairs.ofEdge(e)),
                        Understanding.of(found.cells)));
    }

    private static void limit(Pairs pairs, SideSettings settings, CsvOptions options, long capacity, List<Path> quotas)
            throws IOException {
        Map<Grouping, InputException> ifUnused = new LinkedHashMap<>();
        for (Path file : settings.groups) {
            try (Source table = pairs.source.open(file)) {
                for (Grouping grouping : Grouping.read(table, pairs, options)) {
                    String label = grouping.side().label;
                    if (SideLimits.called(pairs.limited(), label).isPresent()) {
                        throw table.error(
                                0, "the column " + Source.quote(label) + " has the name of a side or of other groups.");
                    }
                    pairs.groupings.add(grouping);
                    ifUnused.put(
                            grouping,
                            table.error(
                                    0,
                                    "nothing limits the groups in " + Source.quote(label) + ". Pass a load such as "
                                            + Flags.of("--load", label + "=..4") + ", or "
                                            + Flags.list("--ignore", table.name + ":" + label) + "."));
                }
            }
        }
        SideLimits.set(pairs, settings.loads, capacity);
        List<String> labels = pairs.limited().stream().map(side -> side.label).toList();
        for (Path file : quotas) {
            try (Source table = pairs.source.open(file)) {
                SideLimits.override(pairs.limited(), QuotaTable.read(table, options, labels));
                table.notes.forEach(pairs.source::note);
            }
        }
        for (Map.Entry<Grouping, InputException> own : ifUnused.entrySet()) {
            if (!own.getKey().hasLimits()
                    && settings.loads.stream()
                            .flatMap(load -> Stream.of(load.side().split("\\+")))
                            .noneMatch(own.getKey().side()::isCalled)) {
                throw own.getValue();
            }
        }
        pairs.groupings.removeIf(grouping -> !grouping.hasLimits());
    }

    /** The table in which a user names columns. If all are numbers, a test on its first row says whether it has a header. */
    static Table table(Sheet sheet, List<String> columns, Table.HeaderTest isHeader, int reach) throws InputException {
        List<String> headers = columns.stream()
                .filter(name -> !Table.isPosition(name))
                .flatMap(name -> Stream.concat(Stream.of(name), Stream.of(name.split("\\+"))))
                .filter(name -> !name.isBlank() && !name.startsWith("line:"))
                .toList();
        Table table = headers.isEmpty()
                ? Table.plain(sheet, isHeader, reach)
                : Table.headed(
                        sheet,
                        headers,
                        "Maybe it is spelled differently; a table without a header has numbers for its columns.");
        if (headers.isEmpty()) {
            sheet.source.note("The first row, on line " + table.header.line() + ", was read as "
                    + (table.hasHeader ? "a header." : "data. If it is a header, name the columns by it."));
        }
        if (table.hasHeader && table.rows.removeIf(row -> row.cells().equals(table.header.cells()))) {
            sheet.source.note("A row that repeats the header does not count.");
        }
        return table;
    }
}
