package org.bmatching.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.bmatching.io.Format;
import org.bmatching.io.KernelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Turns an answer for a kernel into one for the original. */
@Command(
        name = "lift",
        description = "Turn another solver's answer for a kernel into a result for the original problem.",
        footer = {"%nExample:", "  bmatching lift kernel.lp kernel.sol --output result.json"})
final class LiftCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "KERNEL", description = "The file that presolve wrote.")
    private Path kernel = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "ANSWER",
            description =
                    "A result, edge numbers from 1, a 0 or 1 for each edge, or an ILP solution with lines such as \"x12 1\".")
    private Path answer = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "JSON",
            description = "The result (default: standard output).")
    private Path output = Path.of("-");

    @Mixin
    private Terminal terminal = new Terminal();

    @Override
    public Integer call() throws IOException {
        Outputs.check(List.of(output), List.of(kernel, answer));
        if (Format.ofFileName(output.toString()).orElse(Format.JSON) != Format.JSON) {
            throw new UsageException(output + ": lift writes JSON. For a table, pass that to solve as --warm-start.");
        }
        Outputs.refuseWorkbook(output);
        StringWriter result = new StringWriter();
        KernelFile.Lifted lifted = KernelFile.lift(kernel, answer, result);
        Outputs.write(output, terminal, out -> out.write(result.toString()));
        if (!Outputs.isStandardOutput(output)) {
            terminal.say(lifted.selected().size() + " edges of weight "
                    + lifted.weight().toPlainString());
        }
        return 0;
    }
}
