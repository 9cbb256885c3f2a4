package org.bmatching.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.Format;
import org.bmatching.io.Problem;
import org.bmatching.io.ProblemTable;
import org.bmatching.io.ReadOptions;
import org.bmatching.io.ReadOptions.Column;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how to read a problem, which all commands share. */
final class InputOptions {
    @Option(
            names = "--format",
            paramLabel = "F",
            description = "hmetis, metis, mtx, hif, json, csv, lp or mps (default: recognised).")
    private @Nullable Format format;

    @Option(
            names = "--capacity",
            paramLabel = "N",
            description = "Give every vertex this capacity, whatever FILE says.")
    private @Nullable Integer capacity;

    @Option(names = "--capacities", paramLabel = "TABLE", description = "Names with a capacity, a minimum or both.")
    private @Nullable Path capacities;

    @Option(names = "--quotas", paramLabel = "TABLE", description = "The same, and may be repeated.")
    private List<Path> quotas = new ArrayList<>();

    @Mixin
    private SideFlags sides = new SideFlags();

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an xlsx file (default: the first).")
    private @Nullable String sheet;

    @Option(
            names = "--minimize",
            description = "The weights are costs: find the lightest plan that meets all minimums.")
    private boolean minimize;

    @Option(names = "--maximize", description = "More weight is better, whatever FILE says or looks like.")
    private boolean maximize;

    @Option(
            names = "--ignore",
            split = ",",
            paramLabel = "NAME",
            description = "What to leave out: a column, a row of a grid, line:2, or FILE:COLUMN.")
    private List<String> ignored = new ArrayList<>();

    @Option(names = "--as-graph", description = "Read Matrix Market, a list of edges or two --sides as a graph.")
    private boolean asGraph;

    @Option(names = "--id-column", paramLabel = "NAME", description = "The CSV column of edge ids (default: id).")
    private @Nullable String idColumn;

    @Option(
            names = "--weight-column",
            paramLabel = "NAME",
            description = "The CSV column of weights (default: weight).")
    private @Nullable String weightColumn;

    @Option(
            names = "--vertices-column",
            paramLabel = "NAME",
            description = "The CSV column that lists an edge's vertices (default: vertices).")
    private @Nullable String verticesColumn;

    @Option(
            names = "--vertex-column",
            paramLabel = "NAME",
            description = "The CSV column with one vertex a row (default: vertex).")
    private @Nullable String vertexColumn;

    @Option(
            names = "--vertex-separator",
            paramLabel = "TEXT",
            description = "What stands between the vertices in a CSV cell.")
    private @Nullable String separator;

    @Option(names = "--decimal-mark", paramLabel = "C", description = "The decimal mark of a CSV file: . or ,")
    private @Nullable Character decimalMark;

    /** Reads a file, or standard input for "-". */
    Problem read(Path file) throws IOException {
        return readTable(file).problem();
    }

    ProblemTable readTable(Path file) throws IOException {
        ReadOptions options = UsageException.blame("bad flag", this::options);
        return file.toString().equals("-")
                ? ProblemTable.read(System.in, "standard input", options)
                : ProblemTable.read(file, options);
    }

    /** The files that reading this problem uses. */
    List<Path> files(Path file) {
        return Stream.of(Stream.of(file), Stream.ofNullable(capacities), quotas.stream(), sides.files())
                .flatMap(some -> some)
                .map(Source::withoutSheet)
                .toList();
    }

    private ReadOptions options() {
        if (minimize && maximize) {
            throw new UsageException("--minimize and --maximize are opposites. Leave one out.");
        }
        ReadOptions options = sides.applyTo(ReadOptions.defaults()
                .withAsGraph(asGraph)
                .withMinimizing(minimize)
                .withMaximizing(maximize)
                .withIgnored(SideFlags.unquoted(ignored)));
        for (Path table : quotas) {
            options = options.withQuotas(table);
        }
        options = sheet == null ? options : options.withSheet(sheet);
        options = format == null ? options : options.withFormat(format);
        options = capacity == null ? options : options.withCapacity(capacity);
        options = capacities == null ? options : options.withCapacities(capacities);
        options = idColumn == null ? options : options.withColumn(Column.ID, idColumn);
        options = weightColumn == null ? options : options.withColumn(Column.WEIGHT, weightColumn);
        options = verticesColumn == null ? options : options.withColumn(Column.VERTICES, verticesColumn);
        options = vertexColumn == null ? options : options.withColumn(Column.VERTEX, vertexColumn);
        options = separator == null ? options : options.withVertexSeparator(separator);
        return decimalMark == null ? options : options.withDecimalMark(decimalMark);
    }
}
