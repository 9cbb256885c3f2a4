package org.bmatching.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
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

    /** Whether the name is that of a CSV file or an xlsx workbook. */
    static boolean isTable(Path file) {
        return Format.ofFileName(file.toString()).orElse(null) == Format.CSV
                || file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx");
    }

    static void refuseWorkbook(Path file) {
        if (file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(xls[xmb]?|ods|numbers)")) {
            throw new UsageException(
                    file + ": such a workbook cannot be written. End the name in .csv or, for a plan, in .xlsx.");
        }
    }

    /** The content as it is or, for a name that ends in .tsv, with tabs in place of the commas between its cells. */
    private static AtomicFile.Content delimitedFor(Path file, AtomicFile.Content csv) {
        if (!file.toString().toLowerCase(Locale.ROOT).matches(".*\\.tsv(\\.gz)?")) {
            return csv;
        }
        return out -> {
            StringWriter text = new StringWriter();
            csv.writeTo(text);

            CSVPrinter tabs = new CSVPrinter(
                    out, CSVFormat.RFC4180.builder().setDelimiter('\t').get());
            tabs.printRecords(CSVParser.parse(text.toString(), CSVFormat.RFC4180));
            tabs.flush();
        };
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
        refuseWorkbook(file);
        if (Format.ofFileName(file.toString()).orElse(format) != format) {
            terminal.notes(List.of("The name " + file + " suggests another format, so reading it needs --format."));
        }
        AtomicFile.Content content = out ->
                terminal.notes(UsageException.blame(file.toString(), () -> ProblemFiles.write(problem, out, format)));
        write(file, terminal, format == Format.CSV ? delimitedFor(file, content) : content);
    }

    private static boolean isSameFile(Path output, Path other) throws IOException {
        if (Files.exists(output)) {
            return Files.isRegularFile(output) && Files.exists(other) && Files.isSameFile(output, other);
        }
        return output.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
}
