package org.bmatching.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.bmatching.engine.Kernel;
import org.bmatching.io.Format;
import org.bmatching.io.KernelFile;
import org.bmatching.io.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the kernel of a problem. */
@Command(
        name = "presolve",
        description = "Write the kernel that the exact reductions leave, for any other solver.",
        footer = {
            "%nExample:",
            "  bmatching presolve big.hgr --output kernel.lp",
            "  bmatching lift kernel.lp kernel.sol --output result.json"
        })
final class PresolveCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The problem, or - for standard input.")
    private Path file = Path.of("");

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "KERNEL",
            description = "Ends in .json, .hgr, .hif.json, .csv, .lp or .mps.")
    private Path output = Path.of("");

    @Option(names = "--to", paramLabel = "F", description = "The kernel's format, if its name does not say.")
    private @Nullable Format to;

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private Terminal terminal = new Terminal();

    @Override
    public Integer call() throws IOException {
        if (Outputs.isStandardOutput(output)) {
            throw new UsageException("A kernel needs a file, since lift reads it later.");
        }
        Format format = Outputs.formatOf(output, to);
        Outputs.check(List.of(output), input.files(file));
        Problem problem = input.read(file);
        terminal.notes(problem.notes());
        Kernel<?, ?> kernel = Kernel.of(problem.hypergraph());
        terminal.notes(
                UsageException.blame(output.toString(), () -> KernelFile.write(problem, kernel, output, format)));
        String row = "%-24s %12s %14s %16s";
        terminal.say(String.format(row, "rule", "applications", "edges removed", "weight gained"));
        kernel.statistics()
                .forEach((rule, did) -> terminal.say(String.format(
                        row,
                        Converters.flagValue(rule),
                        did.applications(),
                        did.edgesRemoved(),
                        problem.inUserUnits(did.weightGained()).toPlainString())));
        terminal.say("The kernel has " + kernel.hypergraph().edgeCount() + " of "
                + problem.hypergraph().edgeCount() + " edges. Its matchings lift to ones that weigh "
                + problem.inUserUnits(kernel.weightOffset()).toPlainString() + " more.");
        return 0;
    }
}
