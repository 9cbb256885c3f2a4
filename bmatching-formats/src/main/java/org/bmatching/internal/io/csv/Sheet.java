package org.bmatching.internal.io.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** The cells of a file, before anything is known of its header: delimited text, or one sheet of a workbook. */
public final class Sheet {
    /** The delimiter of a text whose cells are set apart by any white space, and in which # and % start a comment. */
    public static final char SPACES = ' ';

    static final int FIRST_ROWS = 50;

    private static final Pattern DECLARED_DELIMITER =
            Pattern.compile("\\A\"?sep=(.)\"?\\s*$", Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);
    private static final Pattern TOKEN = Pattern.compile("\"([^\"]*)\"|\\{.*}|[#%].*|\\S+");
    private static final int KNOWN_CELLS = 1 << 16;

    public final Source source;

    /** The columns in which a workbook stores fractions as numbers, which then have a decimal point. */
    final BitSet fractions = new BitSet();

    /** By line and column, why a cell cannot be read: it has a formula, and the 0 that a library stores in place of its value. */
    final Map<List<Long>, String> uncalculated = new HashMap<>();

    private final @Nullable List<Table.Row> cells;
    private final String text;
    private boolean spaces;

    /** Lets a name that many rows repeat be held once. */
    private final @Nullable String[] known = new String[KNOWN_CELLS];

    public Sheet(Source source) throws IOException {
        this.source = source;
        byte[] workbook = source.workbook;
        try {
            cells = workbook == null ? null : new WorkbookReader(source, fractions, uncalculated).read(workbook);
        } catch (NoClassDefFoundError e) {
            throw source.error(0, "reading a workbook needs org.dhatim:fastexcel-reader on the class path.");
        }
        text = workbook == null ? readAll(source) : "";
    }

    /** Says that white space is the delimiter. */
    void useSpaces() {
        spaces = true;
    }

    /** The delimiters that the file may have, in the order in which they are preferred for a table with a known header. */
    String delimiters() {
        Matcher declared = DECLARED_DELIMITER.matcher(source.head);
        return cells != null
                ? ","
                : spaces ? " " : declared.find() && !declared.group(1).equals("\"") ? declared.group(1) : ",;\t|";
    }

    /** The delimiter that gives most of the first rows one width. A comma may be a decimal mark, so it yields on a tie. */
    public char likeliestDelimiter() throws InputException {
        char best = ',';
        long most = 0;
        long split = 0;
        for (char candidate : (delimiters().length() == 1 ? delimiters() : "\t;,| ").toCharArray()) {
            List<Table.Row> rows = first(candidate);
            int width = usualWidth(rows);
            long agreeing = rows.stream()
                    .filter(row -> width > 1 && row.cells().size() == width)
                    .count();
            if (agreeing > most && (candidate != SPACES || 2 * split < agreeing)) {
                split = rows.stream().filter(row -> row.cells().size() > 1).count();
                best = candidate;
                most = agreeing;
            }
        }
        return best;
    }

    /** The most frequent number of cells, and of several the largest. */
    static int usualWidth(List<Table.Row> rows) {
        return rows.stream()
                .limit(FIRST_ROWS)
                .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    /** The first rows, as far as they can be read. */
    List<Table.Row> first(char delimiter) throws InputException {
        return rows(delimiter, FIRST_ROWS);
    }

    /** The first rows below any title, for a look at the layout. */
    public List<Table.Row> beginning() throws InputException {
        List<Table.Row> rows = first(likeliestDelimiter());
        long start = Table.firstBelowTitle(rows).line();
        return rows.stream().filter(row -> row.line() >= start).toList();
    }

    /** All rows but blank lines. */
    List<Table.Row> all(char delimiter) throws InputException {
        return rows(delimiter, Integer.MAX_VALUE);
    }

    String firstLine() {
        return cells == null
                ? source.head.strip().lines().findFirst().orElse("")
                : cells.stream()
                        .findFirst()
                        .map(row -> String.join(",", row.cells()))
                        .orElse("");
    }

    private List<Table.Row> rows(char delimiter, int most) throws InputException {
        if (cells != null) {
            return cells.subList(0, Math.min(most, cells.size()));
        }
        return delimiter == SPACES ? spaced(most) : delimited(delimiter, most);
    }

    private List<Table.Row> delimited(char delimiter, int most) throws InputException {
        List<Table.Row> rows = new ArrayList<>();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(
                text,
                CSVFormat.RFC4180
                        .builder()
                        .setDelimiter(delimiter)
                        .setIgnoreSurroundingSpaces(true)
                        .get())) {
            for (Iterator<CSVRecord> records = parser.iterator(); rows.size() < most && records.hasNext(); ) {
                String[] row = records.next().values();
                Arrays.setAll(row, i -> shared(Table.trim(row[i])));
                if (row.length > 1 || !row[0].isEmpty()) {
                    rows.add(new Table.Row(line, Arrays.asList(row)));
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            if (most > FIRST_ROWS) {
                throw source.error(line, "a quote is not closed, or text follows it. Maybe the file is cut off.");
            }
        }
        return rows;
    }

    private List<Table.Row> spaced(int most) {
        List<Table.Row> rows = new ArrayList<>();
        long line = 0;
        for (Iterator<String> lines = text.lines().iterator(); rows.size() < most && lines.hasNext(); ) {
            line++;
            List<String> row = new ArrayList<>(3);
            for (Matcher token = TOKEN.matcher(lines.next().replace('\u00a0', ' '));
                    token.find() && "#%".indexOf(token.group().charAt(0)) < 0; ) {
                row.add(shared(Objects.requireNonNullElse(token.group(1), token.group())));
            }
            if (!row.isEmpty()) {
                rows.add(new Table.Row(line, row));
            }
        }
        return rows;
    }

    private String shared(String cell) {
        int place = cell.hashCode() & (KNOWN_CELLS - 1);
        String held = known[place];
        String kept = held != null && held.equals(cell) ? held : cell;
        known[place] = kept;
        return kept;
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
