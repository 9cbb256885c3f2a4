package org.bmatching.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bmatching.api.SolveOptions;
import org.bmatching.internal.io.AtomicFile;
import org.bmatching.io.Format;
import org.bmatching.io.Problem;
import org.bmatching.io.ProblemFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs solvers side by side, one at a time, in one JVM. */
@Command(
        name = "bench",
        description = "Compare solvers on every problem in a folder; write bench.csv and bench.html.",
        footer = {
            "%nSolvers: default, paper, greedy-pin, greedy-weight, greedy-cap, greedy-pin-cap, greedy-scaled, optaplanner and ilp"
                    + " run unless --solvers says otherwise; two-threads, certify, certify-scip, certify-cp-sat, scip and presolve-scip run on request.",
            "%nExamples:",
            "  bmatching bench instances --output results",
            "  bmatching bench instances --only ibm --solvers certify,ilp --time-limit 60s",
            "  bmatching bench instances --stages"
        })
final class BenchCommand implements Callable<Integer> {
    private static final int WARM_UP_EDGES = 20_000;

    @Parameters(paramLabel = "DIR", description = "The folder of problems.")
    private Path folder = Path.of("");

    @Option(names = "--solvers", split = ",", paramLabel = "NAME", description = "The solvers to run.")
    private List<Contender> contenders = new ArrayList<>();

    @Option(names = "--only", paramLabel = "REGEX", description = "Only the problems whose file name has a match.")
    private Pattern only = Pattern.compile("");

    @Option(
            names = {"-t", "--time-limit"},
            paramLabel = "TIME",
            description = "For each run (default: 10s).")
    private Duration timeLimit = SolveOptions.defaults().timeLimit();

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: 0).")
    private long seed;

    @Option(names = "--stages", description = "Measure only reading, presolve and greedy, once warm; write stages.csv.")
    private boolean stages;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the results (default: bench-results).")
    private Path output = Path.of("bench-results");

    @Mixin
    private Terminal terminal = new Terminal();

    @Override
    public Integer call() throws IOException {
        List<Path> files = problems();
        try {
            Files.createDirectories(output);
        } catch (IOException e) {
            throw new UsageException(output + ": this folder cannot be made.");
        }
        AtomicFile.checkWritable(output.resolve("bench.csv"));
        if (stages) {
            StageBench.run(files, output.resolve("stages.csv"), terminal);
            return 0;
        }
        List<Contender> chosen = !contenders.isEmpty()
                ? contenders
                : Stream.concat(Stream.of(Contender.DEFAULT), EnumSet.range(Contender.PAPER, Contender.ILP).stream())
                        .toList();
        SolveOptions options = SolveOptions.defaults().withSeed(seed).withTimeLimit(timeLimit);
        // So that no solver pays on its first problem for loading and compiling code.
        Duration warmUp = timeLimit.compareTo(Duration.ofSeconds(2)) < 0 ? timeLimit : Duration.ofSeconds(2);
        chosen.forEach(contender -> contender.run(Generator.local(WARM_UP_EDGES, 0), options.withTimeLimit(warmUp)));
        BenchResults results = new BenchResults(chosen);
        for (Path file : files) {
            Problem problem = ProblemFiles.read(file);
            Map<Contender, Contender.Run> runs = new LinkedHashMap<>();
            for (Contender contender : chosen) {
                System.gc();
                Contender.Run run = contender.run(problem.hypergraph(), options);
                runs.put(contender, run);
                terminal.say(String.format(
                        Locale.ROOT,
                        "%-32s %-15s %14s %8.2f s  %s",
                        file.getFileName(),
                        Converters.flagValue(contender),
                        run.inUserUnits(problem),
                        run.seconds(),
                        run.optimal() ? "OPTIMAL" : ""));
            }
            results.add(String.valueOf(file.getFileName()), problem, runs);
            results.write(output);
        }
        terminal.say("Wrote " + output.resolve("bench.csv") + " and " + output.resolve("bench.html"));
        return 0;
    }

    private List<Path> problems() throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new UsageException(folder + ": no such folder.");
        }
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> files = entries.filter(file -> isProblem(String.valueOf(file.getFileName())))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new UsageException(
                        folder + ": no problem file matches. Maybe make some with bmatching generate.");
            }
            return files;
        }
    }

    /** A .tsv beside problems is a table about them. */
    private boolean isProblem(String name) {
        return only.matcher(name).find()
                && !name.endsWith(".tsv")
                && Format.ofFileName(name).isPresent();
    }
}
