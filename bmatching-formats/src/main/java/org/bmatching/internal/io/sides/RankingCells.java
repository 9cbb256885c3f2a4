package org.bmatching.internal.io.sides;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** The choices of a row, best first: one in each of several columns, or all in one cell. */
final class RankingCells {
    private static final List<String> SEPARATORS = List.of(";", "|", ">", "\n");
    private static final Pattern NUMBERED = Pattern.compile("[1-9]\\d?[.):] +(.+)");

    private final Table table;
    private final List<Integer> columns;
    private final @Nullable String separator;

    RankingCells(Table table, List<Integer> columns, @Nullable String given) throws InputException {
        this.table = table;
        this.columns = columns;
        separator = columns.size() > 1 ? null : given != null ? given : separatorOf(columns.get(0));
        if (separator != null) {
            table.source.note("The column " + table.quoted(columns.get(0)) + " lists the choices, with "
                    + Source.quote(separator) + " between them. Name another mark with --vertex-separator.");
        }
    }

    /** A name may have a comma, so that separates only if some part stands in different places. */
    private @Nullable String separatorOf(int column) throws InputException {
        for (String mark : SEPARATORS) {
            if (table.filled(column).anyMatch(cell -> cell.contains(mark))) {
                return mark;
            }
        }
        Map<String, Integer> places = new HashMap<>();
        boolean moves = table.filled(column)
                .map(cell -> split(cell, ","))
                .anyMatch(parts -> IntStream.range(0, parts.size())
                        .anyMatch(i -> places.computeIfAbsent(parts.get(i), part -> i) != i));
        if (table.filled(column).noneMatch(cell -> cell.contains(","))) {
            return null;
        } else if (moves || Table.normalise(table.title(column)).matches(".*(rank|order|choices|preferences).*")) {
            refuseInseparable(column);
            return ",";
        }
        table.source.note("Each cell of " + table.quoted(column)
                + " is one choice. If commas separate several, pass --vertex-separator ,");
        return null;
    }

    /** A part that always follows the same other, which never ends a cell, is the rest of a name such as "Sat, 7 March". */
    private void refuseInseparable(int column) throws InputException {
        Map<String, List<String>> before = new LinkedHashMap<>();
        Set<String> last = new HashSet<>();
        table.filled(column)
                .map(cell -> split(cell, ","))
                .filter(parts -> !parts.isEmpty())
                .forEach(parts -> {
                    IntStream.range(0, parts.size())
                            .forEach(i -> before.computeIfAbsent(parts.get(i), any -> new ArrayList<>())
                                    .add(i == 0 ? "" : parts.get(i - 1)));
                    last.add(parts.get(parts.size() - 1));
                });
        for (Map.Entry<String, List<String>> part : before.entrySet()) {
            String lead = part.getValue().get(0);
            if (part.getValue().size() > 1
                    && !lead.isEmpty()
                    && !last.contains(lead)
                    && part.getValue().stream().allMatch(lead::equals)) {
                throw table.error(
                        Source.quote(lead + ", " + part.getKey())
                                + " may be one choice or two. If every comma separates, pass --vertex-separator , and else put ; between the choices.");
            }
        }
    }

    /** A row may end early. */
    List<String> of(Table.Row row) throws InputException {
        List<String> cells = new ArrayList<>();
        for (int column : columns) {
            cells.add(table.cellOrEmpty(row, column));
        }
        return separator == null ? cells : split(cells.get(0), separator);
    }

    /** Drops the brackets and quotes of a printed list, and the numbers of a numbered one. */
    private static List<String> split(String cell, String separator) {
        boolean printed = cell.matches("(?s)\\[[^\\[\\]]*]");
        List<String> parts = Stream.of(
                        (printed ? cell.substring(1, cell.length() - 1) : cell).split(Pattern.quote(separator), -1))
                .map(part -> printed ? part.strip().replaceFirst("^(['\"])(.*)\\1$", "$2") : part.strip())
                .filter(part -> !part.isEmpty())
                .toList();
        boolean numbered = IntStream.range(0, parts.size())
                .allMatch(i ->
                        NUMBERED.matcher(parts.get(i)).matches() && parts.get(i).startsWith(Integer.toString(i + 1)));
        return numbered
                ? parts.stream()
                        .map(part -> NUMBERED.matcher(part).replaceFirst("$1"))
                        .toList()
                : parts;
    }
}
