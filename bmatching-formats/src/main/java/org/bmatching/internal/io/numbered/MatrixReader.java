package org.bmatching.internal.io.numbered;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.Source;
import org.bmatching.internal.io.text.Weights;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;

/** Matrix Market, as a hypergraph with an edge of weight 1 for each row, or as a weighted graph. */
public final class MatrixReader {
    private static final Pattern BANNER = Pattern.compile(
            "^\\s*(?:%{2,}\\s*|%|%\\s+(?=MatrixMarket\\s+matrix\\s+(?:coordinate|array)))MatrixMarket\\b(.*)",
            Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);

    private final NumberRows rows;
    private final Source source;
    private final boolean asGraph;

    /** An entry of zero is an edge too in a grid, and in a file that says that it is a graph. */
    private final boolean keepsZeros;

    private final List<String> banner;
    private final boolean symmetric;
    private final boolean skew;
    /** Each entry as its row in the high half and its column in the low half. */
    private final LongArrayList cells = new LongArrayList();

    private final List<BigDecimal> values = new ArrayList<>();
    private int height;
    private int width;
    private int headerLine;
    private int zeros;

    /** Takes a matrix cell by cell. */
    public interface Cells {
        void size(int rows, int columns);

        /** Rows and columns count from 1. */
        void cell(int row, int column, BigDecimal value) throws InputException;
    }

    private MatrixReader(Source source, boolean asGraph, boolean asGrid) throws InputException {
        this.source = source;
        keepsZeros = asGrid || source.head.lines().anyMatch(NumberedWriter.GRAPH_COMMENT::equals);
        this.asGraph = asGraph || keepsZeros;
        rows = new NumberRows(source);
        Matcher matcher = BANNER.matcher(source.head);
        String words = matcher.find() ? matcher.group(1) : "matrix coordinate any general";
        banner = List.of(words.strip().toLowerCase(Locale.ROOT).split("\\s+"));
        if (!banner.get(0).equals("matrix")) {
            throw source.error(1, "the object is " + Source.quote(banner.get(0)) + ", and only a matrix can be read.");
        }
        if (!String.join(" ", banner)
                .matches(
                        "matrix (coordinate|array) (real|double|integer|complex|pattern|any) (general|symmetric|skew-symmetric|hermitian)")) {
            throw source.error(
                    1, "the banner " + Source.quote(words.strip()) + " is not \"matrix FORMAT FIELD SYMMETRY\".");
        }
        symmetric = !banner.get(3).equals("general");
        skew = banner.get(3).equals("skew-symmetric");
    }

    public static boolean hasBanner(String head) {
        return BANNER.matcher(head).find();
    }

    public static Problem read(Source source, boolean asGraph) throws IOException {
        MatrixReader reader = new MatrixReader(source, asGraph, false);
        reader.readEntries();
        if (reader.zeros > 0) {
            source.note(reader.zeros + " entries are zero, and count as absent.");
        }

        return reader.asGraph ? reader.graph() : reader.hypergraph();
    }

    /** Reads a grid, in which each stored entry is a cell, and so is the one that symmetry implies. */
    public static void readGrid(Source source, Cells grid) throws IOException {
        MatrixReader reader = new MatrixReader(source, true, true);
        if (reader.banner.get(2).equals("complex")) {
            throw source.error(1, "complex entries are no weights.");
        }
        reader.readEntries();
        grid.size(reader.height, reader.width);
        for (int i = 0; i < reader.cells.size(); i++) {
            int row = (int) (reader.cells.getLong(i) >>> 32);
            int column = (int) reader.cells.getLong(i);
            grid.cell(row, column, reader.values.get(i));
            if (reader.symmetric && !reader.skew && row != column) {
                grid.cell(/* row= */ column, /* column= */ row, reader.values.get(i));
            }
        }
    }

    private void readEntries() throws IOException {
        boolean array = banner.get(1).equals("array");
        rows.readUpTo(1);
        if (rows.count() == 0 || rows.length(0) != (array ? 2 : 3)) {
            throw rows.error(0, "the size line should be \"rows columns" + (array ? "\"." : " entries\"."));
        }
        headerLine = rows.line(0);
        height = rows.size(0, 0, "rows", Limits.EDGES);
        width = rows.size(0, 1, "columns", Limits.VERTICES);
        if (symmetric && height != width) {
            throw rows.error(0, "a " + banner.get(3) + " matrix must be square.");
        }
        long stored = !symmetric ? (long) height * width : (long) height * (height + (skew ? -1 : 1)) / 2;
        long entries = array ? stored : rows.size(0, 2, "entries", Limits.NUMBERS / 2);
        int row = skew ? 2 : 1;
        int column = 1;
        for (long i = 0; i <= entries; i++) {
            rows.clear();
            rows.readUpTo(1);
            if ((rows.count() == 0) != (i == entries)) {
                throw rows.error(
                        0,
                        i == entries
                                ? "there is more data than the " + entries + " entries that the size line promises."
                                : "the file ends after " + i + " of the " + entries
                                        + " entries that the size line promises. Maybe it is cut off.");
            }
            if (i < entries && array) {
                add(row, column, value(0));
                column += row == height ? 1 : 0;
                row = row < height ? row + 1 : !symmetric ? 1 : column + (skew ? 1 : 0);
            } else if (i < entries) {
                BigDecimal value = value(2);
                add(rows.index(0, 0, "row", height), rows.index(0, 1, "column", width), value);
            }
        }
        rows.checkMostlyUsed(headerLine, Math.max(height, width), "rows or columns", 2L * cells.size());
    }

