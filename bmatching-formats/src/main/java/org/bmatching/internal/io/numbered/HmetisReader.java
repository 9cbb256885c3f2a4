package org.bmatching.internal.io.numbered;

import java.util.List;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.Problems;
import org.bmatching.internal.io.text.Weights;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;

/** hMetis: a header "edges vertices [fmt]", a line for each edge, and in formats 10 and 11 a line for each vertex. */
public final class HmetisReader {
    private HmetisReader() {}

    public static Problem read(NumberRows rows) throws InputException {
        int edges = rows.size(0, 0, "edges", Limits.EDGES);
        int vertices = rows.size(0, 1, "vertices", Limits.VERTICES);
        String format = rows.length(0) > 2 ? rows.decimal(0, 2).toString() : "0";
        if (rows.length(0) > 3 || !List.of("0", "1", "10", "11").contains(format)) {
            throw rows.error(0, "an hMetis header is \"edges vertices [fmt]\", where fmt is 0, 1, 10 or 11.");
        }
        int first = format.endsWith("1") ? 1 : 0;
        int capacities = format.length() == 2 ? vertices : 0;
        String promise = edges + " edges" + (capacities > 0 ? " and " + capacities + " vertex weights" : "");
        if (rows.count() - 1 < edges + capacities) {
            throw rows.error(
                    rows.count(),
                    "the file ends after " + (rows.count() - 1) + " lines of data, but the header promises " + promise
                            + ". Maybe it is cut off.");
        }
        if (rows.count() - 1 > edges + capacities) {
            throw rows.error(
                    1 + edges + capacities, "there is more data than the " + promise + " that the header promises.");
        }
        rows.checkMostlyUsed(rows.line(0), vertices, "vertices", rows.total());
        Weights weights = new Weights();
        for (int row = 1; row <= edges; row++) {
            if (first == 1) {
                rows.addWeight(row, 0, weights);
            } else {
                weights.add(1);
            }
        }
        long[] weight = weights.scale(rows.source, e -> e + 1, e -> rows.line(e + 1));
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(vertices);
        for (int row = 1; row <= edges; row++) {
            int[] pins = new int[rows.length(row) - first];
            for (int i = 0; i < pins.length; i++) {
                pins[i] = rows.index(row, first + i, "vertex", vertices);
            }
            builder.edge(weight[row - 1], pins);
        }
        for (int v = 1; v <= capacities; v++) {
            if (rows.length(edges + v) != 1) {
                throw rows.error(
                        edges + v,
                        "the weight of vertex " + v
                                + " should be alone on this line. Maybe the header counts too few edges.");
            }
            builder.capacity(v, Decimals.capacity(rows.decimal(edges + v, 0), v, rows.source, rows.line(edges + v)));
        }
        Hypergraph<Integer, Integer> graph = builder.build();
        Problems.noteRepeats(graph, e -> rows.length(e + 1) - first, rows.source);
        return new Problem(graph, weights.decimals(), rows.source.notes);
    }
}
