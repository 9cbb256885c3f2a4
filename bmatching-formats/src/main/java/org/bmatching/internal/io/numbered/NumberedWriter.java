package org.bmatching.internal.io.numbered;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.io.text.Problems;
import org.bmatching.io.Format;
import org.bmatching.io.Problem;

/** Writes hMetis, METIS and Matrix Market. They have no names, so edges and vertices are numbered from 1. */
public final class NumberedWriter {
    /** Comments for a file that could pass for something else. Other programs skip them. */
    static final String GRAPH_COMMENT = "% format: weighted graph";

    private static final String HMETIS_COMMENT = "% format: hMetis";
    private static final String METIS_COMMENT = "% format: METIS";

    private final Problem problem;
    private final Hypergraph<?, ?> graph;
    private final Writer out;
    private final List<String> notes;

    public NumberedWriter(Problem problem, Writer out, List<String> notes) {
        this.problem = problem;
        graph = problem.hypergraph();
        this.out = out;
        this.notes = notes;
    }

    /** The format that the first line of a written file names, if it does. */
    public static Optional<Format> declaredFormat(String head) {
        return head.lines().findFirst().map(Map.of(HMETIS_COMMENT, Format.HMETIS, METIS_COMMENT, Format.METIS)::get);
    }

    public void write(Format format) throws IOException {
        if (!Problems.isPlain(graph)) {
            throw new IllegalArgumentException(
                    "This format holds no demands, minimums or costs. Maybe write JSON or MPS.");
        }
        if (format == Format.HMETIS) {
            hmetis();
        } else if (format == Format.METIS) {
            metis();
        } else {
            matrix();
        }
        if (!isNumbered(graph.edgeIds()) || !isNumbered(graph.vertexIds())) {
            notes.add("This format has no names: edges and vertices are numbered from 1, in their order.");
        }
        if (problem.decimals() > 0) {
            notes.add("The weights have decimals, which some programs do not accept in this format.");
        }
    }

    private void hmetis() throws IOException {
        // A METIS graph with this header has exactly this many numbers.
        if (graph.vertexCount() > 0 && graph.pinCount() == 3L * graph.vertexCount()) {
            out.write(HMETIS_COMMENT + "\n");
        }
        out.write(graph.edgeCount() + " " + graph.vertexCount() + " 11\n");
        for (int e = 0; e < graph.edgeCount(); e++) {
            out.write(weight(e));
            for (int i = 0; i < graph.size(e); i++) {
                out.write(" " + (graph.pin(e, i) + 1));
            }
            out.write('\n');
        }
        for (int v = 0; v < graph.vertexCount(); v++) {
            out.write(graph.capacity(v) + "\n");
        }
    }

    private void metis() throws IOException {
        if (!isGraph()) {
            throw new IllegalArgumentException("METIS holds only edges of exactly two vertices. Maybe write hMetis.");
        }
        Graph indexed = Graph.of(graph);
        if (graph.edgeCount() == 0 || graph.edgeCount() == graph.vertexCount()) {
            out.write(METIS_COMMENT + "\n");
        }
        out.write(graph.vertexCount() + " " + graph.edgeCount() + " 011\n");
        for (int v = 0; v < graph.vertexCount(); v++) {
            out.write(Integer.toString(graph.capacity(v)));
            for (int q = indexed.incidentStart[v]; q < indexed.incidentStart[v + 1]; q++) {
                int e = indexed.incident[q];
                out.write(" " + (graph.pin(e, 0) + graph.pin(e, 1) - v + 1) + " " + weight(e));
            }
            out.write('\n');
        }
        notes.add("METIS lists edges by vertex, so they may have other numbers when the file is read.");
    }

    private void matrix() throws IOException {
        boolean unitCapacities = IntStream.range(0, graph.vertexCount()).allMatch(v -> graph.capacity(v) == 1);
        if (unitCapacities
                && IntStream.range(0, graph.edgeCount()).allMatch(e -> weight(e).equals("1"))) {
            out.write("%%MatrixMarket matrix coordinate pattern general\n");
            out.write(graph.edgeCount() + " " + graph.vertexCount() + " " + graph.pinCount() + "\n");
            for (int e = 0; e < graph.edgeCount(); e++) {
                for (int i = 0; i < graph.size(e); i++) {
                    out.write((e + 1) + " " + (graph.pin(e, i) + 1) + "\n");
                }
            }
            return;
        }
        if (!unitCapacities || !isGraph() || hasParallelEdges()) {
            throw new IllegalArgumentException("Matrix Market holds no capacities, and weights only for a graph without"
                    + " parallel edges. Maybe write hMetis.");
        }
        out.write("%%MatrixMarket matrix coordinate real symmetric\n" + GRAPH_COMMENT + "\n");
        out.write(graph.vertexCount() + " " + graph.vertexCount() + " " + graph.edgeCount() + "\n");
        for (int e = 0; e < graph.edgeCount(); e++) {
            out.write((graph.pin(e, 1) + 1) + " " + (graph.pin(e, 0) + 1) + " " + weight(e) + "\n");
        }
        notes.add("The matrix is that of a weighted graph, as a comment in it says.");
    }

    private boolean isGraph() {
        return IntStream.range(0, graph.edgeCount()).allMatch(e -> graph.size(e) == 2);
    }

    private boolean hasParallelEdges() {
        LongOpenHashSet seen = new LongOpenHashSet();
        return !IntStream.range(0, graph.edgeCount())
                .allMatch(e -> seen.add((long) graph.pin(e, 0) << 32 | graph.pin(e, 1)));
    }

    private String weight(int edge) {
        return problem.decimals() == 0
                ? Long.toString(graph.weight(edge))
                : problem.inUserUnits(graph.weight(edge)).toPlainString();
    }

    private static boolean isNumbered(List<?> ids) {
        return IntStream.range(0, ids.size())
                .allMatch(i -> ids.get(i).toString().equals(Integer.toString(i + 1)));
    }
}