    private BigDecimal value(int first) throws InputException {
        int parts =
                switch (banner.get(2)) {
                    case "pattern" -> 0;
                    case "complex" -> 2;
                    case "any" -> rows.length(0) > first ? 1 : 0;
                    default -> 1;
                };
        if (rows.length(0) != first + parts) {
            throw rows.error(0, "an entry should have " + (first + parts) + " numbers, not " + rows.length(0) + ".");
        }
        if (parts == 2) {
            return rows.decimal(0, first)
                    .pow(2)
                    .add(rows.decimal(0, first + 1).pow(2))
                    .sqrt(MathContext.DECIMAL64);
        }
        return parts == 0 ? BigDecimal.ONE : rows.decimal(0, first);
    }

    private void add(int row, int column, BigDecimal value) {
        if (value.signum() == 0 && !keepsZeros) {
            zeros += banner.get(1).equals("array") ? 0 : 1;
            return;
        }
        cells.add((long) row << 32 | column);
        if (asGraph) {
            values.add(value);
            if (skew) {
                cells.add((long) column << 32 | row);
                values.add(value.negate());
            }
        } else if (symmetric) {
            cells.add((long) column << 32 | row);
        }
    }

    private Problem hypergraph() {
        long[] sorted = cells.toLongArray();
        Arrays.sort(sorted);
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(width);
        IntArrayList pins = new IntArrayList();
        int empty = 0;
        for (int row = 1, next = 0; row <= height; row++) {
            pins.clear();
            while (next < sorted.length && sorted[next] >>> 32 == row) {
                pins.add((int) sorted[next++]);
            }
            empty += pins.isEmpty() ? 1 : 0;
            builder.edge(1, pins.toIntArray());
        }
        source.note(
                "Each row is an edge of weight 1; the values are unused. With --matrix they are the weights of assigning rows to columns, and with --as-graph those of a graph.");
        if (empty > 0) {
            source.note(empty + " rows are empty. They are edges without vertices, and so always selected.");
        }
        return new Problem(builder.build(), 0, source.notes);
    }

    private Problem graph() throws InputException {
        boolean square = height == width;
        Map<List<Integer>, BigDecimal> sums = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            List<Integer> cell =
                    List.of((int) (cells.getLong(i) >>> 32), (int) cells.getLong(i) + (square ? 0 : height));
            if (sums.containsKey(cell) && !banner.get(2).equals("pattern")) {
                source.note("Entries that repeat were added up.");
            }
            sums.merge(cell, values.get(i), banner.get(2).equals("pattern") ? BigDecimal::max : BigDecimal::add);
        }
        Map<List<Integer>, BigDecimal> edges = new LinkedHashMap<>();
        sums.forEach((cell, value) -> {
            if (cell.get(0).equals(cell.get(1))) {
                source.note("Entries on the diagonal join no two vertices, and are left out.");
                return;
            }
            edges.merge(cell.stream().sorted().toList(), value, (a, b) -> {
                if (a.compareTo(b) != 0) {
                    source.note("Where the entries (i, j) and (j, i) differ, the edge has the larger as its weight.");
                }
                return a.max(b);
            });
        });
        Weights weights = new Weights();
        edges.values().forEach(weights::add);
        long[] weight = weights.scale(source, e -> e + 1, e -> headerLine);
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(square ? height : height + width);
        int next = 0;
        for (List<Integer> ends : edges.keySet()) {
            builder.edge(weight[next++], ends.get(0), ends.get(1));
        }
        if (!square) {
            source.note("The matrix is not square, so it is a bipartite graph: column j is vertex " + height + " + j.");
        }
        if (banner.get(2).equals("complex")) {
            source.note("The weight of a complex entry is its magnitude.");
        }
        if (Arrays.stream(weight).anyMatch(w -> w < 0)) {
            source.note("Negative entries are edges of negative weight, which are never selected.");
        }
        return new Problem(builder.build(), weights.decimals(), source.notes);
    }
}
