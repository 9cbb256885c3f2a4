package org.bmatching.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.bmatching.io.Problem;
import org.bmatching.io.ResultFiles;
import org.bmatching.io.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Checks a result. */
@Command(
        name = "verify",
        description = "Check a result against its problem, with no solver.",
        footer = {"%nGive the same reading flags as for solve.", "%nExample:", "  bmatching verify bids.csv result.json"
        })
final class VerifyCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FILE", description = "The problem, or - for standard input.")
    private Path file = Path.of("");

    @Parameters(index = "1", paramLabel = "RESULT", description = "The JSON result, or a CSV plan.")
    private Path result = Path.of("");

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private Terminal terminal = new Terminal();

    @Override
    public Integer call() throws IOException {
        Problem problem = input.read(file);
        terminal.notes(problem.notes());
        Verification verification = ResultFiles.verify(problem, result);
        verification.checked().forEach(claim -> terminal.say("checked:     " + claim));
        if (verification.passed()) {
            verification.trusted().forEach(claim -> terminal.say("not checked: " + claim));
            return 0;
        }
        verification.failures().forEach(claim -> terminal.out().println("FALSE:       " + Terminal.printable(claim)));
        return Main.FALSE_CLAIM;
    }
}
