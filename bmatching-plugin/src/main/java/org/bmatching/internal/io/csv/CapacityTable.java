package org.bmatching.internal.io.csv;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.Problem;
import org.bmatching.io.ReadOptions;

/** A table of vertices and their capacities, which has the last word on those that it lists. */
public final class CapacityTable {
    private static final List<String> CAPACITY = List.of("capacity", "capacities");
    private static final String HINT = "It needs the columns vertex and capacity.";

    private CapacityTable() {}

    public static Problem apply(Problem problem, Source source, CsvOptions options) throws IOException {
        Table table = new Table(source, CAPACITY, HINT);
        List<String> names = new ArrayList<>(CsvReader.VERTEX);
        names.addAll(List.of("id", "name", options.columns().getOrDefault(ReadOptions.Column.VERTEX, "vertices")));
        int vertex = table.column(names);
        if (vertex < 0) {
            throw table.missing("vertex", HINT);
        }
        NumberColumn numbers = new NumberColumn(table, table.column(CAPACITY), options.decimalMark());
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
        table.noteUnusedColumns();
        Hypergraph<?, ?> graph = problem.hypergraph();
        Map<String, String> spellings = new HashMap<>();
        given.keySet().forEach(name -> spellings.put(VertexNames.canonical(name), name));
        Set<String> unused = new LinkedHashSet<>(given.keySet());
        Hypergraph<?, ?> changed = graph.withCapacities(v -> {
            String own = graph.vertexIds().get(v).toString();
            String name = given.containsKey(own) ? own : spellings.getOrDefault(VertexNames.canonical(own), own);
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
}
