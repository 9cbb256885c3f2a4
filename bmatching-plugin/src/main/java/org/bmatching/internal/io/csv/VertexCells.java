package org.bmatching.internal.io.csv;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bmatching.internal.io.json.JsonInput;
import org.bmatching.internal.io.text.NamedEdges;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** Splits the CSV cells that list the vertices of an edge. One separator holds for the whole file. */
final class VertexCells {
    private static final Pattern SPACES = Pattern.compile("[\\s\u00a0]+");
    private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\s\u00a0,;]+");
    /** An item of a list: in double quotes, in single quotes, or bare. */
    private static final Pattern ITEM =
            Pattern.compile("\\G\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|'([^']*+)'|([^,\"']++))\\s*+(?:,|$)");

    private final Source source;
    private final Pattern separator;
    private final boolean guessed;
    /** The first line of each name that another separator would have split. */
    private final Map<String, Long> doubtful = new LinkedHashMap<>();

    VertexCells(Table table, int column, @Nullable String given) throws InputException {
        source = table.source;
        guessed = given == null;
        String found = given;
        for (String candidate : List.of("|", ";", ",")) {
            for (int i = 0; i < table.rows.size() && found == null; i++) {
                String cell = table.cell(table.rows.get(i), column);
                found = !isList(cell) && cell.contains(candidate) ? candidate : null;
            }
        }
        separator = found == null || found.isBlank() ? SPACES : Pattern.compile(Pattern.quote(found));
    }

    List<String> split(String cell, long line) throws InputException {
        if (isList(cell)) {
            return items(cell, line);
        }
        List<String> names = separator
                .splitAsStream(cell)
                .map(Table::trim)
                .filter(name -> !name.isEmpty())
                .toList();
        if (guessed && separator.equals(SPACES) && names.size() > 1 && !cell.matches("[\\d\\s]+")) {
            source.note("Vertices were split at spaces. If names contain spaces, pass --vertex-separator '|'.");
        }
        for (String name : names) {
            if (guessed && ANY_SEPARATOR.matcher(name).find()) {
                doubtful.putIfAbsent(name, line);
            }
        }
        return names;
    }

    /** Refuses a name that is made of other vertices' names, since its row probably uses another separator. */
    void checkNoMixedSeparators(NamedEdges edges) throws InputException {
        for (Map.Entry<String, Long> name : doubtful.entrySet()) {
            if (ANY_SEPARATOR.splitAsStream(name.getKey()).allMatch(edges::hasVertex)) {
                throw source.error(
                        name.getValue(),
                        Source.quote(name.getKey()) + " may be one vertex or several, since other rows"
                                + " use another separator. Use one throughout, or name it with --vertex-separator.");
            }
        }
    }

    private static boolean isList(String cell) {
        int kind = cell.length() < 2 ? -1 : "[({".indexOf(cell.charAt(0));
        return kind >= 0
                && cell.charAt(cell.length() - 1) == "])}".charAt(kind)
                && (kind == 0 || cell.indexOf("])}".charAt(kind)) == cell.length() - 1);
    }

    private List<String> items(String cell, long line) throws InputException {
        String inner = Table.trim(cell.substring(1, cell.length() - 1));
        if (inner.chars().noneMatch(c -> c == ',' || c == '"' || c == '\'')) {
            // As NumPy prints an array, or with the file's usual separator.
            return Pattern.compile(inner.contains("|") ? "\\|" : inner.contains(";") ? ";" : SPACES.pattern())
                    .splitAsStream(inner)
                    .map(Table::trim)
                    .filter(name -> !name.isEmpty())
                    .toList();
        }
        List<String> names = new ArrayList<>();
        int end = 0;
        for (Matcher item = ITEM.matcher(inner); end < inner.length() && item.find(); end = item.end()) {
            String name = item.group(1) != null
                    ? item.group(1)
                    : item.group(2) != null ? item.group(2) : Table.trim(item.group(3));
            try {
                names.add(
                        item.group(1) != null && name.contains("\\")
                                ? JsonInput.MAPPER.readValue('"' + name + '"', String.class)
                                : name);
            } catch (JsonProcessingException e) {
                throw source.error(line, "the name " + Source.quote(name) + " has a broken escape.");
            }
        }
        if (end < inner.length()) {
            throw source.error(line, "the list " + Source.quote(cell) + " has an empty item or an unmatched quote.");
        }
        return names;
    }
}
