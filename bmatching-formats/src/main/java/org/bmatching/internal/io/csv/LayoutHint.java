package org.bmatching.internal.io.csv;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.io.InputException;

/** Suggests the flags for a table that has none of the usual headers. Where it could be several things, each has its condition. */
public final class LayoutHint {
    private static final String LISTS =
            "Maybe name the column that lists all of an edge's vertices with --vertices-column, or the format with --format.";
    private static final String ANY =
            "If columns hold the names of a pair, name them with --sides; for a grid pass --matrix; for ranked choices, --choices. "
                    + LISTS;
    private static final Pattern CHOICE = Pattern.compile(
            ".*(first|second|third|fourth|fifth|\\d(st|nd|rd|th)).*|(choice|pref|preference|wish|option|rank|pick)\\d+");

    private final Table table;
    private final List<Integer> columns;

    private LayoutHint(Table table) {
        this.table = table;
        columns =
                IntStream.range(0, table.width()).filter(table::hasData).boxed().toList();
    }

    static String of(Sheet sheet) {
        try {
            return new LayoutHint(Table.plain(
                            sheet,
                            (first, second) ->
                                    first.get(0).isEmpty() || first.stream().noneMatch(NumberColumn::isNumber)))
                    .hint();
        } catch (InputException e) {
            return ANY;
        }
    }

    /** Whether a header reads like the rank of a choice. */
    public static boolean isChoice(String header) {
        return CHOICE.matcher(Table.normalise(header)).matches()
                && !Table.normalise(header).contains("name");
    }

    private String hint() {
        List<Integer> choices =
                columns.stream().filter(column -> isChoice(table.title(column))).toList();
        List<Integer> texts =
                columns.stream().filter(column -> !table.holdsNumbers(column)).toList();
        List<Integer> rest =
                columns.stream().filter(column -> !table.isIndex(column)).toList();
        if (choices.size() > 1) {
            return "If each row has someone's ranked choices, best first, pass --choices " + titles(choices) + ".";
        } else if (texts.stream()
                .anyMatch(column ->
                        table.filled(column).anyMatch(cell -> cell.contains("|") || PrintedList.isList(cell)))) {
            return LISTS;
        } else if (texts.size() == 2 && rest.size() <= 3) {
            return pairs(texts, rest);
        } else if (rest.size() == 3
                && rest.stream()
                        .limit(2)
                        .allMatch(column -> repeats(column)
                                && table.filled(column)
                                        .allMatch(cell -> texts.contains(column) || cell.matches("\\d+")))) {
            return pairs(rest.subList(0, 2), rest) + " If it is a grid of weights instead, pass --matrix.";
        } else if (rest.size() > 1
                && texts.stream().allMatch(column -> column == 0 && !repeats(0))
                && (rest.size() > 3 || (table.hasHeader && table.isUnnamed(0) && !texts.isEmpty()))) {
            return "If it is a grid with a weight for each row and column, pass --matrix.";
        }
        return ANY;
    }

    private String pairs(List<Integer> ends, List<Integer> all) {
        Set<String> first = table.filled(ends.get(0)).collect(Collectors.toSet());
        boolean shared = table.filled(ends.get(1)).anyMatch(first::contains);
        boolean lists =
                ends.stream().anyMatch(column -> table.filled(column).anyMatch(cell -> cell.matches("(?s).*[,;].*")))
                        || !repeats(ends.get(0));
        boolean costs =
                all.stream().anyMatch(column -> !ends.contains(column) && WeightColumn.isCost(table.title(column)));
        return "If each row is a pair of two kinds of name, pass --sides " + titles(ends)
                + (costs ? " --minimize, and say with --load who must be assigned" : "") + "."
                + (shared ? " If a name means the same in both columns, add --as-graph." : "")
                + (lists && table.hasHeader
                        ? " If instead a column lists all of an edge's vertices, name it with --vertices-column."
                        : "");
    }

    private boolean repeats(int column) {
        return table.filled(column).distinct().count() < table.filled(column).count();
    }

    private String titles(List<Integer> chosen) {
        boolean plain = chosen.stream().map(table::title).allMatch(title -> title.matches("[\\p{L}\\d_. -]+"));
        String list = chosen.stream()
                .map(column -> plain ? table.title(column) : Integer.toString(column + 1))
                .collect(Collectors.joining(","));
        return list.contains(" ") ? "'" + list + "'" : list;
    }
}
