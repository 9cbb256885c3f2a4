package org.bmatching.internal.io.csv;

import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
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

    private static final Pattern NEGATIVE = Pattern.compile("-\\d+([.,]\\d+)?([eE][-+]?\\d+)?");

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

    /** A header, and a row for each of these edges. */
    public static Stream<List<String>> edgeCells(Problem problem, IntPredicate included) {
        Hypergraph<?, ?> graph = problem.hypergraph();
        Set<String> all = graph.vertexIds().stream()
                .filter(id -> !(id instanceof Number))
                .map(Object::toString)
                .collect(Collectors.toSet());
        boolean numbers = all.size() < graph.vertexCount();
        Predicate<String> isVertex = name -> all.contains(name) || (numbers && name.matches("-?\\d+"));
        return Stream.concat(
                Stream.of(List.of("id", "weight", "vertices")),
                IntStream.range(0, graph.edgeCount())
                        .filter(included)
                        .mapToObj(e -> List.of(
                                graph.edgeIds().get(e).toString(),
                                problem.inUserUnits(graph.weight(e)).toPlainString(),
                                listed(
                                        Problems.verticesOf(graph, e).stream()
                                                .map(Object::toString)
                                                .toList(),
                                        isVertex))));
    }

    /** Inner spaces are safe only where a | shows that they separate nothing, and the parts are no vertices. */
    private static String listed(List<String> names, Predicate<String> isVertex) {
        boolean plain = !names.isEmpty()
                && names.stream()
                        .allMatch(name -> isPlain(name)
                                && (!name.contains(" ")
                                        || (names.size() > 1
                                                && !VertexCells.SPACES
                                                        .splitAsStream(name)
                                                        .allMatch(isVertex))))
                && VertexNames.isOrdinary(String.join("|", names));
        return plain
                ? String.join("|", names)
                : JsonInput.MAPPER.valueToTree(names).toString();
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
            print(edgeCells(problem, e -> true), ',', out);
            return;
        }
        pairRows(wide);
    }

    /** Writes cells as delimited text in which none can be taken for a formula. */
    public static void print(Stream<List<String>> cells, char delimiter, Writer out) throws IOException {
        CSVPrinter csv = new CSVPrinter(
                out, CSVFormat.RFC4180.builder().setDelimiter(delimiter).get());
        for (Iterator<List<String>> rows = cells.iterator(); rows.hasNext(); ) {
            csv.printRecord(
                    rows.next().stream().map(cell -> NEGATIVE.matcher(cell).matches() ? cell : Table.guard(cell)));
        }
        csv.flush();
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
