package org.bmatching.internal.io.csv;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bmatching.internal.io.text.NamedEdges;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** A graph with an edge a row: its two ends, and maybe a weight or the attributes that NetworkX prints. */
public final class EdgeListReader {
    private static final Pattern END = Pattern.compile("(?i)from.*|to|source|target|src|dst|[uv]|(node|vertex|end).*");

    private EdgeListReader() {}

    /** Whether a file whose name gives no format can only be a list of edges. */
    public static boolean isCertain(Source source) {
        if (source.name.toLowerCase(Locale.ROOT).matches(".*\\.(edgelist|edges|el|ncol)(\\.gz)?")) {
            return true;
        }
        List<List<String>> rows = shaped(source);
        if (rows.isEmpty()) {
            return false;
        }
        List<String> first = rows.get(0);
        if (!rows.stream().allMatch(row -> isCount(row.get(0)) && isCount(row.get(1)))) {
            // Two words may be a header, but not below a comment or beside a weight.
            return first.size() == 3
                    ? !isHeader(first) && !isCount(first.get(0))
                    : source.head.startsWith("#") && !isHeader(first) && !isCount(first.get(0));
        }
        if (!isCount(first.get(first.size() - 1))) {
            return true;
        }
        long largest = Math.max(Long.parseLong(first.get(0)), Long.parseLong(first.get(1)));
        List<List<String>> rest = rows.subList(1, rows.size());
        boolean counts = Long.parseLong(first.get(0)) == rest.size()
                || (first.size() == 3 && Long.parseLong(first.get(2)) == rest.size());
        return !counts
                && IntStream.range(0, first.size() - 1)
                        .noneMatch(from -> rest.stream()
                                .flatMap(row -> row.subList(from, from + 2).stream())
                                .allMatch(cell -> isCount(cell) && Long.parseLong(cell) <= largest));
    }

    /** Whether its first lines have the shape of one, though the first may be the counts of another format. */
    public static boolean isPossible(Source source) {
        return !shaped(source).isEmpty();
    }

    private static List<List<String>> shaped(Source source) {
        List<List<String>> rows = new ArrayList<>(source.head
                .lines()
                .map(line -> line.replaceFirst("[#%].*", "")
                        .replaceFirst("\\{.*", "{")
                        .strip())
                .filter(line -> !line.isEmpty())
                .map(line -> List.of(line.split("\\s+", -1)))
                .toList());
        if (rows.size() > 1000) {
            rows.remove(rows.size() - 1);
        }
        int width = rows.isEmpty() ? 0 : rows.get(0).size();
        return (width == 2 || width == 3)
                        && rows.stream()
                                .allMatch(row -> row.size() == width
                                        && row.stream().noneMatch(cell -> cell.matches(".*[,;|\"].*")))
                ? rows
                : List.of();
    }

    private static boolean isCount(String cell) {
        return cell.matches("\\d{1,18}");
    }

    private static boolean isHeader(List<String> first) {
        return first.size() > 2
                ? first.stream().skip(2).noneMatch(cell -> NumberColumn.isNumber(cell) || cell.startsWith("{"))
                        && first.stream().noneMatch(NumberColumn::isNumber)
                        && !first.get(2).isEmpty()
                : first.stream().allMatch(cell -> END.matcher(cell).matches() && !cell.matches(".*\\d.*"));
    }

    /** {@code named} are the columns of the two ends; without them they are the first two. */
    public static Reading read(Sheet sheet, List<String> named, CsvOptions options) throws IOException {
        Source source = sheet.source;
        if (named.isEmpty() && isPossible(source)) {
            sheet.useSpaces();
        }
        Table table = named.stream().allMatch(Table::isPosition)
                ? Table.plain(
                        sheet,
                        (first, second) -> isHeader(first)
                                || (first.stream().noneMatch(NumberColumn::isNumber)
                                        && second.stream().allMatch(NumberColumn::isNumber)))
                : Table.headed(sheet, named, "Maybe it is spelled differently.");
        table.ignoring(options.ignored());
        if (named.isEmpty() ? table.width() > 3 || table.isIndex(0) : named.size() != 2) {
            throw table.error("an edge of a graph has two ends. Name their columns with --sides.");
        }
        List<Integer> ends = List.of(
                table.named(named.isEmpty() ? "1" : named.get(0)), table.named(named.isEmpty() ? "2" : named.get(1)));
        if (named.isEmpty()) {
            source.note(
                    "Each row " + (table.hasHeader ? "below the header " : "")
                            + "was read as an edge of a graph. If its first two columns hold different kinds of name, pass --sides 1,2.");
        }
        boolean attributes = table.width() == 3 && table.filled(2).anyMatch(cell -> cell.startsWith("{"));
        int weight = attributes ? table.use(2) : WeightColumn.find(table, options);
        NumberColumn numbers = new NumberColumn(table, Math.max(0, weight), attributes ? '.' : options.decimalMark());
        Pattern attribute =
                Pattern.compile("['\"]" + Pattern.quote(Objects.requireNonNullElse(options.weightColumn(), "weight"))
                        + "['\"]:\\s*(?:np\\.\\w+\\()?([^,)}]*)");
        NamedEdges edges = new NamedEdges(source);
        VertexNames names = new VertexNames(source);
        Set<Set<String>> seen = new HashSet<>();
        int id = 0;
        for (Table.Row row : table.rows) {
            Integer edge = ++id;
            edges.newEdge(edge, row.line());
            Set<String> pair = new HashSet<>(4);
            for (int end : ends) {
                String name = names.required(table.cell(row, end), row.line(), "end of the edge");
                edges.pin(edge, name);
                pair.add(name);
            }
            if (!seen.add(Set.copyOf(pair))) {
                source.note("A pair that is listed again, in either direction, is a further edge.");
            }
            String cell = weight < 0 ? "" : table.cell(row, weight);
            BigDecimal value = numbers.parse(
                    attributes ? valueOf(attribute, cell, row, source) : cell, row, "weight", () -> "the edge");
            if (value != null) {
                edges.weight(edge, value, row.line());
            }
        }
        table.noteUnusedColumns();
        return new Reading(
                edges.build(weight >= 0 && !attributes),
                EdgeRows.of(table, ends, e -> List.of(table.rows.get(e)), false),
                null);
    }

    private static String valueOf(Pattern attribute, String cell, Table.Row row, Source source) throws InputException {
        if (!cell.startsWith("{") || !cell.endsWith("}")) {
            throw source.error(row.line(), Source.quote(cell) + " is no list of attributes, as the other rows have.");
        }
        Matcher value = attribute.matcher(cell);
        boolean found = value.find();
        if (cell.chars().filter(c -> c == ':').count() > (found ? 1 : 0)) {
            source.note(
                    "The edges have attributes that are unused. Name the one that holds the weights with --weight-column.");
        }
        return found ? value.group(1).strip() : "";
    }
}
