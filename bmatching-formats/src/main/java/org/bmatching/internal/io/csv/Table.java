package org.bmatching.internal.io.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Flags;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** A sheet with its header, as people keep it: maybe with a title above, and with empty rows. */
public final class Table {
    private static final Pattern GUARDED = Pattern.compile("'+[=+\\-@\\t\\r].*", Pattern.DOTALL);

    private static final Pattern UNNAMED = Pattern.compile("|Unnamed: \\d+|\\.\\.\\.\\d+");

    /** A row, with its cells trimmed. */
    public record Row(long line, List<String> cells) {
        /** It is empty beyond the row's end. */
        public String at(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** The cells after the first, which in a grid has the name. */
        public Stream<String> body() {
            return cells.stream().skip(1);
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        public boolean isEmpty() {
            return at(0).isEmpty() && filled() == 0;
        }
    }

    public final Source source;
    public final char delimiter;

    /** If the file has none, its cells are empty. */
    public final Row header;

    public final boolean hasHeader;
    public final List<Row> rows = new ArrayList<>();

    /** The text above the header. */
    public final List<String> titles = new ArrayList<>();

    final BitSet fractions;
    private final Map<List<Long>, String> uncalculated;
    private final BitSet used = new BitSet();
    private final BitSet ignored = new BitSet();

    private Table(Sheet sheet, char delimiter, Row header, boolean hasHeader) {
        source = sheet.source;
        fractions = sheet.fractions;
        uncalculated = sheet.uncalculated;
        this.delimiter = delimiter;
        this.header = header;
        this.hasHeader = hasHeader;
    }

    /** The table whose header has one of the key columns, or null if there is none. */
    public static @Nullable Table find(Sheet sheet, List<String> keyColumns) throws InputException {
        Row best = null;
        char bestDelimiter = ',';
        for (char candidate : sheet.delimiters().toCharArray()) {
            Row found = findHeader(sheet.first(candidate), keyColumns);
            if (found != null && (best == null || found.cells.size() > best.cells.size())) {
                best = found;
                bestDelimiter = candidate;
            }
        }
        if (best == null && sheet.likeliestDelimiter() == Sheet.SPACES) {
            bestDelimiter = Sheet.SPACES;
            best = findHeader(sheet.first(Sheet.SPACES).stream().limit(1).toList(), keyColumns);
        }
        return best == null
                ? null
                : new Table(sheet, bestDelimiter, best, true).fill(sheet.all(bestDelimiter), best.line + 1, false);
    }

    /** The same, but a missing header is an error that ends in a hint. */
    public static Table headed(Sheet sheet, List<String> keyColumns, String hint) throws InputException {
        Table table = find(sheet, keyColumns);
        if (table == null) {
            throw noHeader(sheet, keyColumns.get(0), hint);
        }
        return table;
    }

    public static InputException noHeader(Sheet sheet, String column, String hint) {
        return sheet.source.error(
                1,
                "no header has a column " + Source.quote(column) + "; the first line is "
                        + Source.quote(sheet.firstLine()) + ". " + hint
                        + (sheet.source.workbook == null
                                ? ""
                                : " If the table is on another sheet, name that with --sheet."));
    }

    /** Tells by the cells of the first two rows whether the first is a header. */
    public interface HeaderTest {
        boolean test(List<String> first, List<String> second);
    }

    /** The usual sign of a header: it has no number, and has a word where the next row has one. */
    public static boolean wordsAboveNumbers(List<String> first, List<String> second) {
        return first.stream().noneMatch(NumberColumn::isNumber)
                && IntStream.range(0, Math.min(first.size(), second.size()))
                        .anyMatch(i -> NumberColumn.isNumber(second.get(i))
                                && first.get(i).matches("\\p{L}[\\p{L} _.()%#?/:-]*")
                                && !VertexNames.isMissing(first.get(i))
                                && !Decimals.isUnlimited(first.get(i)))
                && Collections.disjoint(
                        first, second.stream().filter(cell -> !cell.isEmpty()).toList());
    }

    /** A table of which no header is known. */
    public static Table plain(Sheet sheet, HeaderTest isHeader) throws InputException {
        return plain(sheet, isHeader, 0);
    }

    /** The same, for rows that differ in length and may reach this far. */
    public static Table plain(Sheet sheet, HeaderTest isHeader, int reach) throws InputException {
        char delimiter = sheet.likeliestDelimiter();
        List<Row> all = sheet.all(delimiter);
        Row first = firstBelowTitle(all);
        int width = Math.max(first.cells.size(), Sheet.usualWidth(all));
        boolean headed = isHeader.test(
                first.cells,
                all.stream()
                        .filter(row -> row.line > first.line && !row.isEmpty())
                        .findFirst()
                        .orElse(first)
                        .cells);
        List<String> heads = new ArrayList<>(headed ? first.cells : Collections.nCopies(width, ""));
        heads.addAll(Collections.nCopies(Math.max(0, reach - heads.size()), ""));
        return new Table(sheet, delimiter, new Row(first.line, heads), headed)
                .fill(all, first.line + (headed ? 1 : 0), false);
    }

    /** All rows below the title as data, empty ones included. The first may lack its first cell, as R writes it. */
    public static Table grid(Sheet sheet) throws InputException {
        char delimiter = sheet.likeliestDelimiter();
        List<Row> all = sheet.all(delimiter);
        Row first = firstBelowTitle(all);
        int width = all.stream()
                .filter(row -> row.line > first.line)
                .findFirst()
                .map(row -> Math.max(row.cells.size(), first.cells.size()))
                .orElse(first.cells.size());
        return new Table(sheet, delimiter, new Row(first.line, Collections.nCopies(width, "")), false)
                .fill(all, first.line, true);
    }

    /** A title is a comment, or one text alone in a table of several columns. */
    static Row firstBelowTitle(List<Row> rows) {
        boolean wide = Sheet.usualWidth(rows) > 1;
        return rows.stream()
                .filter(row -> !row.isEmpty() && !row.at(0).matches("(?s)#(\\s.+|#.*)|sep=.?"))
                .filter(row -> !wide || row.filled() > 1 || row.at(0).isEmpty() || NumberColumn.isNumber(row.at(0)))
                .findFirst()
                .orElse(rows.isEmpty() ? new Row(1, List.of("")) : rows.get(0));
    }

    /** Headers match whatever their letter case and spacing. */
    public static String normalise(String header) {
        return header.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", "");
    }

    /** The column with the first of these headers that there is, or -1. It then counts as used. */
    public int column(List<String> names) throws InputException {
        List<String> headers = IntStream.range(0, width())
                .mapToObj(i -> ignored.get(i) ? "\0" : normalise(header.cells.get(i)))
                .toList();
        for (String name : names) {
            int index = headers.indexOf(normalise(name));
            if (index != headers.lastIndexOf(normalise(name))) {
                throw error("two columns are named " + Source.quote(name) + ".");
            }
            if (index >= 0) {
                return use(index);
            }
        }
        return -1;
    }

    /** Leaves out the columns with these headers or numbers, and a row named like line:2. Call it before any column is looked for. */
    public Table ignoring(List<String> names) throws InputException {
        for (String name : names) {
            if (name.startsWith("line:") && rows.removeIf(row -> name.equals("line:" + row.line))) {
                continue;
            }
            int[] found = IntStream.range(0, width())
                    .filter(column -> isNamed(column, name))
                    .toArray();
            Arrays.stream(found.length > 0 ? found : new int[] {named(name)})
                    .map(this::use)
                    .forEach(ignored::set);
        }
        return this;
    }

    /** The column that a user names, by its number from 1 or by its header. It then counts as used. */
    public int named(String name) throws InputException {
        int column = isPosition(name) ? Integer.parseInt(name) - 1 : column(List.of(name));
        if (column < 0) {
            throw missing(
                    name, "Maybe it is spelled differently; a table without a header has numbers for its columns.");
        } else if (column >= width()) {
            throw error("there is no column " + name + ", since the table has " + width() + ".");
        }
        if (ignored.get(column)) {
            throw error("the column " + name + " is needed, but --ignore leaves it out.");
        }
        return use(column);
    }

    public static boolean isPosition(String name) {
        return name.matches("[1-9]\\d{0,3}");
    }

    public int width() {
        return header.cells.size();
    }

    /** The header of a column, or else its number. */
    public String title(int column) {
        return isUnnamed(column) ? Integer.toString(column + 1) : header.cells.get(column);
    }

    /** The cells of a column that are not empty. */
    public Stream<String> filled(int column) {
        return rows.stream().map(row -> row.at(column)).filter(cell -> !cell.isEmpty());
    }

    /** Most cells decide, so that a mistyped one is refused in its row. */
    boolean holds(int column, Predicate<String> kind) {
        List<String> first = filled(column).limit(200).toList();
        return !first.isEmpty() && 2 * first.stream().filter(kind).count() >= first.size();
    }

    public boolean holdsNumbers(int column) {
        return holds(column, NumberColumn::isNumber);
    }

    /** Whether a column is the unnamed one in which a data frame numbers its rows. */
    public boolean isIndex(int column) {
        return column == 0 && hasHeader && isUnnamed(0) && holdsNumbers(0);
    }

    public boolean hasContent(int column) {
        return hasData(column) && !isIndex(column);
    }

    public int use(int column) {
        used.set(column);
        return column;
    }

    boolean has(String name) {
        return IntStream.range(0, header.cells.size())
                .anyMatch(column -> !ignored.get(column) && isNamed(column, name));
    }

    public boolean isNamed(int column, String... names) {
        return Stream.of(names).map(Table::normalise).anyMatch(normalise(header.cells.get(column))::equals);
    }

    /** Whether the column has no header, or the one that pandas or R makes up for it. */
    public boolean isUnnamed(int column) {
        return column < header.cells.size()
                && UNNAMED.matcher(header.cells.get(column)).matches();
    }

    public boolean hasData(int column) {
        return filled(column).findAny().isPresent();
    }

    boolean hasUnusedName() {
        return unused().anyMatch(column -> !isUnnamed(column));
    }

    public void noteUnusedColumns() {
        List<String> names = unused().filter(this::hasData)
                .mapToObj(column -> isUnnamed(column)
                        ? "number " + (column + 1) + " (no header)"
                        : Source.quote(header.cells.get(column)))
                .toList();
        if (!names.isEmpty()) {
            source.note("Unused columns of " + source.name + ": " + Source.some(names) + ".");
        }
    }

    /** For a file of limits or rules, in which a cell that is passed over may change what its row means. */
    public void refuseUnusedColumns() throws InputException {
        int column = firstUnused(this::hasContent);
        if (column >= 0) {
            throw error("nothing uses the column " + quoted(column) + ". If it is a remark, pass "
                    + Flags.list("--ignore", source.name + ":" + title(column)) + ".");
        }
    }

    public IntStream unused() {
        return IntStream.range(0, header.cells.size()).filter(column -> !used.get(column));
    }

    public List<Integer> unused(IntPredicate suits) {
        return unused().filter(suits).boxed().toList();
    }

    /** It is -1 if none suits. */
    public int firstUnused(IntPredicate suits) {
        return unused().filter(suits).findFirst().orElse(-1);
    }

    public String quoted(int column) {
        return Source.quote(title(column));
    }

    /** An error about its columns. */
    public InputException error(String cause) {
        return source.error(header.line, cause);
    }

    public InputException missing(String column, String hint) {
        return error("there is no column " + Source.quote(column) + " among "
                + header.cells.stream().limit(20).map(Source::quote).collect(Collectors.joining(", ")) + ". "
                + hint);
    }

    public String cell(Row row, int column) throws InputException {
        if (column >= row.cells.size()) {
            throw source.error(
                    row.line,
                    "the row ends before the column " + quoted(column)
                            + ". Maybe the file is cut off, or this is a remark below the table.");
        }
        String unreadable = uncalculated.isEmpty() ? null : uncalculated.get(List.of(row.line, (long) column));
        if (unreadable != null) {
            throw source.error(row.line, unreadable);
        }
        return unguard(row.cells.get(column));
    }

    /** The same where a row may end early. */
    public String cellOrEmpty(Row row, int column) throws InputException {
        return column < row.cells.size() ? cell(row, column) : "";
    }

    public static String unguard(String cell) {
        return cell.startsWith("'") && GUARDED.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    /** Text that no spreadsheet takes for a formula. {@link #cell} undoes this. */
    public static String guard(Object value) {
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

    private Table fill(List<Row> all, long firstLine, boolean keepsEmpty) throws InputException {
        for (Row row : all) {

            if (row.line < header.line && !row.isEmpty()) {
                titles.addAll(row.cells);
                source.note("The text above the " + (hasHeader ? "header" : "table") + " on line " + header.line
                        + " was taken for a title.");
            } else if (row.line >= firstLine && (keepsEmpty || !row.isEmpty())) {
                checkWidth(row);
                rows.add(row);
            }
        }
        return this;
    }

    private void checkWidth(Row row) throws InputException {
        for (int i = header.cells.size(); i < row.cells.size(); i++) {
            if (!row.cells.get(i).isEmpty()) {
                throw source.error(
                        row.line,
                        "the row has " + row.cells.size() + " cells, but the " + (hasHeader ? "header" : "table")
                                + " has " + header.cells.size() + ". Maybe put quotes around a cell that contains "
                                + Source.quote(delimiter) + ".");
            }
        }
    }

    private static @Nullable Row findHeader(List<Row> first, List<String> keyColumns) {
        List<String> keys = keyColumns.stream().map(Table::normalise).toList();
        List<Row> found = first.stream()
                .filter(row -> row.cells.stream().map(Table::normalise).anyMatch(keys::contains))
                .toList();
        // A key word on its own may be a title, with the real header still to come.
        return Stream.concat(found.stream().filter(row -> row.filled() > 1), found.stream())
                .findFirst()
                .orElse(null);
    }
}
