package org.bmatching.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.AtomicFile;
import org.bmatching.internal.io.FormatDetector;
import org.bmatching.internal.io.csv.CapacityTable;
import org.bmatching.internal.io.csv.CsvReader;
import org.bmatching.internal.io.csv.CsvWriter;
import org.bmatching.internal.io.json.HifReader;
import org.bmatching.internal.io.json.JsonOutput;
import org.bmatching.internal.io.json.JsonReader;
import org.bmatching.internal.io.json.JsonWriter;
import org.bmatching.internal.io.numbered.HmetisReader;
import org.bmatching.internal.io.numbered.MatrixReader;
import org.bmatching.internal.io.numbered.MetisReader;
import org.bmatching.internal.io.numbered.NumberRows;
import org.bmatching.internal.io.numbered.NumberedWriter;
import org.bmatching.internal.io.program.ProgramWriter;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.Source;
import org.jspecify.annotations.Nullable;

/** Reads and writes problems in every {@link Format}. */
public final class ProblemFiles {
    private ProblemFiles() {}

    /**
     * Reads a file with the default options.
     *
     * @throws InputException if the file is missing, malformed, ambiguous or beyond the limits
     */
    public static Problem read(Path file) throws IOException {
        return read(file, ReadOptions.defaults());
    }

    public static Problem read(Path file, ReadOptions options) throws IOException {
        try (Source source = open(file)) {
            return read(source, options);
        }
    }

    /** Reads a stream, and leaves it open. The name serves in messages, and its extension as a hint at the format. */
    public static Problem read(InputStream stream, String name, ReadOptions options) throws IOException {
        return read(new Source(stream, name, InputException::new), options);
    }

    /**
     * Writes a file all at once or not at all, gzipped if its name ends in {@code .gz}.
     *
     * @return notes on what the format could not hold
     * @throws IllegalArgumentException if the format cannot hold this problem at all
     */
    public static List<String> write(Problem problem, Path file, Format format) throws IOException {
        List<String> notes = new ArrayList<>();
        AtomicFile.write(file, out -> notes.addAll(write(problem, out, format)));
        return notes;
    }

    /** The same to a writer, which is left open. */
    public static List<String> write(Problem problem, Writer out, Format format) throws IOException {
        List<String> notes = new ArrayList<>();
        switch (format) {
            case HMETIS, METIS, MTX -> new NumberedWriter(problem, out, notes).write(format);
            case JSON -> JsonOutput.document(out, json -> JsonWriter.fields(json, problem));
            case HIF -> JsonOutput.document(out, json -> JsonWriter.hif(json, problem));
            case CSV -> new CsvWriter(problem, out, notes).write();
            case LP, MPS -> new ProgramWriter(problem, out, notes).write(format);
        }
        out.flush();
        return notes;
    }

    static Source open(Path file) throws IOException {
        return Source.open(file, InputException::new);
    }

    private static Problem read(Source source, ReadOptions options) throws IOException {
        Format format = options.format != null
                ? options.format
                : FormatDetector.detect(source).orElse(null);
        if (options.asGraph && format != Format.MTX) {
            throw source.error(0, "--as-graph is for Matrix Market files, and this is none.");
        }
        Problem problem =
                switch (Objects.requireNonNullElse(format, Format.HMETIS)) {
                    case HMETIS, METIS -> readNumbers(source, format, options.format != null);
                    case MTX -> MatrixReader.read(source, options.asGraph);
                    case HIF -> HifReader.read(source);
                    case JSON -> JsonReader.read(source);
                    case CSV -> CsvReader.read(source, options.csv());
                    case LP, MPS -> throw source.error(0, format + " files can be written but not read.");
                };
        Hypergraph<?, ?> hypergraph = problem.hypergraph();
        problem = new Problem(
                options.capacity < 0 ? hypergraph : hypergraph.withCapacities(v -> options.capacity),
                problem.decimals(),
                List.copyOf(problem.notes()));
        if (options.capacities == null) {
            return problem;
        }
        try (Source capacities = open(options.capacities)) {
            return CapacityTable.apply(problem, capacities, options.csv());
        }
    }

    /** hMetis and METIS swap the two counts of their headers, so either can pass for the other unless that is checked. */
    private static Problem readNumbers(Source source, @Nullable Format format, boolean explicit) throws IOException {
        NumberRows rows = new NumberRows(source);
        rows.readUpTo(1);
        if (rows.count() == 0 || rows.length(0) < 2) {
            throw rows.error(0, "the header with the numbers of edges and vertices is missing.");
        }
        int first = rows.size(0, 0, format == Format.METIS ? "vertices" : "edges", Limits.EDGES);
        int second = rows.size(0, 1, format == Format.METIS ? "edges" : "vertices", Limits.VERTICES);
        rows.readUpTo(2L + first + second);
        if (format == Format.METIS) {
            return MetisReader.read(rows);
        }
        if (!MetisReader.accepts(rows) || (explicit && first == second)) {
            return HmetisReader.read(rows);
        }
        if (first == second) {
            throw rows.error(
                    0,
                    "this is a valid METIS graph, and may also be hMetis. Say which with --format metis or --format hmetis.");
        }
        if (format == null) {
            return MetisReader.read(rows);
        }
        throw rows.error(
                0,
                "this is a METIS graph, whose header starts with the vertices, not an hMetis file. Pass --format metis.");
    }
}
