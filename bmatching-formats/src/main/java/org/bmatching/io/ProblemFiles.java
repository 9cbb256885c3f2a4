package org.bmatching.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bmatching.internal.io.AtomicFile;
import org.bmatching.internal.io.csv.CsvWriter;
import org.bmatching.internal.io.json.JsonOutput;
import org.bmatching.internal.io.json.JsonWriter;
import org.bmatching.internal.io.numbered.NumberedWriter;
import org.bmatching.internal.io.program.ProgramWriter;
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
        return ProblemTable.read(file, options).problem();
    }

    /** Reads a stream, and leaves it open. The name serves in messages, and its extension as a hint at the format. */
    public static Problem read(InputStream stream, String name, ReadOptions options) throws IOException {
        return ProblemTable.read(stream, name, options).problem();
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
}
