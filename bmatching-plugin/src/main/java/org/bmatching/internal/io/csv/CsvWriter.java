package org.bmatching.internal.io.csv;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.json.JsonInput;
import org.bmatching.internal.io.text.Problems;
import org.bmatching.io.Problem;

/** Writes problems and plans as CSV. */
public final class CsvWriter {
    /** A name that needs no list around it. Inner spaces are safe only where a | shows that they separate nothing. */
    private static final Pattern PLAIN_NAME = Pattern.compile("(?! )(?:[^\\s\\p{Z}|,;\\[({]| )++(?<! )");

    private final Problem problem;
    private final Hypergraph<?, ?> graph;
    private final Writer out;
    private final List<String> notes;

    public CsvWriter(Problem problem, Writer out, List<String> notes) {
        this.problem = problem;
        graph = problem.hypergraph();
        this.out = out;
        this.notes = notes;
    }

    /** A table with a row for each of these edges. No cell of text can be taken for a formula. */
    public static void edgeRows(Problem problem, IntPredicate included, Writer out) throws IOException {
        Hypergraph<?, ?> graph = problem.hypergraph();
        CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
        csv.printRecord("id", "weight", "vertices");
        for (int e = 0; e < graph.edgeCount(); e++) {
            if (included.test(e)) {
                List<String> names = Problems.verticesOf(graph, e).stream()
                        .map(Object::toString)
                        .toList();
                boolean plain = !names.isEmpty()
                        && names.stream()
                                .allMatch(name -> PLAIN_NAME.matcher(name).matches())
                        && (names.size() > 1 || !names.get(0).contains(" "));
                csv.printRecord(
                        Table.guard(graph.edgeIds().get(e)),
                        problem.inUserUnits(graph.weight(e)).toPlainString(),
                        plain ? Table.guard(String.join("|", names)) : JsonInput.MAPPER.writeValueAsString(names));
            }
        }
        csv.flush();
    }

    public void write() throws IOException {
        for (List<?> ids : List.of(graph.edgeIds(), graph.vertexIds())) {
            if (ids.stream()
                            .map(id -> Table.trim(id.toString()))
                            .filter(id -> !id.isEmpty() && !id.equals("[]"))
                            .distinct()
                            .count()
                    < ids.size()) {
                throw new IllegalArgumentException(
                        "CSV cannot hold these ids: one is blank, or two are the same as text. Maybe write JSON.");
            }
        }
        if (IntStream.range(0, graph.vertexCount()).allMatch(v -> graph.capacity(v) == 1)) {
            edgeRows(problem, e -> true, out);
            return;
        }
        notes.add("The table has a row for each pair of an edge and a vertex, so that it can hold the capacities.");
        CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
        csv.printRecord("id", "weight", "vertex", "capacity");
        for (int e = 0; e < graph.edgeCount(); e++) {
            String id = Table.guard(graph.edgeIds().get(e));
            String weight = problem.inUserUnits(graph.weight(e)).toPlainString();
            for (int i = 0; i < graph.size(e); i++) {
                csv.printRecord(
                        id,
                        weight,
                        Table.guard(graph.vertexIds().get(graph.pin(e, i))),
                        graph.capacity(graph.pin(e, i)));
            }
            if (graph.size(e) == 0) {
                csv.printRecord(id, weight, "[]", "");
            }
        }
        csv.flush();
    }
}
