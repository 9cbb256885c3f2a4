package org.bmatching.internal.io.numbered;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.Source;
import org.bmatching.internal.io.text.Weights;
import org.bmatching.io.InputException;

/** The lines of numbers that hMetis, METIS and Matrix Market files consist of. Comments run from % or # to the line's end. */
public final class NumberRows {
    /** Stands in the list of longs for a number that is not one. */
    private static final long OTHER = Long.MIN_VALUE;

    final Source source;
    private final char[] buffer = new char[1 << 16];
    private final char[] token = new char[Limits.NUMBER_LENGTH + 1];
    private final LongArrayList numbers = new LongArrayList();
    private final Map<Integer, BigDecimal> others = new HashMap<>();
    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList lines = new IntArrayList();
    /** Only METIS gives blank lines a meaning. */
    private final Int2IntOpenHashMap blanksBefore = new Int2IntOpenHashMap();

    private int position;
    private int filled;
    private int line;
    private int forgottenLine = 1;
    private boolean ended;

    public NumberRows(Source source) {
        this.source = source;
    }

    /** Reads on until there are this many rows with numbers, or the file ends. */
    public void readUpTo(long rows) throws IOException {
        while (count() < rows && !ended) {
            readLine();
        }
    }

    /** Forgets the rows, for a reader that takes them one at a time. */
    void clear() {
        forgottenLine = line(count());
        numbers.clear();
        others.clear();
        starts.size(1);
        lines.clear();
    }

    public int count() {
        return lines.size();
    }

    /** The numbers in all rows. */
    int total() {
        return numbers.size();
    }

    public int length(int row) {
        return starts.getInt(row + 1) - starts.getInt(row);
    }

    /** The line of a row; for the row after the last, the last line that has numbers. */
    int line(int row) {
        return lines.isEmpty() ? forgottenLine : lines.getInt(Math.min(row, count() - 1));
    }

    /** The blank lines just before a row, or after the last. */
    int blanksBefore(int row) {
        return blanksBefore.get(row);
    }

    public BigDecimal decimal(int row, int column) {
        int index = starts.getInt(row) + column;
        long number = numbers.getLong(index);
        return number == OTHER ? requireNonNull(others.get(index)) : BigDecimal.valueOf(number);
    }

    void addWeight(int row, int column, Weights weights) {
        long number = numbers.getLong(starts.getInt(row) + column);
        if (number == OTHER) {
            weights.add(decimal(row, column));
        } else {
            weights.add(number);
        }
    }

    /** A count in a header. */
    public int size(int row, int column, String what, int limit) throws InputException {
        long number = numbers.getLong(starts.getInt(row) + column);
        if (number < 0 || number > limit) {
            throw error(
                    row,
                    "the header promises " + decimal(row, column) + " " + what
                            + ", but that must be a whole number from 0 to " + limit + ".");
        }
        return (int) number;
    }

    /** A number that counts from 1. */
    int index(int row, int column, String what, int limit) throws InputException {
        long number = numbers.getLong(starts.getInt(row) + column);
        if (number < 1 || number > limit) {
            throw error(
                    row,
                    what + " " + decimal(row, column) + " is not a whole number from 1 to " + limit + "."
                            + (number == 0 ? " Maybe the file counts from 0; this format counts from 1." : ""));
        }
        return (int) number;
    }

    /** Refuses to allocate for vertices or rows that only a header speaks of. */
    void checkMostlyUsed(int headerLine, long promised, String what, long used) throws InputException {
        if (promised > used + Limits.UNUSED) {
            throw source.error(
                    headerLine,
                    "the header promises " + promised + " " + what + ", of which more than " + Limits.UNUSED
                            + " are unused. Maybe number them without gaps.");
        }
    }

    public InputException error(int row, String cause) {
        return source.error(line(row), cause);
    }

    private void readLine() throws IOException {
        line = line == Integer.MAX_VALUE ? line : line + 1;
        boolean comment = false;
        int length = 0;
        int c;
        do {
            c = next();
            boolean ends = c <= ' ' || c == '%' || c == '#' || c == '\u00a0';
            if (!ends && !comment && length < token.length) {
                token[length++] = (char) c;
            } else if (length > 0) {
                addNumber(length);
                length = 0;
            }
            comment |= c == '%' || c == '#';
        } while (c >= 0 && c != '\n' && c != '\r');
        if (c == '\r' && next() != '\n' && !ended) {
            position--;
        }
        if (numbers.size() > starts.topInt()) {
            starts.add(numbers.size());
            lines.add(line);
        } else if (!comment) {
            blanksBefore.addTo(count(), 1);
        }
    }

    private int next() throws IOException {
        if (position == filled) {
            position = 0;
            filled = Math.max(0, source.text.read(buffer));
            if (filled == 0) {
                ended = true;
                return -1;
            }
        }
        return buffer[position++];
    }

    private void addNumber(int length) throws InputException {
        if (numbers.size() == Limits.NUMBERS) {
            throw source.error(line, "the file has more than " + Limits.NUMBERS + " numbers, which is the limit.");
        }
        long value = 0;
        boolean digits = length < 19;
        for (int i = 0; i < length && digits; i++) {
            digits = token[i] >= '0' && token[i] <= '9';
            value = 10 * value + token[i] - '0';
        }
        if (!digits) {
            String text = new String(token, 0, length);
            BigDecimal number = Decimals.parse(text);
            if (number == null) {
                throw source.error(line, Source.quote(text) + " " + Decimals.whyNot(text));
            }
            value = number.scale() == 0 && number.precision() < 19 ? number.longValueExact() : OTHER;
            if (value == OTHER) {
                others.put(numbers.size(), number);
            }
        }
        numbers.add(value);
    }
}
