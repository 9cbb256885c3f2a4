package org.bmatching.internal.io.csv;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.text.NamedEdges;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** CSV with a row for each edge, or for each pair of an edge and a vertex. */
public final class CsvReader {
    static final List<String> VERTEX = List.of("vertex", "node", "member", "vertex id");

    private static final List<String> ID = List.of("id", "edge", "edge id", "name");
    private static final List<String> VERTICES = List.of("vertices", "nodes", "members");

    private final CsvOptions options;
    private final Table table;
    private final NamedEdges edges;
    private final VertexNames names;
    private final int id;
    private @Nullable NumberColumn weights;

    private CsvReader(Sheet sheet, CsvOptions options) throws IOException {
        this.options = options;
        Source source = sheet.source;
        edges = new NamedEdges(source);
        names = new VertexNames(source);
        String given = options.vertexColumn() != null ? options.vertexColumn() : options.verticesColumn();
        List<String> keys = new ArrayList<>(given != null ? List.of(given) : VERTICES);
        if (given == null) {
            keys.addAll(VERTEX);
            keys.add("target");
        }
        Table found = Table.find(sheet, keys);
        if (found == null) {
            throw Table.noHeader(sheet, keys.get(0), LayoutHint.of(sheet));
        }
        table = found.ignoring(options.ignored());
        int named = column(options.idColumn(), ID);
        id = named >= 0 ? named : labels();
    }

    public static Reading read(Sheet sheet, CsvOptions options) throws IOException {
        CsvReader reader = new CsvReader(sheet, options);
        EdgeRows rows = reader.readRows();
        reader.table.noteUnusedColumns();
        return new Reading(reader.edges.build(reader.weights != null), rows, null);
    }

    private EdgeRows readRows() throws InputException {
        int list = options.vertexColumn() != null ? -1 : column(options.verticesColumn(), VERTICES);
        int vertex = list >= 0 ? -1 : column(options.vertexColumn(), VERTEX);
        int given = Math.max(list, vertex);
        if (given < 0
                || (list >= 0
                        && table.isNamed(list, "source", "target")
                        && table.has("source")
                        && table.has("target"))) {
            return rowEach(readEnds(given >= 0), given >= 0);
        } else if (list >= 0) {
            return rowEach(readLists(list), true);
        }
        readPairs(vertex);
        List<List<Table.Row>> groups = List.copyOf(table.rows.stream()
                .collect(Collectors.groupingBy(
                        row -> Table.unguard(row.at(id)), LinkedHashMap::new, Collectors.toList()))
                .values());
        return EdgeRows.of(table, List.of(id), groups::get, table.source.workbook == null);
    }

    private EdgeRows rowEach(List<Integer> vertexColumns, boolean byIds) {
        List<Table.Row> rows = table.rows;
        return EdgeRows.of(
                table,
                id < 0 ? vertexColumns : List.of(id),
                e -> List.of(rows.get(e)),
                byIds && table.source.workbook == null);
    }

    /** The first column if it has no header and its cells tell the rows apart, as a data frame's labels do; else -1. */
    private int labels() throws InputException {
        if (!table.isUnnamed(0) || table.unused().noneMatch(column -> column == 0)) {
            return -1;
        }
        Set<String> seen = new HashSet<>();
        boolean counting = true;
        for (Table.Row row : table.rows) {
            String label = table.cell(row, 0);
            counting &= label.equals(Integer.toString(seen.size()));
            if (label.isEmpty() || !seen.add(label)) {
                return -1;
            }
        }
        if (counting) {
            return -1;
        }
        table.source.note("The first column has no header, and was taken for the ids.");
        return table.use(0);
    }

    private List<Integer> readEnds(boolean oneWasNamed) throws InputException {
        List<Integer> ends = List.of(table.column(List.of("source")), table.column(List.of("target")));
        if (ends.contains(-1)) {
            throw table.missing(
                    "source", "Maybe name the column that lists all of an edge's vertices with --vertices-column.");
        }
        if (oneWasNamed) {
            table.source.note("The columns source and target are the two ends of an edge, so both were read.");
        }
        readEdges((edge, row) -> {
            List<String> found = new ArrayList<>();
            for (int end : ends) {
                String name = single(verticesOf(edge, row, end), row);
                if (name == null) {
                    throw table.source.error(row.line(), "edge " + Source.quote(edge) + " lacks one of its two ends.");
                }
                found.add(name);
            }
            return found;
        });
        return ends;
    }

    private List<Integer> readLists(int column) throws InputException {
        VertexCells cells = new VertexCells(table, column, options.separator(), names);
        int last = column;
        while (!cells.holdsLists() && table.isUnnamed(last + 1)) {
            last++;
        }
        if (IntStream.rangeClosed(column + 1, last).anyMatch(table::hasData)) {
            readRunningOn(column, last);
            return IntStream.rangeClosed(column, last).boxed().toList();
        }
        readEdges((edge, row) -> {
            String cell = verticesOf(edge, row, column);
            List<String> found = cells.split(cell, row.line());
            if (found.isEmpty() && !PrintedList.isList(cell)) {
                throw noVertices(edge, row);
            }
            return found;
        });
        cells.checkNoMixedSeparators(edges);
        return List.of(column);
    }

