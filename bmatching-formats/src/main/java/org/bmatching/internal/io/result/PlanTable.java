package org.bmatching.internal.io.result;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.internal.io.csv.CsvWriter;
import org.bmatching.internal.io.csv.EdgeRows;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.LoadOverrides;
import org.bmatching.internal.io.text.Source;
import org.bmatching.internal.io.text.Spelling;

/** A plan as the user's own rows. */
public final class PlanTable {
    private static final List<String> BY_IDS = List.of("id", "weight", "vertices");

    private final EdgeRows rows;
    private final Hypergraph<?, ?> graph;
    private final UnaryOperator<String> spelling;

    /** With {@code loosely}, the case, accents and spaces of a name do not count in a row that was edited. */
    public PlanTable(EdgeRows rows, Hypergraph<?, ?> graph, boolean loosely) {
        this.rows = rows;
        this.graph = graph;
        spelling = loosely ? Spelling::loose : name -> name;
    }

    /** Puts a title above the cells of a plan that misses a minimum. Readers of plans pass over it. */
    public static List<List<String>> marked(List<List<String>> cells, Matching<?, ?> plan) {
        List<String> title = new ArrayList<>(
                Collections.nCopies(cells.isEmpty() ? 1 : cells.get(0).size(), ""));
        title.set(0, "# NOT A VALID PLAN: it misses a minimum");
        return plan.meetsMinimums()
                ? cells
                : Stream.concat(Stream.of(title), cells.stream()).toList();
    }

    /** The header, if there is one, and the rows of the selected edges in the order of the file. */
    public List<List<String>> cells(IntPredicate isSelected) {
        return Stream.concat(
                        Stream.of(rows.header()).filter(header -> !header.isEmpty()),
                        IntStream.range(0, graph.edgeCount())
                                .filter(isSelected)
                                .mapToObj(rows.ofEdge())
                                .flatMap(List::stream)
                                .sorted(Comparator.comparingLong(Table.Row::line))
                                .map(Table.Row::cells))
                .map(row -> row.stream().map(Table::unguard).toList())
                .toList();
    }

    /** Writes a plan as delimited text. */
    public static void write(List<List<String>> cells, char delimiter, Writer out) throws IOException {
        // Without a byte-order mark Excel garbles UTF-8, but other programs may trip over one.
        out.write(
                cells.stream()
                                .flatMap(List::stream)
                                .allMatch(cell -> cell.chars().allMatch(c -> c < 0x80))
                        ? ""
                        : "\uFEFF");
        CsvWriter.print(cells.stream(), delimiter, out);
    }

    /** Reads a plan, which may have been edited, with its rows and columns in any order. */
    public StoredResult read(Source source) throws IOException {
        if (source.head.stripLeading().startsWith("{")) {
            return StoredResult.read(source);
        }

        Sheet sheet = new Sheet(source);
        Table byIds = Table.find(sheet, List.of("id"));
        if (byIds != null
                && (rows.byIds() || !rows.header().equals(BY_IDS))
                && (byIds.header.cells().equals(BY_IDS)
                        || (rows.byIds() && !byIds.header.cells().equals(rows.header())))) {
            return StoredResult.ofIds(byIds);
        }
        List<String> keys = rows.key().stream()
                .map(column ->
                        rows.header().isEmpty() || rows.header().get(column).isEmpty()
                                ? Integer.toString(column + 1)
                                : rows.header().get(column))
                .toList();
        Table table = rows.header().isEmpty()
                ? Table.plain(sheet, (first, second) -> false)
                : Table.headed(
                        sheet,
                        rows.header().stream().filter(title -> !title.isEmpty()).toList(),
                        "Maybe this is not a plan for this problem.");
        List<Integer> columns = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            columns.add(table.header.cells().equals(rows.header()) ? rows.key().get(i) : table.named(keys.get(i)));
        }
        return match(table.rows, columns);
    }

    /** Rows that are unchanged find their edges first, since parallel edges differ in no key. */
    private StoredResult match(List<Table.Row> plan, List<Integer> columns) {
        Map<List<String>, List<Table.Row>> open = plan.stream()
                .collect(Collectors.groupingBy(
                        row -> key(row, columns), LinkedHashMap::new, Collectors.toCollection(ArrayList::new)));
        Set<List<String>> known = new HashSet<>();
        BitSet selected = new BitSet();
        int[] candidates = IntStream.range(0, graph.edgeCount())
                .filter(e -> rows.ofEdge().apply(e).stream()
                        .limit(1)
                        .anyMatch(row -> open.containsKey(key(row, rows.key()))))
                .toArray();
        for (boolean unchanged : List.of(true, false)) {
            for (int e : candidates) {
                List<Table.Row> own = rows.ofEdge().apply(e);
                List<String> key = key(own.get(0), rows.key());
                List<Table.Row> waiting = requireNonNull(open.get(key));
                known.add(key);
                Table.Row found = selected.get(e)
                        ? null
                        : waiting.stream()
                                .filter(row -> !unchanged || texts(row).equals(texts(own.get(0))))
                                .findFirst()
                                .orElse(null);
                if (found != null) {
                    selected.set(e);
                    waiting.remove(found);
                    waiting.subList(0, Math.min(waiting.size(), own.size() - 1)).clear();
                }
            }
        }
        close(selected);
        List<String> faults = new ArrayList<>();
        open.forEach((key, left) -> left.forEach(
                row -> faults.add("line " + row.line() + ": " + Source.some(texts(row, columns), Source::quote)
                        + (known.contains(key) ? " is listed twice" : " is not in the problem, or not allowed"))));
        return StoredResult.ofRows(
                selected.stream().<Object>mapToObj(graph.edgeIds()::get).toList(), faults);
    }

    /** An edge without a row closes a member, and is in every plan that gives that member no pair. */
    private void close(BitSet selected) {
        BitSet loaded = new BitSet();
        selected.stream().forEach(e -> IntStream.range(0, graph.size(e)).forEach(i -> loaded.set(graph.pin(e, i))));
        for (int e = graph.edgeCount() - 1; e >= 0 && rows.ofEdge().apply(e).isEmpty(); e--) {
            selected.set(e, !loaded.get(graph.pin(e, 0)));
        }
    }

    private static List<String> texts(Table.Row row) {
        return texts(row, IntStream.range(0, row.cells().size()).boxed().toList());
    }

    private List<String> key(Table.Row row, List<Integer> columns) {
        return texts(row, columns).stream().map(spelling).toList();
    }

    private static List<String> texts(Table.Row row, List<Integer> columns) {
        return columns.stream()
                .map(column -> LoadOverrides.canonical(Table.unguard(row.at(column))))
                .toList();
    }
}
