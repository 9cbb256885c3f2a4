package org.bmatching.internal.io.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** A CSV file as a spreadsheet exports it: any of the usual delimiters, a title above the header, and empty rows. */
public final class Table {
    private static final String DELIMITERS = ",;\t|";
    private static final int MAX_TITLE_ROWS = 50;
    private static final Pattern DECLARED_DELIMITER =
            Pattern.compile("\\A\"?sep=(.)\"?\\s*$", Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);
    private static final Pattern GUARDED = Pattern.compile("'+[=+\\-@\\t\\r].*", Pattern.DOTALL);

    private static final Pattern UNNAMED = Pattern.compile("|Unnamed: \\d+|\\.\\.\\.\\d+");

    /** A row, with its cells trimmed. */
    public record Row(long line, List<String> cells) {}

    final Source source;
    final char delimiter;
    final Row header;
    public final List<Row> rows = new ArrayList<>();

    private final BitSet used = new BitSet();

    /** Reads the table whose header has one of the key columns. */
    public Table(Source source, List<String> keyColumns, String hint) throws IOException {
        this.source = source;
        String text = readAll(source);
        Matcher declared = DECLARED_DELIMITER.matcher(source.head);
        Row best = null;
        char bestDelimiter = ',';
        for (char candidate : (declared.find() ? declared.group(1) : DELIMITERS).toCharArray()) {
            Row found = candidate == '"' ? null : findHeader(text, candidate, keyColumns);
            if (found != null && (best == null || found.cells.size() > best.cells.size())) {
                best = found;
                bestDelimiter = candidate;
            }
        }
        if (best == null) {
            throw source.error(
                    1,
                    "no header has a column " + Source.quote(keyColumns.get(0)) + "; the first line is "
                            + Source.quote(
                                    source.head.strip().lines().findFirst().orElse("")) + ". " + hint);
        }
        header = best;
        delimiter = bestDelimiter;
        readRows(text);
    }

    /** Headers match whatever their letter case and spacing. */
    static String normalise(String header) {
        return header.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", "");
    }

    /** The column with the first of these headers that there is, or -1. It then counts as used. */
    public int column(List<String> names) throws InputException {
        List<String> headers = header.cells.stream().map(Table::normalise).toList();
        for (String name : names) {
            int index = headers.indexOf(normalise(name));
            if (index != headers.lastIndexOf(normalise(name))) {
                throw source.error(header.line, "two columns are named " + Source.quote(name) + ".");
            }
            if (index >= 0) {
                return use(index);
            }
        }
        return -1;
    }

    int use(int column) {
        used.set(column);
        return column;
    }

    boolean has(String name) {
        return IntStream.range(0, header.cells.size()).anyMatch(column -> isNamed(column, name));
    }

    boolean isNamed(int column, String... names) {
        return Stream.of(names).map(Table::normalise).anyMatch(normalise(header.cells.get(column))::equals);
    }

    /** Whether the column has no header, or the one that pandas or R makes up for it. */
    boolean isUnnamed(int column) {
        return column < header.cells.size()
                && UNNAMED.matcher(header.cells.get(column)).matches();
    }

    boolean hasData(int column) {
        return rows.stream()
                .anyMatch(row ->
                        column < row.cells.size() && !row.cells.get(column).isEmpty());
    }

    boolean hasUnusedName() {
        return unused().anyMatch(column -> !isUnnamed(column));
    }

    void noteUnusedColumns() {
        List<String> names = unused().filter(this::hasData)
                .mapToObj(column -> isUnnamed(column)
                        ? "number " + (column + 1) + " (no header)"
                        : Source.quote(header.cells.get(column)))
                .toList();
        if (!names.isEmpty()) {
            source.note("Unused columns of " + source.name + ": " + Source.some(names) + ".");
        }
    }

    private IntStream unused() {
        return IntStream.range(0, header.cells.size()).filter(column -> !used.get(column));
    }