    private void readRunningOn(int first, int last) throws InputException {
        table.source.note("The vertices run on in the columns without a header, one in each cell.");
        IntStream.rangeClosed(first, last).forEach(table::use);
        readEdges((edge, row) -> {
            List<String> found = new ArrayList<>();
            for (int column = first; column <= last && column < row.cells().size(); column++) {
                String cell = table.cell(row, column);
                Stream.ofNullable(cell.isEmpty() ? null : single(cell, row)).forEach(found::add);
            }
            if (found.isEmpty()) {
                throw noVertices(edge, row);
            }
            return found;
        });
    }

    /** Where a layout keeps the vertices of a row's edge. */
    private interface Layout {
        List<String> vertices(Object edge, Table.Row row) throws InputException;
    }

    private void readEdges(Layout layout) throws InputException {
        if (Stream.of("quantity", "minimum").anyMatch(table::has)) {
            table.source.note(
                    "Quantities and minimums are read only from a table with one vertex a row, in a column named vertex.");
        }
        findWeights();
        if (id < 0) {
            table.source.note("There is no id column, so the edges are numbered from 1.");
        }
        int number = 0;
        for (Table.Row row : table.rows) {
            Object edge = id < 0 ? Integer.valueOf(++number) : idOf(row);
            edges.newEdge(edge, row.line());
            readWeight(edge, row);
            layout.vertices(edge, row).forEach(vertex -> edges.pin(edge, vertex));
        }
    }

    private void readPairs(int column) throws InputException {
        if (id < 0) {
            throw table.missing(
                    "id",
                    "With a row for each pair, it says which edge the vertex belongs to; name it with --id-column.");
        }
        if (options.separator() != null) {
            table.source.note("--vertex-separator has no effect on a table with one vertex a row.");
        }
        NumberColumn capacities = NumberColumn.of(table, QuotaTable.CAPACITY, options);
        NumberColumn minimums = NumberColumn.of(table, QuotaTable.MINIMUM, options);
        NumberColumn quantities = NumberColumn.of(table, List.of("quantity", "demand"), options);
        findWeights();
        for (Table.Row row : table.rows) {
            String edge = idOf(row);
            edges.mention(edge, row.line());
            readWeight(edge, row);
            String cell = verticesOf(edge, row, column);
            String vertex = cell.equals("[]") ? null : single(cell, row);
            if (vertex != null) {
                BigDecimal quantity =
                        quantities == null ? null : quantities.get(row, "quantity", "edge " + Source.quote(edge));
                if (quantities == null) {
                    edges.pin(edge, vertex);
                } else {
                    if (quantity == null) {
                        table.source.note("An empty quantity counts as 1.");
                    }
                    edges.pin(edge, vertex, Objects.requireNonNullElse(quantity, BigDecimal.ONE), row.line());
                }
                edges.vertex(vertex, capacities == null ? null : capacities.limit(row, "capacity", vertex), row.line());
                edges.minimum(vertex, minimums == null ? null : minimums.limit(row, "minimum", vertex), row.line());
            }
        }
    }

    /** The vertex of a cell that holds one, or null if it marks a missing value. */
    private @Nullable String single(String cell, Table.Row row) throws InputException {
        boolean list = PrintedList.isList(cell);
        if (list && cell.startsWith("[\"")) {
            List<String> items = new PrintedList(table.source, names, row.line(), true).read(cell);
            if (items.size() == 1) {
                return items.get(0);
            }
        }
        if (list || cell.chars().anyMatch(c -> c == '|' || c == ';' || c == ',')) {
            table.source.note(
                    "Each cell of a column of single vertices is one vertex, even if it looks like a list. For lists, use --vertices-column.");
        }
        return names.bare(cell, row.line(), false);
    }

    /** Call once all other columns are found: a named one that is left may well hold the weights. */
    private void findWeights() throws InputException {
        weights = numbers(column(options.weightColumn(), List.of("weight")));
        if (weights == null && table.hasUnusedName()) {
            throw table.missing("weight", "Maybe name it with --weight-column.");
        }
    }

    private @Nullable NumberColumn numbers(int column) throws InputException {
        return column < 0 ? null : new NumberColumn(table, column, options.decimalMark());
    }

    private void readWeight(Object edge, Table.Row row) throws InputException {
        BigDecimal weight = weights == null ? null : weights.get(row, "weight", "edge " + Source.quote(edge));
        if (weight != null) {
            edges.weight(edge, weight, row.line());
        }
    }

    private String idOf(Table.Row row) throws InputException {
        String edge = table.cell(row, id);
        if (edge.isEmpty() || (VertexNames.isError(edge) && !VertexNames.isMissing(edge))) {
            throw table.source.error(
                    row.line(),
                    "the row has no id" + (edge.isEmpty() ? "." : ", but the error value " + Source.quote(edge) + "."));
        }
        return edge;
    }

    private String verticesOf(Object edge, Table.Row row, int column) throws InputException {
        String cell = table.cell(row, column);
        if (cell.isEmpty()) {
            throw noVertices(edge, row);
        }
        return cell;
    }

    private InputException noVertices(Object edge, Table.Row row) {
        return table.source.error(
                row.line(),
                "edge " + Source.quote(edge)
                        + " has no vertices. Maybe this row is a total; for a real edge without vertices, write [].");
    }

    private int column(@Nullable String given, List<String> usual) throws InputException {
        int index = table.column(given != null ? List.of(given) : usual);
        if (index < 0 && given != null) {
            throw table.missing(given, "Maybe it is spelled differently.");
        }
        return index;
    }
}
