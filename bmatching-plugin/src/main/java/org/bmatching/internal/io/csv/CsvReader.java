package org.bmatching.internal.io.csv;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.NamedEdges;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;
import org.bmatching.io.ReadOptions.Column;
import org.jspecify.annotations.Nullable;

/** CSV with a row for each edge, or for each pair of an edge and a vertex. */
public final class CsvReader {
    private static final Map<Column, List<String>> HEADERS = Map.of(
            Column.ID, List.of("id", "edge", "edge id", "name"),
            Column.WEIGHT, List.of("weight"),
            Column.VERTICES, List.of("vertices", "nodes", "members"),
            Column.VERTEX, List.of("vertex", "node", "member", "vertex id"));

    private final CsvOptions options;
    private final Table table;
    private final NamedEdges edges;
    private final int id;
    private final @Nullable NumberColumn weights;

    private CsvReader(Source source, CsvOptions options) throws IOException {
        this.options = options;
        edges = new NamedEdges(source);
        boolean pairs = options.columns().containsKey(Column.VERTEX);
        List<String> keys = new ArrayList<>(headers(pairs ? Column.VERTEX : Column.VERTICES));
        keys.addAll(options.columns().containsKey(Column.VERTICES) ? List.of() : headers(Column.VERTEX));
        table = new Table(source, keys, "Maybe name the column with --vertices-column, or the format with --format.");
        id = column(Column.ID);
        int weight = column(Column.WEIGHT);
        long named =
                table.header.cells().stream().filter(cell -> !cell.isEmpty()).count();
        if (weight < 0 && named > (id < 0 ? 1 : 2)) {
            throw table.missing("weight", "Maybe name it with --weight-column.");
        }
        weights = weight < 0 ? null : new NumberColumn(table, weight, options.decimalMark());
    }

    public static Problem read(Source source, CsvOptions options) throws IOException {
        CsvReader reader = new CsvReader(source, options);
        int vertices = options.columns().containsKey(Column.VERTEX) ? -1 : reader.column(Column.VERTICES);
        if (vertices >= 0) {
            reader.readEdges(vertices);
        } else {
            reader.readPairs(reader.column(Column.VERTEX));
        }
        return reader.edges.build(reader.weights != null);
    }

    /** The problem with the capacities of a table of vertices. */
    public static Problem withCapacities(Problem problem, Source source, CsvOptions options) throws IOException {
        Table table = new Table(source, List.of("capacity", "capacities"), "It needs the columns vertex and capacity.");
        List<String> names = new ArrayList<>(requireNonNull(HEADERS.get(Column.VERTEX)));
        names.addAll(List.of("id", "name", options.columns().getOrDefault(Column.VERTEX, "vertices")));
        int vertex = table.column(names);
        if (vertex < 0) {
            throw table.missing("vertex", "It needs the columns vertex and capacity.");
        }
        NumberColumn numbers =
                new NumberColumn(table, table.column(List.of("capacity", "capacities")), options.decimalMark());
        Map<String, Integer> given = new LinkedHashMap<>();
        for (Table.Row row : table.rows) {
            String name = table.cell(row, vertex);
            BigDecimal capacity = numbers.get(row, "capacity", "vertex " + Source.quote(name));
            if (capacity == null || name.isEmpty()) {
                throw source.error(row.line(), "the row lacks its " + (name.isEmpty() ? "vertex." : "capacity."));
            }
            if (given.put(name, Decimals.capacity(capacity, name, source, row.line())) != null) {
                throw source.error(row.line(), "vertex " + Source.quote(name) + " is listed twice.");
            }
        }
        Hypergraph<?, ?> graph = problem.hypergraph();
        Set<String> unused = new LinkedHashSet<>(given.keySet());
        Hypergraph<?, ?> changed = graph.withCapacities(v -> {
            String name = graph.vertexIds().get(v).toString();
            unused.remove(name);
            return given.getOrDefault(name, graph.capacity(v));
        });
        if (!unused.isEmpty()) {
            source.note(unused.size() + " vertices of " + source.name + " are not in the problem, such as "
                    + Source.quote(unused.iterator().next()) + ". Maybe they are spelled differently there.");
        }
        return new Problem(
                changed,
                problem.decimals(),
                Stream.concat(problem.notes().stream(), source.notes.stream()).toList());
    }

    private void readEdges(int column) throws InputException {
        if (id < 0) {
            table.source.note("There is no id column, so the edges are numbered from 1.");
        }
        VertexCells cells = new VertexCells(table, column, options.separator());
        int number = 0;
        for (Table.Row row : table.rows) {
            Object edge = id < 0 ? Integer.valueOf(++number) : idOf(row);
            edges.newEdge(edge, row.line());
            readWeight(edge, row);
            for (String vertex : cells.split(verticesOf(edge, row, column), row.line())) {
                edges.pin(edge, vertex);
            }
        }
        cells.checkNoMixedSeparators(edges);
    }

    private void readPairs(int column) throws InputException {
        if (id < 0) {
            throw table.missing(
                    "id",
                    "With a row for each pair, it says which edge the vertex belongs to; name it with --id-column.");
        }
        int capacity = table.column(List.of("capacity"));
        NumberColumn capacities = capacity < 0 ? null : new NumberColumn(table, capacity, options.decimalMark());
        for (Table.Row row : table.rows) {
            String edge = idOf(row);
            edges.mention(edge, row.line());
            readWeight(edge, row);
            String vertex = verticesOf(edge, row, column);
            if (!vertex.equals("[]")) {
                edges.pin(edge, vertex);
                edges.vertex(
                        vertex,
                        capacities == null ? null : capacities.get(row, "capacity", "vertex " + Source.quote(vertex)),
                        row.line());
            }
            if (vertex.contains("|")) {
                table.source.note(
                        "Each cell of the vertex column is one vertex, even with a | in it. For lists, use --vertices-column.");
            }
        }
    }

    private void readWeight(Object edge, Table.Row row) throws InputException {
        BigDecimal weight = weights == null ? null : weights.get(row, "weight", "edge " + Source.quote(edge));
        if (weight != null) {
            edges.weight(edge, weight, row.line());
        }
    }

    private String idOf(Table.Row row) throws InputException {
        String edge = table.cell(row, id);
        if (edge.isEmpty()) {
            throw table.source.error(row.line(), "the row has no id.");
        }
        return edge;
    }

    private String verticesOf(Object edge, Table.Row row, int column) throws InputException {
        String cell = table.cell(row, column);
        if (cell.isEmpty()) {
            throw table.source.error(
                    row.line(),
                    "edge " + Source.quote(edge)
                            + " has no vertices. Maybe this row is a total; for a real edge without vertices, write [].");
        }
        return cell;
    }

    private List<String> headers(Column part) {
        String given = options.columns().get(part);
        return given != null ? List.of(given) : requireNonNull(HEADERS.get(part));
    }

    private int column(Column part) throws InputException {
        int index = table.column(headers(part));
        if (index < 0 && options.columns().containsKey(part)) {
            throw table.missing(headers(part).get(0), "Maybe it is spelled differently.");
        }
        return index;
    }
}
