package org.bmatching.internal.io.sides;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** Forced and forbidden pairs, as a column marks them. */
final class PairMarks {
    private static final Set<String> YES = Set.of("1", "1.0", "x", "y", "yes", "true", "\u2713");
    private static final Set<String> NO = Set.of("", "0", "0.0", "n", "no", "false", "-", "nan", "na");
    private static final Set<String> FORCED = Set.of("forced", "force");
    private static final Set<String> FORBIDDEN = Set.of("-1", "-1.0", "forbidden", "forbid", "conflict", "coi", "c");

    private PairMarks() {}

    /**
     * The pairs that some cells are to mark.
     *
     * @param signed whether they hold both kinds, so that only -1 and the words for it forbid
     */
    record Kind(boolean forced, boolean signed) {
        /** In a column of the table itself, a yes beside a conflict is a bid. */
        static Kind of(Stream<String> cells, SideSettings.Marks marks, List<SideSettings.Marks> all) {
            return new Kind(
                    marks.forced(),
                    all.contains(new SideSettings.Marks(!marks.forced(), marks.file(), marks.column()))
                            || cells.anyMatch(cell -> cell.startsWith("-1")
                                    || (marks.file() == null && FORBIDDEN.contains(cell.toLowerCase(Locale.ROOT)))));
        }

        boolean isSet(String cell, String column, long line, Source source) throws InputException {
            String mark = cell.toLowerCase(Locale.ROOT);
            if (!isMark(mark)) {
                throw source.error(
                        line,
                        Source.quote(cell) + " in the column " + Source.quote(column) + " is neither yes nor no.");
            }
            boolean forces = FORCED.contains(mark) || (YES.contains(mark) && (forced || signed));
            if (!NO.contains(mark) && forces != forced) {
                source.note(
                        source.name + " marks both forced and forbidden pairs. Each kind counts only with its flag.");
            }
            return !NO.contains(mark) && forces == forced;
        }
    }

    /** A column that marks the pairs of one kind. */
    record Column(Table table, int index, Kind kind) {
        static Column of(Table table, int index, SideSettings.Marks marks, List<SideSettings.Marks> all) {
            return new Column(table, table.use(index), Kind.of(table.filled(index), marks, all));
        }

        boolean isSet(Table.Row row) throws InputException {
            return kind.isSet(table.cellOrEmpty(row, index), table.title(index), row.line(), table.source);
        }

        void apply(Table.Row row, Pairs pairs, int pair) throws InputException {
            if (isSet(row)) {
                (kind.forced ? pairs.forced : pairs.forbidden).set(pair);
            }
        }
    }

    /** Whether a cell says anything but no. */
    static boolean mayMark(String cell) {
        return !NO.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isMark(String cell) {
        String mark = cell.toLowerCase(Locale.ROOT);
        return YES.contains(mark) || NO.contains(mark) || FORCED.contains(mark) || FORBIDDEN.contains(mark);
    }

    /** The columns that the user names, and those that are headed forced or forbidden. */
    static List<Column> columns(Table table, List<SideSettings.Marks> all) throws InputException {
        List<Column> columns = new ArrayList<>();
        for (SideSettings.Marks marks : all) {
            if (marks.file() == null) {
                if (!Table.isPosition(marks.column()) && table.column(List.of(marks.column())) < 0) {
                    throw table.missing(marks.column(), "Nor is there a file of that name.");
                }
                columns.add(Column.of(table, table.named(marks.column()), marks, all));
            }
        }
        for (int index : table.unused(index -> table.isNamed(index, "forced", "forbidden"))) {
            table.source.note("The column " + table.quoted(index) + " marks pairs as such.");
            columns.add(Column.of(
                    table,
                    index,
                    new SideSettings.Marks(table.isNamed(index, "forced"), null, table.title(index)),
                    List.of()));
        }
        return columns;
    }
}
