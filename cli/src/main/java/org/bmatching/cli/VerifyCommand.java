package org.bmatching.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.bmatching.api.SolveOptions;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.Problem;
import org.bmatching.io.ProblemTable;
import org.bmatching.io.Verification;
import org.bmatching.optaplanner.BMatchingSolver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks a result. */
@Command(
        name = "verify",
        description = "Check a result or an edited plan against its problem.",
        footer = {"%nGive the same reading flags as for solve.", "%nExample:", "  bmatching verify bids.csv result.json"
        })
final class VerifyCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FILE", description = "The problem, or - for standard input.")
    private Path file = Path.of("");

    @Parameters(index = "1", paramLabel = "RESULT", description = "The JSON result, or a plan in CSV or xlsx.")
    private Path result = Path.of("");

    @Option(
            names = {"-t", "--time-limit"},
            paramLabel = "TIME",
            description = "To find the best plan, against which a plan's lost weight is told (default: 10s).")
    private Duration timeLimit = SolveOptions.defaults().timeLimit();

    @Option(
            names = "--replan",
            paramLabel = "PLAN",
            description = "As for solve. Weights are compared among plans that keep as many of its pairs.")
    private @Nullable Path replan;

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private Terminal terminal = new Terminal();

    @Override
    public Integer call() throws IOException {
        ProblemTable given = input.readTable(file);
        ProblemTable table = replan == null ? given : given.replanning(replan).tableOf(result);
        Problem problem = table.problem();
        terminal.notes(problem.notes());
        Verification verification = table.verify(result);
        verification.checked().forEach(claim -> terminal.say("checked:     " + claim));
        // A result may come through a pipe, which can be read only once.
        OptionalLong weight =
                Files.isRegularFile(Source.withoutSheet(result)) ? table.planWeight(result) : OptionalLong.empty();
        if (weight.isPresent()) {
            SolveOptions options = UsageException.blame(
                    "bad flag", () -> SolveOptions.defaults().withTimeLimit(timeLimit));
            terminal.say(
                    Summary.loss(problem, weight.getAsLong(), BMatchingSolver.solve(problem.hypergraph(), options)));
        }
        if (verification.passed()) {
            verification.trusted().forEach(claim -> terminal.say("not checked: " + claim));
            return 0;
        }
        verification.failures().forEach(claim -> terminal.out().println("FALSE:       " + Terminal.printable(claim)));
        return Main.FALSE_CLAIM;
    }
}
