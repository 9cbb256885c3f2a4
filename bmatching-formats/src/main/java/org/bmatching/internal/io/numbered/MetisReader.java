package org.bmatching.internal.io.numbered;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.Weights;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;

/**
 * METIS: a header "vertices edges [fmt [ncon]]" and a line of neighbours for each vertex, blank if it has none. Each
 * edge stands at both its ends, and is numbered where it first appears.
 */
public final class MetisReader {
    private final NumberRows rows;
    private final int vertices;
    private final int edges;
    private final int stride;
    private final int sizes;
    private final int vertexWeights;

    private MetisReader(NumberRows rows) throws InputException {
        this.rows = rows;
        vertices = rows.size(0, 0, "vertices", Limits.VERTICES);
        edges = rows.size(0, 1, "edges", Limits.EDGES);
        String format = "00" + (rows.length(0) > 2 ? rows.decimal(0, 2) : "0");
        if (rows.length(0) > 4 || !format.matches("00[01]{1,3}")) {
            throw rows.error(
                    0, "a METIS header is \"vertices edges [fmt [ncon]]\", where fmt is up to three digits 0 or 1.");
        }
        stride = format.endsWith("1") ? 2 : 1;
        sizes = format.charAt(format.length() - 3) - '0';
        boolean weighted = format.charAt(format.length() - 2) == '1';
        vertexWeights = !weighted ? 0 : rows.length(0) > 3 ? Math.max(1, rows.size(0, 3, "weights a vertex", 1000)) : 1;
    }

    public static Problem read(NumberRows rows) throws InputException {
        return new MetisReader(rows).read();
    }

    /** Whether the rows are a METIS graph with edges, which an hMetis file is only by rare chance. */
    public static boolean accepts(NumberRows rows) {
        try {
            MetisReader reader = new MetisReader(rows);
            long expected =
                    2L * reader.edges * reader.stride + (long) reader.vertices * (reader.sizes + reader.vertexWeights);
            if (reader.edges == 0 || rows.total() - rows.length(0) != expected) {
                return false;
            }
            reader.matchEnds(reader.vertexOfRow());
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    private Problem read() throws InputException {
        int[] vertexOfRow = vertexOfRow();
        matchEnds(vertexOfRow);
        rows.checkMostlyUsed(rows.line(0), vertices, "vertices", rows.total());
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(vertices);
        Weights weights = new Weights();
        IntArrayList ends = new IntArrayList();
        IntArrayList lines = new IntArrayList();
        for (int row = 1; row < rows.count(); row++) {
            int u = vertexOfRow[row];
            if (vertexWeights > 0) {
                builder.capacity(u, Decimals.capacity(rows.decimal(row, sizes), u, rows.source, rows.line(row)));
            }
            for (int i = sizes + vertexWeights; i < rows.length(row); i += stride) {
                int v = rows.index(row, i, "vertex", vertices);
                if (u < v) {
                    ends.add(u);
                    ends.add(v);
                    lines.add(rows.line(row));
                    weights.add(weightAt(row, i));
                }
            }
        }
        long[] weight = weights.scale(rows.source, e -> e + 1, lines::getInt);
        for (int e = 0; e < weight.length; e++) {
            builder.edge(weight[e], ends.getInt(2 * e), ends.getInt(2 * e + 1));
        }
        if (sizes > 0) {
            rows.source.note("The sizes of the vertices are unused.");
        }
        if (vertexWeights > 1) {
            rows.source.note("Each vertex has " + vertexWeights
                    + " weights; the first is its capacity and the others are unused.");
        }
        return new Problem(builder.build(), weights.decimals(), rows.source.notes);
    }

    private int[] vertexOfRow() throws InputException {
        int[] vertexOfRow = new int[rows.count()];
        // Where each line starts with a weight, a blank one cannot be a vertex.
        int blank = sizes + vertexWeights == 0 ? 1 : 0;
        long vertex = 0;
        for (int row = 1; row < rows.count(); row++) {
            vertex += 1 + (long) blank * rows.blanksBefore(row);
            if (vertex > vertices) {
                throw rows.error(
                        row,
                        "there are more lines than the " + vertices + " vertices that the header promises."
                                + (blank == 1 ? " A blank line counts as a vertex." : ""));
            }
            vertexOfRow[row] = (int) vertex;
        }
        if (vertex + (long) blank * rows.blanksBefore(rows.count()) < vertices) {
            throw rows.error(
                    rows.count(),
                    "the file ends after vertex " + vertex + ", but the header promises " + vertices
                            + " vertices. Maybe it is cut off.");
        }
        return vertexOfRow;
    }

    /** An edge as one of its ends lists it. */
    private record End(int low, int high, BigDecimal weight) {}

    /** Checks that both ends list each edge alike, and that the header counts them. */
    private void matchEnds(int[] vertexOfRow) throws InputException {
        Map<End, IntArrayList> waiting = new LinkedHashMap<>();
        long found = 0;
        for (int row = 1; row < rows.count(); row++) {
            int u = vertexOfRow[row];
            int listed = rows.length(row) - sizes - vertexWeights;
            if (listed < 0 || listed % stride != 0) {
                throw rows.error(row, "the line of vertex " + u + " lacks a weight that the header's fmt promises.");
            }
            for (int i = sizes + vertexWeights; i < rows.length(row); i += stride) {
                int v = rows.index(row, i, "vertex", vertices);
                End end =
                        new End(Math.min(u, v), Math.max(u, v), weightAt(row, i).stripTrailingZeros());
                IntArrayList open = waiting.get(end);
                if (u < v) {
                    waiting.computeIfAbsent(end, key -> new IntArrayList(1)).add(row);
                    found++;
                } else if (open == null) {
                    throw oneSided(row, u, v);
                } else if (open.size() == 1) {
                    waiting.remove(end);
                } else {
                    open.popInt();
                }
            }
        }
        if (!waiting.isEmpty()) {
            Map.Entry<End, IntArrayList> first = waiting.entrySet().iterator().next();
            throw oneSided(first.getValue().getInt(0), first.getKey().low, first.getKey().high);
        }
        if (found != edges) {
            throw rows.error(0, "the header promises " + edges + " edges, but the file has " + found + ".");
        }
    }

    private BigDecimal weightAt(int row, int column) {
        return stride == 2 ? rows.decimal(row, column + 1) : BigDecimal.ONE;
    }

    private InputException oneSided(int row, int u, int v) {
        return rows.error(
                row,
                u == v
                        ? "vertex " + u + " lists itself as a neighbour. Maybe this is an hMetis file."
                        : "vertex " + u + " lists vertex " + v + ", which does not list it back"
                                + (stride == 2 ? " with that weight." : "."));
    }
}
