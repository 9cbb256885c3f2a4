package org.bmatching.internal.io.csv;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bmatching.internal.io.text.NamedEdges;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** Splits the CSV cells that list the vertices of an edge. One separator holds for the whole file. */
final class VertexCells {
    static final Pattern SPACES = Pattern.compile("[\\s\u00a0]+");
    static final Pattern ANY_SEPARATOR = Pattern.compile("[\\s\u00a0,;]+");

    private static final Pattern PUNCTUATION = Pattern.compile("\\s*[,;]\\s*");
    private static final Pattern OPENS_LIST = Pattern.compile("(\\w*\\()?[\\[{]|c\\(|\\(['\"\\d]");
    private static final Pattern ONLY_NUMBERS = Pattern.compile("[\\d\\s,;]+");

    private final Source source;
    private final VertexNames names;
    private final @Nullable String mark;
    private final Pattern separator;
    private final boolean guessed;
    private boolean hasLists;
    private boolean commasInLists;
    private boolean fromR;

    /** The first line of each name that another separator would have split. */
    private final Map<String, Long> doubtful = new LinkedHashMap<>();

    /** Those of them that stand beside the file's own separator somewhere. */
    private final Set<String> separated = new HashSet<>();

    VertexCells(Table table, int column, @Nullable String given, VertexNames names) throws InputException {
        source = table.source;
        this.names = names;
        guessed = given == null;
        Set<String> seen = new HashSet<>();
        for (Table.Row row : table.rows) {
            String cell = table.cell(row, column);
            if (PrintedList.isList(cell)) {
                hasLists = true;
                commasInLists |= cell.contains(",");
                fromR |= cell.startsWith("c(");
            } else {
                String outside = outsideBrackets(cell);
                Stream.of("|", ";", ",").filter(outside::contains).forEach(seen::add);
            }
        }
        mark = given != null
                ? given
                : Stream.of("|", ";", ",").filter(seen::contains).findFirst().orElse(null);
        List<List<String>> words = mark != null || hasLists
                ? List.of()
                : table.filled(column)
                        .map(cell -> SPACES.splitAsStream(cell).toList())
                        .toList();
        if (words.size() > 1
                && !NumberColumn.isNumber(words.get(0).get(0))
                && words.get(0).get(0).length() > 1
                && words.stream()
                        .allMatch(own ->
                                own.size() > 1 && own.get(0).equals(words.get(0).get(0)))) {
            throw source.error(
                    table.rows.get(0).line(),
                    "every cell begins with " + Source.quote(words.get(0).get(0))
                            + ", which may be a vertex or part of a name. Pass --vertex-separator '|' for names with a space, or else --vertex-separator ' '.");
        }
        separator = mark == null || mark.isBlank() ? SPACES : Pattern.compile(Pattern.quote(mark));
    }

    /** Whether the column plainly holds several vertices in a cell. */
    boolean holdsLists() {
        return hasLists || !guessed || "|".equals(mark);
    }

    List<String> split(String cell, long line) throws InputException {
        names.checkReadable(cell, line);
        PrintedList list = new PrintedList(source, names, line, commasInLists);
        if (PrintedList.isList(cell)) {
            return list.read(cell);
        }
        if (!guessed) {
            return separator
                    .splitAsStream(cell)
                    .map(Table::trim)
                    .filter(name -> !name.isEmpty())
                    .toList();
        }
        if (PrintedList.RANGE.matcher(cell).matches()) {
            if (fromR) {
                return list.range(cell);
            }
            source.note(
                    "A cell such as 1:3 is the name of one vertex. If it is a range from R, write out its numbers.");
        }
        checkNoUnknownList(cell, line);
        List<String> parts = Brackets.split(cell, outsideBrackets(cell), separator);
        parts.removeIf(String::isEmpty);
        if (parts.size() > 1 && !"|".equals(mark) && !ONLY_NUMBERS.matcher(cell).matches()) {
            String marks = mark == null ? "spaces" : mark.equals(",") ? "commas" : "semicolons";
            source.note("Vertices were split at " + marks + ". If names contain " + marks
                    + ", pass --vertex-separator '|'.");
        }
        List<String> found = new ArrayList<>();
        for (String part : parts) {
            Stream.ofNullable(names.bare(part, line, false)).forEach(found::add);
            if (ANY_SEPARATOR.matcher(outsideBrackets(part)).find()) {
                doubtful.putIfAbsent(part, line);
                if (parts.size() > 1) {
                    separated.add(part);
                }
            }
        }
        return found;
    }

    /** Refuses a name that is made of other vertices' names, since its row probably uses another separator. */
    void checkNoMixedSeparators(NamedEdges edges) throws InputException {
        for (Map.Entry<String, Long> entry : doubtful.entrySet()) {
            String name = entry.getKey();
            boolean punctuated = PUNCTUATION.matcher(name).find();
            boolean partKnown = !separated.contains(name)
                    && (punctuated ? PUNCTUATION : SPACES).splitAsStream(name).anyMatch(edges::hasVertex);
            if ((punctuated && partKnown) || ANY_SEPARATOR.splitAsStream(name).allMatch(edges::hasVertex)) {
                throw source.error(
                        entry.getValue(),
                        Source.quote(name) + " may be one vertex or several, since other rows"
                                + " use another separator. Use one throughout, or name it with --vertex-separator.");
            }
            if (punctuated || partKnown) {
                source.note("Only " + Source.quote(String.valueOf(mark))
                        + " splits vertices in this file; other commas, semicolons and spaces are part of a name.");
            }
        }
    }

    private void checkNoUnknownList(String cell, long line) throws InputException {
        if (OPENS_LIST.matcher(cell).lookingAt() && Brackets.mask(cell) == null) {
            throw source.error(
                    line,
                    "the list " + Source.quote(cell) + " is not closed, or has an unmatched quote."
                            + " Maybe it was cut off; if it is a name, pass --vertex-separator '|'.");
        }
        String wrapper = PrintedList.wrapperOf(cell);
        if (wrapper != null && cell.substring(wrapper.length() + 1).chars().anyMatch(c -> ",[{".indexOf(c) >= 0)) {
            throw source.error(
                    line,
                    Source.quote(cell) + " may be one vertex or a collection of the unknown kind "
                            + Source.quote(wrapper)
                            + ". Write a plain list or, if it is a name, pass --vertex-separator '|'.");
        }
    }

    /** The cell with what its brackets enclose masked. A bar always separates, even within brackets. */
    private static String outsideBrackets(String cell) {
        String mask = cell.indexOf('|') >= 0 || cell.chars().noneMatch(c -> "[({".indexOf(c) >= 0)
                ? null
                : Brackets.mask(cell);
        return mask == null ? cell : mask;
    }
}
