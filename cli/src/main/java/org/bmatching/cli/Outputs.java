package org.bmatching.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bmatching.internal.io.AtomicFile;
import org.bmatching.io.Format;
import org.bmatching.io.Problem;
import org.bmatching.io.ProblemFiles;
import org.jspecify.annotations.Nullable;

/** Checks the files that a command will write, before it starts to work. */
final class Outputs {
    private Outputs() {}

    static boolean isStandardOutput(Path file) {
        return file.toString().equals("-");
    }

    /** Each output can be written, and is neither an input nor another output. */
    static void check(List<Path> outputs, List<Path> inputs) throws IOException {
        List<Path> others = new ArrayList<>(inputs);
        for (Path output : outputs) {
            if (isStandardOutput(output)) {
                continue;
            }
            for (Path other : others) {
                if (isSameFile(output, other)) {
                    throw new UsageException(
                            output + ": writing it would replace another file of this command. Choose another name.");
                }
            }
            AtomicFile.checkWritable(output);
            others.add(output);
        }
    }

    /** Writes a file, or standard output for "-". */
    static void write(Path file, Terminal terminal, AtomicFile.Content content) throws IOException {
        if (isStandardOutput(file)) {
            content.writeTo(terminal.out());
            if (terminal.out().checkError()) {
                throw new IOException("standard output: cannot be written, so the data is incomplete.");
            }
        } else {
            AtomicFile.write(file, content);
        }
    }

    static Format formatOf(Path file, @Nullable Format given) {
        return given != null
                ? given
                : Format.ofFileName(file.toString())
                        .orElseThrow(
                                () -> new UsageException(
                                        file
                                                + ": its name gives no format. End it in .hgr, .graph, .mtx, .hif.json, .json, .csv, .lp or .mps, or pass --to."));
    }

    /** Writes a problem, and shows what the format could not hold. */
    static void writeProblem(Problem problem, Path file, Format format, Terminal terminal) throws IOException {
        write(
                file,
                terminal,
                out -> terminal.notes(
                        UsageException.blame(file.toString(), () -> ProblemFiles.write(problem, out, format))));
    }

    private static boolean isSameFile(Path output, Path other) throws IOException {
        if (Files.exists(output)) {
            return Files.isRegularFile(output) && Files.exists(other) && Files.isSameFile(output, other);
        }
        return output.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
}
