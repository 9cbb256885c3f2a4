package org.bmatching.internal.io.program;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.graph.Graph;
import org.bmatching.io.Format;
import org.bmatching.io.Problem;

/** Writes the integer program as LP or MPS. Edge number i is the variable xi, and vertex number j the row vj. */
public final class ProgramWriter {
    /** Some LP readers limit the length of a line. */
    private static final int TERMS_PER_LINE = 8;

    /** The name of a variable and a row that stand for nothing. */
    static final String FILLER = "bmatching_filler";

    /** The name of the objective of an MPS file in which it is negated. */
    static final String NEGATED_OBJECTIVE = "weight";

    private final Problem problem;
    private final Graph graph;
    private final Writer out;
    private final List<String> notes;

    public ProgramWriter(Problem problem, Writer out, List<String> notes) {
        this.problem = problem;
        graph = Graph.of(problem.hypergraph());
        this.out = out;
        this.notes = notes;
    }

    public void write(Format format) throws IOException {
        notes.add("The variables x1, x2, ... are the edges in their order, and the rows v1, v2, ... the vertices.");
        if (format == Format.LP) {
            lp();
        } else {
            if (!problem.hypergraph().isMinimizing()) {
                notes.add("Not every MPS reader can maximise, so the program minimises the negated weight.");
            }
            mps();
        }
    }

    private void lp() throws IOException {
        out.write(problem.hypergraph().isMinimizing() ? "Minimize\n cost:" : "Maximize\n weight:");
        for (int e = 0; e < graph.edgeCount; e++) {
            out.write((problem.hypergraph().weight(e) < 0 ? " - " : " + ")
                    + problem.inUserUnits(Math.abs(graph.weight[e])).toPlainString() + " x" + (e + 1));
            wrap(e);
        }
        // GLPK refuses a program without a variable or without a row, and a row without a term.
        int[] rows = IntStream.range(0, graph.vertexCount)
                .filter(v -> graph.minimum[v] > 0 || (graph.degree(v) > 0 && isLimited(v)))
                .toArray();
        boolean filler = rows.length == 0 || Arrays.stream(rows).anyMatch(v -> graph.degree(v) == 0);
        out.write(
                filler
                        ? " + 0 " + FILLER + "\nSubject To\n " + FILLER + ": + " + FILLER + " <= 0\n"
                        : "\nSubject To\n");
        for (int v : rows) {
            if (!isLimited(v)) {
                lpRow("", v, ">= " + graph.minimum[v]);
            } else {
                lpRow("", v, (graph.minimum[v] == graph.capacity[v] ? "= " : "<= ") + graph.capacity[v]);
                if (graph.minimum[v] > 0 && graph.minimum[v] < graph.capacity[v]) {
                    lpRow("_minimum", v, ">= " + graph.minimum[v]);
                }
            }
        }
        out.write(filler ? "Binary\n " + FILLER + "\n" : "Binary\n");
        for (int e = 0; e < graph.edgeCount; e++) {
            out.write(" x" + (e + 1) + "\n");
        }
        out.write("End\n");
    }

    private boolean isLimited(int vertex) {
        return graph.capacity[vertex] != Hypergraph.UNLIMITED;
    }

    private void lpRow(String suffix, int vertex, String limit) throws IOException {
        out.write(" v" + (vertex + 1) + suffix + (graph.degree(vertex) == 0 ? ": + 0 " + FILLER : ":"));
        for (int i = 0; i < graph.degree(vertex); i++) {
            int q = graph.incidentStart[vertex] + i;
            out.write(" + " + (graph.incidentDemand(q) == 1 ? "" : graph.incidentDemand(q) + " ") + "x"
                    + (graph.incident[q] + 1));
            wrap(i);
        }
        out.write(" " + limit + "\n");
    }

    private void wrap(int term) throws IOException {
        out.write(term % TERMS_PER_LINE == TERMS_PER_LINE - 1 ? "\n  " : "");
    }

    private void mps() throws IOException {
        String objective = problem.hypergraph().isMinimizing() ? "cost" : NEGATED_OBJECTIVE;
        out.write("NAME bmatching FREE\nROWS\n N " + objective + "\n");
        for (int v = 0; v < graph.vertexCount; v++) {
            out.write((!isLimited(v)
                            ? " G v"
                            : graph.minimum[v] > 0 && graph.minimum[v] == graph.capacity[v] ? " E v" : " L v")
                    + (v + 1) + "\n");
        }
        out.write("COLUMNS\n MARKER 'MARKER' 'INTORG'\n");
        for (int e = 0; e < graph.edgeCount; e++) {
            out.write(" x" + (e + 1) + " " + objective + " "
                    + problem.inUserUnits(-graph.weight[e]).toPlainString() + "\n");
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                out.write(" x" + (e + 1) + " v" + (graph.pins[p] + 1) + " " + graph.demand(p) + "\n");
            }
        }
        out.write(" MARKER 'MARKER' 'INTEND'\nRHS\n");
        for (int v = 0; v < graph.vertexCount; v++) {
            out.write(" RHS v" + (v + 1) + " " + (isLimited(v) ? graph.capacity[v] : graph.minimum[v]) + "\n");
        }
        String section = "RANGES\n";
        for (int v = 0; v < graph.vertexCount; v++) {
            if (isLimited(v) && graph.minimum[v] > 0 && graph.minimum[v] < graph.capacity[v]) {
                out.write(section + " RANGE v" + (v + 1) + " " + (graph.capacity[v] - graph.minimum[v]) + "\n");
                section = "";
            }
        }
        out.write("BOUNDS\n");
        for (int e = 0; e < graph.edgeCount; e++) {
            out.write(" UP BOUND x" + (e + 1) + " 1\n");
        }
        out.write("ENDATA\n");
    }
}