    InputException missing(String column, String hint) {
        return source.error(
                header.line,
                "there is no column " + Source.quote(column) + " among "
                        + header.cells.stream().limit(20).map(Source::quote).collect(Collectors.joining(", ")) + ". "
                        + hint);
    }

    public String cell(Row row, int column) throws InputException {
        if (column >= row.cells.size()) {
            throw source.error(
                    row.line,
                    "the row ends before the column " + Source.quote(header.cells.get(column))
                            + ". Maybe the file is cut off, or this is a remark below the table.");
        }
        String cell = row.cells.get(column);
        return cell.startsWith("'") && GUARDED.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    /** Text that no spreadsheet takes for a formula. {@link #cell} undoes this. */
    static String guard(Object value) {
        String text = value.toString();
        return GUARDED.matcher("'" + text.replaceFirst("^ +", "")).matches() ? "'" + text : text;
    }

    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || Character.isSpaceChar(c) || c == '\u200b' || c == '\uFEFF';
    }

    private void readRows(String text) throws IOException {
        long line = 1;
        try (CSVParser parser = parser(text, delimiter)) {
            for (CSVRecord record : parser) {
                Row row = row(record, line);
                line = parser.getCurrentLineNumber() + 1;
                if (row.cells.stream().allMatch(String::isEmpty)) {
                    continue;
                }
                if (row.line < header.line) {
                    source.note("The text above the header on line " + header.line + " was taken for a title.");
                } else if (row.line > header.line) {
                    checkWidth(row);
                    rows.add(row);
                }
            }
        } catch (UncheckedIOException e) {
            throw source.error(line, "a quote is not closed, or text follows it. Maybe the file is cut off.");
        }
    }

    private void checkWidth(Row row) throws InputException {
        for (int i = header.cells.size(); i < row.cells.size(); i++) {
            if (!row.cells.get(i).isEmpty()) {
                throw source.error(
                        row.line,
                        "the row has " + row.cells.size() + " cells, but the header has " + header.cells.size()
                                + ". Maybe put quotes around a cell that contains " + Source.quote(delimiter) + ".");
            }
        }
    }

    private static @Nullable Row findHeader(String text, char delimiter, List<String> keyColumns) throws IOException {
        List<String> keys = keyColumns.stream().map(Table::normalise).toList();
        Row alone = null;
        try (CSVParser parser = parser(text, delimiter)) {
            long line = 1;
            for (Iterator<CSVRecord> records = parser.iterator(); line <= MAX_TITLE_ROWS && records.hasNext(); ) {
                Row row = row(records.next(), line);
                line = parser.getCurrentLineNumber() + 1;
                if (row.cells.stream().map(Table::normalise).anyMatch(keys::contains)) {
                    // A key word on its own may be a title, with the real header still to come.
                    if (row.cells.stream().filter(cell -> !cell.isEmpty()).count() > 1) {
                        return row;
                    }
                    alone = alone == null ? row : alone;
                }
            }
            return alone;
        } catch (UncheckedIOException e) {
            return alone;
        }
    }

    private static Row row(CSVRecord record, long line) {
        return new Row(line, record.stream().map(Table::trim).toList());
    }

    private static CSVParser parser(String text, char delimiter) throws IOException {
        return CSVParser.parse(
                text,
                CSVFormat.RFC4180
                        .builder()
                        .setDelimiter(delimiter)
                        .setIgnoreSurroundingSpaces(true)
                        .get());
    }

    private static String readAll(Source source) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[1 << 16];
        for (int count = source.text.read(buffer); count >= 0; count = source.text.read(buffer)) {
            if (text.length() > Limits.CSV_CHARS - count) {
                throw source.error(0, "the file has more than " + Limits.CSV_CHARS + " characters, the limit for CSV.");
            }
            text.append(buffer, 0, count);
        }
        return text.toString();
    }
}
