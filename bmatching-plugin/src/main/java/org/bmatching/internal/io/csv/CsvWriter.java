package org.bmatching.internal.io.csv;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.io.json.JsonInput;
import org.bmatching.internal.io.text.Problems;
import org.bmatching.io.Problem;

/** Writes problems and plans as CSV. */
public final class CsvWriter {
    /** A name without the marks that a reader takes for separators, lists or ranges. */
    private static final Pattern PLAIN_NAME = Pattern.compile("(?!\\d+:\\d+$)(?:[^\\s\\p{Z}|,;\\[\\](){}]| )++");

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
        Set<String> all = graph.vertexIds().stream()
                .filter(id -> !(id instanceof Number))
                .map(Object::toString)
                .collect(Collectors.toSet());
        boolean numbers = all.size() < graph.vertexCount();
        for (int e = 0; e < graph.edgeCount(); e++) {
            if (included.test(e)) {
                List<String> names = Problems.verticesOf(graph, e).stream()
                        .map(Object::toString)
                        .toList();
                // Inner spaces are safe only where a | shows that they separate nothing, and the parts are no vertices.
                boolean plain = !names.isEmpty()
                        && names.stream()
                                .allMatch(name -> isPlain(name)
                                        && (!name.contains(" ")
                                                || (names.size() > 1
                                                        && !VertexCells.SPACES
                                                                .splitAsStream(name)
                                                                .allMatch(part -> all.contains(part)
                                                                        || (numbers && part.matches("-?\\d+"))))))
                        && VertexNames.isOrdinary(String.join("|", names));
                csv.printRecord(
                        Table.guard(graph.edgeIds().get(e)),
                        problem.inUserUnits(graph.weight(e)).toPlainString(),
                        plain ? Table.guard(String.join("|", names)) : JsonInput.MAPPER.writeValueAsString(names));
            }
        }
        csv.flush();
    }

    public void write() throws IOException {
        List<String> edgeIds = graph.edgeIds().stream().map(Object::toString).toList();
        if (edgeIds.stream()
                                .map(Table::trim)
                                .filter(id -> !id.isEmpty())
                                .distinct()
                                .count()
                        < graph.edgeCount()
                || graph.vertexIds().stream().map(Object::toString).distinct().count() < graph.vertexCount()) {
            throw new IllegalArgumentException(
                    "CSV cannot hold these ids: one is blank, or two are the same as text. Maybe write JSON.");
        }
        if (edgeIds.stream().anyMatch(id -> !Table.trim(id).equals(id))) {
            notes.add("The spaces around the ids of edges are lost when a table is read.");
        }
        if (graph.isMinimizing()) {
            notes.add("A table does not say that its weights are costs: read it with --minimize.");
        }
        boolean wide = graph.hasDemands() || graph.hasMinimums();
        if (!wide && IntStream.range(0, graph.vertexCount()).allMatch(v -> graph.capacity(v) == 1)) {
            edgeRows(problem, e -> true, out);
            return;
        }
        pairRows(wide);
    }

    private void pairRows(boolean wide) throws IOException {
        Graph indexed = Graph.of(graph);
        if (IntStream.range(0, graph.vertexCount()).anyMatch(v -> indexed.degree(v) == 0 && graph.minimum(v) > 0)) {
            throw new IllegalArgumentException(
                    "CSV cannot hold a vertex that has a minimum and no edge. Maybe write JSON.");
        }
        notes.add("The table has a row for each pair of an edge and a vertex, so that it can hold the capacities.");
        CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
        int columns = wide ? 6 : 4;
        csv.printRecord(Stream.of("id", "weight", "vertex", "capacity", "minimum", "quantity")
                .limit(columns));
        for (int e = 0; e < graph.edgeCount(); e++) {
            String id = Table.guard(graph.edgeIds().get(e));
            String weight = problem.inUserUnits(graph.weight(e)).toPlainString();
            for (int i = 0; i < graph.size(e); i++) {
                int v = graph.pin(e, i);
                String name = graph.vertexIds().get(v).toString();
                csv.printRecord(Stream.<Object>of(
                                id,
                                weight,
                                isPlain(name) ? Table.guard(name) : JsonInput.MAPPER.writeValueAsString(List.of(name)),
                                graph.longCapacity(v) == Hypergraph.UNLIMITED ? "unlimited" : graph.longCapacity(v),
                                graph.minimum(v),
                                graph.demand(e, i))
                        .limit(columns));
            }
            if (graph.size(e) == 0) {
                csv.printRecord(Stream.of(id, weight, "[]", "", "", "").limit(columns));
            }
        }
        csv.flush();
    }

    private static boolean isPlain(String name) {
        return PLAIN_NAME.matcher(name).matches() && Table.trim(name).equals(name) && VertexNames.isOrdinary(name);
    }
}
