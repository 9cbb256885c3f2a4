package org.bmatching.internal.io.csv;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bmatching.internal.io.text.LoadOverrides;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.bmatching.io.ReadOptions;

/** A table of vertices with their capacities and minimums, which has the last word on those that it lists. */
public final class CapacityTable {
    static final List<String> CAPACITY = List.of("capacity", "capacities");
    static final List<String> MINIMUM = List.of("minimum", "minimums");

    private static final String HINT = "It needs the column vertex, and capacity or minimum.";

    private CapacityTable() {}

    public static void read(Source source, CsvOptions options, LoadOverrides overrides) throws IOException {
        Table table = Table.headed(
                new Sheet(source),
                Stream.concat(CAPACITY.stream(), MINIMUM.stream()).toList(),
                HINT);
        List<String> names = new ArrayList<>(CsvReader.VERTEX);
        names.addAll(List.of("id", "name", options.columns().getOrDefault(ReadOptions.Column.VERTEX, "vertices")));
        int vertex = table.column(names);
        if (vertex < 0) {
            throw table.missing("vertex", HINT);
        }
        NumberColumn capacities = NumberColumn.of(table, CAPACITY, options);
        NumberColumn minimums = NumberColumn.of(table, MINIMUM, options);
        for (Table.Row row : table.rows) {
            String name = table.cell(row, vertex);
            BigDecimal capacity = capacities == null ? null : capacities.limit(row, "capacity", name);
            BigDecimal minimum = minimums == null ? null : minimums.limit(row, "minimum", name);
            if ((capacity == null && minimum == null) || name.isEmpty()) {
                throw source.error(row.line(), "the row lacks its " + (name.isEmpty() ? "vertex." : "capacity."));
            }
            if (!overrides.put(name, new LoadOverrides.Limit(minimum, capacity))) {
                throw source.error(row.line(), "vertex " + Source.quote(name) + " is listed twice.");
            }
        }
        table.noteUnusedColumns();
    }

    /** Reports the vertices that the problem does not have. One with a minimum would make it infeasible, so it is refused. */
    public static void checkUsed(Source table, LoadOverrides overrides) throws InputException {
        for (String name : overrides.unused()) {
            BigDecimal minimum = overrides.of(name).minimum();
            if (minimum != null && minimum.signum() > 0) {
                throw table.error(
                        0,
                        "vertex " + Source.quote(name)
                                + " has a minimum, but no edge of the problem has it. Maybe it is spelled differently there.");
            }
        }
        if (!overrides.unused().isEmpty()) {
            table.note(overrides.unused().size() + " vertices of " + table.name + " are not in the problem, such as "
                    + Source.quote(overrides.unused().iterator().next())
                    + ". Maybe they are spelled differently there.");
        }
    }
}
