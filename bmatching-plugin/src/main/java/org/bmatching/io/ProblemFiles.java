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
import org.bmatching.internal.io.numbered.MatrixReader;
import org.bmatching.internal.io.numbered.NumberedReader;
import org.bmatching.internal.io.numbered.NumberedWriter;
import org.bmatching.internal.io.program.LpReader;
import org.bmatching.internal.io.program.MpsReader;
import org.bmatching.internal.io.program.ProgramWriter;
import org.bmatching.internal.io.text.Problems;
import org.bmatching.internal.io.text.Source;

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
        if (options.capacity >= 0) {
            source.overrides.setCapacityOfAll(options.capacity);
        }
        Problem problem;
        if (options.capacities == null) {
            problem = readFormat(source, options);
        } else {
            try (Source table = open(options.capacities)) {
                CapacityTable.read(table, options.csv(), source.overrides);
                problem = readFormat(source, options);
                CapacityTable.checkUsed(table, source.overrides);
                table.notes.forEach(source::note);
            }
        }
        Hypergraph<?, ?> hypergraph =
                options.minimizing ? problem.hypergraph().withMinimizing(true) : problem.hypergraph();
        Problems.noteIfNothingGains(hypergraph, source);
        return new Problem(hypergraph, problem.decimals(), List.copyOf(source.notes));
    }

    private static Problem readFormat(Source source, ReadOptions options) throws IOException {
        Format format = options.format != null
                ? options.format
                : FormatDetector.detect(source).orElse(null);
        if (options.asGraph && format != Format.MTX) {
            throw source.error(0, "--as-graph is for Matrix Market files, and this is none.");
        }
        options.flagsWithoutEffect(format)
                .forEach(flag -> source.note(flag + " has no effect on a file of this format."));
        return switch (Objects.requireNonNullElse(format, Format.HMETIS)) {
            case HMETIS, METIS -> overridden(NumberedReader.read(source, format, options.format != null), source);
            case MTX -> overridden(MatrixReader.read(source, options.asGraph), source);
            case HIF -> HifReader.read(source, options.columns.get(ReadOptions.Column.WEIGHT));
            case JSON -> JsonReader.read(source);
            case CSV -> CsvReader.read(source, options.csv());
            case LP -> LpReader.read(source);
            case MPS -> MpsReader.read(source);
        };
    }

    private static Problem overridden(Problem numbered, Source source) throws InputException {
        return new Problem(
                source.overrides.applyTo(numbered.hypergraph(), source), numbered.decimals(), numbered.notes());
    }
}
