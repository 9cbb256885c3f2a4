package org.bmatching.internal.io.program;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.bmatching.internal.graph.Graph;
import org.bmatching.io.Format;
import org.bmatching.io.Problem;

/** Writes the integer program as LP or MPS. Edge number i is the variable xi, and vertex number j the row vj. */
public final class ProgramWriter {
    /** Some LP readers limit the length of a line. */
    private static final int TERMS_PER_LINE = 8;

    /** The name of a variable and a row that stand for nothing. */
    static final String FILLER = "bmatching_filler";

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
            notes.add("Not every MPS reader can maximise, so the program minimises the negated weight.");
            mps();
        }
    }

    private void lp() throws IOException {
        out.write("Maximize\n weight:");
        for (int e = 0; e < graph.edgeCount; e++) {
            out.write((graph.weight[e] < 0 ? " - " : " + ")
                    + problem.inUserUnits(Math.abs(graph.weight[e])).toPlainString() + " x" + (e + 1));
            wrap(e);
        }
        // GLPK refuses a program without a variable or without a row.
        boolean filler = graph.pins.length == 0;
        out.write(
                filler
                        ? " + 0 " + FILLER + "\nSubject To\n " + FILLER + ": + " + FILLER + " <= 0\n"
                        : "\nSubject To\n");
        for (int v = 0; v < graph.vertexCount; v++) {
            if (graph.degree(v) > 0) {
                out.write(" v" + (v + 1) + ":");
                for (int i = 0; i < graph.degree(v); i++) {
                    out.write(" + x" + (graph.incident[graph.incidentStart[v] + i] + 1));
                    wrap(i);
                }
                out.write(" <= " + graph.capacity[v] + "\n");
            }
        }
        out.write(filler ? "Binary\n " + FILLER + "\n" : "Binary\n");
        for (int e = 0; e < graph.edgeCount; e++) {
            out.write(" x" + (e + 1) + "\n");
        }
        out.write("End\n");
    }

    private void wrap(int term) throws IOException {
        out.write(term % TERMS_PER_LINE == TERMS_PER_LINE - 1 ? "\n  " : "");
    }

    private void mps() throws IOException {
        out.write("NAME bmatching FREE\nROWS\n N weight\n");
        for (int v = 0; v < graph.vertexCount; v++) {
            out.write(" L v" + (v + 1) + "\n");
        }
        out.write("COLUMNS\n MARKER 'MARKER' 'INTORG'\n");
        for (int e = 0; e < graph.edgeCount; e++) {
            out.write(" x" + (e + 1) + " weight "
                    + problem.inUserUnits(-graph.weight[e]).toPlainString() + "\n");
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                out.write(" x" + (e + 1) + " v" + (graph.pins[p] + 1) + " 1\n");
            }
        }
        out.write(" MARKER 'MARKER' 'INTEND'\nRHS\n");
        for (int v = 0; v < graph.vertexCount; v++) {
            out.write(" RHS v" + (v + 1) + " " + graph.capacity[v] + "\n");
        }
        out.write("BOUNDS\n");
        for (int e = 0; e < graph.edgeCount; e++) {
            out.write(" UP BOUND x" + (e + 1) + " 1\n");
        }
        out.write("ENDATA\n");
    }
}
