package org.bmatching.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.internal.io.AtomicFile;
import org.bmatching.internal.io.Sides;
import org.bmatching.internal.io.csv.CsvWriter;
import org.bmatching.internal.io.csv.EdgeRows;
import org.bmatching.internal.io.csv.Reading;
import org.bmatching.internal.io.result.PlanTable;
import org.bmatching.internal.io.result.SideSheets;
import org.bmatching.internal.io.result.StoredResult;
import org.bmatching.internal.io.result.Verifier;
import org.bmatching.internal.io.result.WorkbookWriter;
import org.bmatching.internal.io.sides.Understanding;
import org.bmatching.internal.io.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * A problem together with the table that it was read from, if its file is one. Its plans are the user's own rows. For any other
 * file, a plan is a table with the columns id, weight and vertices.
 */
public final class ProblemTable {
    private final Problem problem;
    private final @Nullable EdgeRows rows;
    private final Sides sides;

    private ProblemTable(Reading reading) {
        problem = reading.problem();
        rows = reading.rows();
        sides = Objects.requireNonNullElse(
                reading.sides(),
                new Sides(List.of(), List.of(), edge -> 0, rows == null ? "" : Understanding.of(problem.hypergraph())));
    }

    /** Reads a file as {@link ProblemFiles#read(Path, ReadOptions)} does, and keeps its rows. */
    public static ProblemTable read(Path file, ReadOptions options) throws IOException {
        try (Source source = ProblemFiles.open(file)) {
            return new ProblemTable(Readers.read(source, options));
        }
    }

    /** The same for a stream, which is left open. */
    public static ProblemTable read(InputStream stream, String name, ReadOptions options) throws IOException {
        return new ProblemTable(Readers.read(new Source(stream, name, InputException::new), options));
    }

    public Problem problem() {
        return problem;
    }

    /** What a table was taken to ask, in a few sentences; show it to the user. It is empty for a file that is no table. */
    public String understanding() {
        return sides.understanding();
    }

    /** The names of the sides; none unless it was read with {@link SideOptions}. */
    public List<String> sides() {
        return sides.labels();
    }

    /** The names on one side. The vertices are these, side after side, and then those of groups and other rules. */
    public List<String> members(int side) {
        return sides.names().get(side);
    }

    /** For ranked choices, which one the edge with this index is, from 1; else 0. */
    public int rank(int edge) {
        return sides.rankOfEdge().applyAsInt(edge);
    }

    /** Whether the edge with this index stands for a row. The others close a member whose load may be none. */
    public boolean isPair(int edge) {
        return rows == null || !rows.ofEdge().apply(edge).isEmpty();
    }

    /** The members of a side that a plan gives no pair. */
    public List<String> leftOut(Matching<?, ?> plan, int side) {
        return new SideSheets(sides, plan, this::isPair).leftOut(side);
    }

    /**
     * Reads a published plan or result, to change it as little as possible. Its names need not all be in the problem any more.
     *
     * @throws InputException if the file is malformed, or none of its rows is in the problem
     */
    public Replanning replanning(Path published) throws IOException {
        try (Source source = ProblemFiles.open(published)) {
            List<String> gone = new ArrayList<>();
            BitSet pairs = stored(source).known(problem.hypergraph(), gone);
            pairs.stream().filter(e -> !isPair(e)).boxed().toList().forEach(pairs::clear);
            if (pairs.isEmpty()) {
                throw source.error(0, "none of its pairs is in the problem. Maybe this is a plan for another one.");
            }
            return new Replanning(this, pairs, gone);
        }
    }

    /** The same table with a further vertex and further notes. */
    ProblemTable with(Hypergraph<?, ?> graph, List<String> notes) {
        return new ProblemTable(new Reading(
                new Problem(
                        graph,
                        problem.decimals(),
                        Stream.concat(problem.notes().stream(), notes.stream()).toList()),
                rows,
                sides));
    }

    /**
     * Writes a plan all at once or not at all: as a workbook if the name ends in {@code .xlsx}, with tabs for {@code .tsv}, and
     * else as CSV. A workbook also has a sheet for each side. A plan that misses a minimum says so above its header. No text becomes a formula. For a CSV problem with a column of vertices, a CSV plan is that of {@link
     * ResultFiles#writeCsv}.
     */
    public void writePlan(Matching<?, ?> matching, Path file) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        boolean workbook = name.endsWith(".xlsx");
        boolean own = rows != null && (workbook || !rows.byIds());
        List<List<String>> cells = PlanTable.marked(
                own
                        ? plans(requireNonNull(rows)).cells(matching::isSelected)
                        : CsvWriter.edgeCells(problem, matching::isSelected).toList(),
                matching);
        if (!workbook) {
            char delimiter =
                    name.endsWith(".tsv") ? '\t' : own && requireNonNull(rows).delimiter() == ';' ? ';' : ',';
            AtomicFile.write(file, out -> PlanTable.write(cells, delimiter, out));
            return;
        }
        Map<String, List<List<String>>> sheets = new LinkedHashMap<>(Map.of("Plan", cells));
        new SideSheets(sides, matching, this::isPair)
                .sheets()
                .forEach((title, sheet) -> sheets.put(title, PlanTable.marked(sheet, matching)));
        try {
            AtomicFile.writeBytes(file, out -> WorkbookWriter.write(sheets, out));
        } catch (NoClassDefFoundError e) {
            throw new IOException(file + ": writing a workbook needs org.dhatim:fastexcel on the class path.", e);
        }
    }

    /**
     * The matching of a plan or a JSON result.
     *
     * @throws InputException if the file is malformed, has a row that is not in the problem, or exceeds a capacity
     */
    public Matching<?, ?> readMatching(Path file) throws IOException {
        try (Source source = ProblemFiles.open(file)) {
            return ResultFiles.matching(stored(source), problem.hypergraph(), source);
        }
    }

    /** Checks a JSON result, or names each limit that a plan breaks. */
    public Verification verify(Path file) throws IOException {
        try (Source source = ProblemFiles.open(file)) {
            return new Verifier(problem, stored(source)).verify();
        }
    }

    /** The weight of the rows of a plan, whatever limits they break; empty for a JSON result. */
    public OptionalLong planWeight(Path file) throws IOException {
        try (Source source = ProblemFiles.open(file)) {
            return stored(source).planWeight(problem.hypergraph());
        }
    }

    StoredResult stored(Source source) throws IOException {
        return rows == null ? StoredResult.read(source) : plans(rows).read(source);
    }

    private PlanTable plans(EdgeRows known) {
        return new PlanTable(known, problem.hypergraph(), !sides.labels().isEmpty());
    }
}
