package org.bmatching.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.bmatching.io.Format;
import org.bmatching.io.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Converts between formats. */
@Command(
        name = "convert",
        description = "Write a problem in another format, or as an LP or MPS integer program.",
        footer = {"%nExamples:", "  bmatching convert bids.csv bids.json", "  bmatching convert big.hgr.gz big.mps.gz"})
final class ConvertCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "IN", description = "The problem, or - for standard input.")
    private Path file = Path.of("");

    @Parameters(index = "1", paramLabel = "OUT", description = "The new file, or - for standard output.")
    private Path output = Path.of("");

    @Option(
            names = "--to",
            paramLabel = "F",
            description = "hmetis, metis, mtx, hif, json, csv, lp or mps (default: by OUT's name).")
    private @Nullable Format to;

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private Terminal terminal = new Terminal();

    @Override
    public Integer call() throws IOException {
        Format format = Outputs.formatOf(output, to);
        Outputs.check(List.of(output), input.files(file));
        Problem problem = input.read(file);
        terminal.notes(problem.notes());
        Outputs.writeProblem(problem, output, format, terminal);
        return 0;
    }
}
