package org.bmatching.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.IlpBackend;
import org.bmatching.api.Matching;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.Progress;
import org.bmatching.api.Search;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.api.Status;
import org.bmatching.io.Format;
import org.bmatching.io.Problem;
import org.bmatching.io.ProblemTable;
import org.bmatching.io.Replanning;
import org.bmatching.io.ResultFiles;
import org.bmatching.optaplanner.BMatchingSolver;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.config.solver.SolverConfig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves a problem. */
@Command(
        name = "solve",
        description = "Find a heavy matching, with a bound on the best possible.",
        footer = {
            "%nWithout --output, a terminal gets a summary and a pipe gets the result as JSON.",
            "%nExamples:",
            "  bmatching solve samples/auction.json",
            "  bmatching solve bids.csv --capacities stock.csv --output plan.csv",
            "  bmatching solve big.hgr.gz --time-limit 1m --threads 4 --gap 0.1%%",
            "  bmatching solve big.hgr.gz --certify --report plan.html",
            "  bmatching solve wishes.xlsx --choices first,second,third --load choice=..4",
            "%nReviewers for papers, from a table such as",
            "  paper,reviewer,score",
            "  P1,Ada,0.9",
            "  bmatching solve samples/reviews.csv --sides paper,reviewer \\",
            "      --load paper=2 --load reviewer=1..3 --output plan.xlsx"
        })
final class SolveCommand implements Callable<Integer> {

    @Parameters(paramLabel = "FILE", description = "The problem, or - for standard input.")
    private Path file = Path.of("");

    @Option(
            names = {"-t", "--time-limit"},
            paramLabel = "TIME",
            description = "For everything after reading (default: 10s).")
    private Duration timeLimit = SolveOptions.defaults().timeLimit();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "The result as JSON, or the plan if OUT ends in .csv or .xlsx. May be repeated.")
    private List<Path> outputs = new ArrayList<>();

    @Option(names = "--report", paramLabel = "HTML", description = "A self-contained page that explains the result.")
    private @Nullable Path report;

    @Option(
            names = "--gap",
            paramLabel = "SHARE",
            converter = Converters.Share.class,
            description = "Stop at this gap, such as 0.1%%.")
    private double gap;

    @Option(names = "--certify", description = "Let an ILP solver finish the proof if the search does not.")
    private boolean certify;

    @Option(names = "--ilp", paramLabel = "NAME", description = "For --certify: highs (default), scip or cp-sat.")
    private @Nullable IlpBackend ilp;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for search and proof (default: 1).")
    private int threads = 1;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: 0).")
    private long seed;

    @Option(
            names = "--step-limit",
            paramLabel = "N",
            description = "End the search after N steps, which makes it repeatable.")
    private @Nullable Integer stepLimit;

    @Option(names = "--warm-start", paramLabel = "RESULT", description = "Continue from an earlier result or plan.")
    private @Nullable Path warmStart;

    @Option(
            names = "--replan",
            paramLabel = "PLAN",
            description = "Change as few pairs of a published plan as possible, and list the changes.")
    private @Nullable Path replan;

    @Option(names = "--greedy", paramLabel = "NAME", description = "pin (default), weight, cap, pin-cap or scaled.")
    private @Nullable GreedyPriority greedy;

    @Option(names = "--no-presolve", description = "Skip the reductions.")
    private boolean noPresolve;

    @Option(names = "--search", paramLabel = "NAME", description = "default, paper or none.")
    private @Nullable Search search;

    @Option(names = "--config", paramLabel = "XML", description = "An OptaPlanner solver config with your own phases.")
    private @Nullable Path config;

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private Terminal terminal = new Terminal();

    private volatile @Nullable Progress progress;

    @Override
    public Integer call() throws IOException {
        SolveOptions options = UsageException.blame("bad flag", this::options);
        List<Path> targets = outputs.isEmpty() && !Terminal.isTerminal("out") ? List.of(Path.of("-")) : outputs;
        Outputs.check(
                Stream.concat(targets.stream(), Stream.ofNullable(report)).toList(),
                Stream.concat(
                                input.files(file).stream(),
                                Stream.of(config, replan).filter(Objects::nonNull))
                        .toList());
        for (Path target :
                targets.stream().filter(target -> !Outputs.isTable(target)).toList()) {
            Outputs.refuseWorkbook(target);
            if (!Outputs.isStandardOutput(target)
                    && Format.ofFileName(target.toString()).orElse(null) != Format.JSON) {
                terminal.notes(List.of(target + " gets the result as JSON. For a table, end the name in .csv."));
            }
        }
        SolverConfig phases = config == null ? null : CustomConfig.read(config);
        long start = System.nanoTime();
        ProblemTable given = terminal.withProgress(() -> "reading", () -> input.readTable(file));
        terminal.notes(given.problem().notes());
        Matching<?, ?> warm = warmStart == null ? null : given.readMatching(warmStart);
        Replanning replanning = replan == null ? null : given.replanning(replan);
        long read = System.nanoTime();
        try (Interruption interruption = new Interruption()) {
            SolveOptions stoppable = options.withCancellation(interruption);
            SolveResult<?, ?> result = terminal.withProgress(
                    () -> progressLine(given.problem(), read),
                    () -> replanning == null
                            ? solve(given.problem(), warm, stoppable, phases)
                            : replanning.solve(stoppable, (plan, own) -> solve(given.problem(), plan, own, phases)));
            ProblemTable table = replanning == null ? given : replanning.tableOf(result);
            Problem problem = table.problem();
            terminal.notes(result.warnings());
            terminal.notes(Summary.failure(result));
            for (Path target : targets) {
                if (Outputs.isTable(target)) {
                    table.writePlan(result.matching(), target);
                } else {
                    Outputs.write(
                            target,
                            terminal,
                            out -> ResultFiles.writeJson(problem, result, Duration.ofNanos(read - start), out));
                }
            }
            if (report != null) {
                Outputs.write(
                        report, terminal, out -> Report.write(String.valueOf(file.getFileName()), table, result, out));
            }
            if (Stream.concat(targets.stream(), Stream.ofNullable(report)).noneMatch(Outputs::isStandardOutput)) {
                if (!table.understanding().isEmpty()) {
                    terminal.say(table.understanding());
                }
                terminal.say(Summary.headline(problem, result));
                terminal.say(Summary.selection(table, result, !outputs.isEmpty()));
                Summary.leftOut(table, result).forEach(terminal::say);
                if (replanning != null) {
                    List<String> changes = replanning.changes(result.matching());
                    (changes.isEmpty() ? List.of("Nothing has changed.") : changes).forEach(terminal::say);
                }
            }
            return result.status() == Status.INFEASIBLE
                    ? Main.INFEASIBLE
                    : result.status() == Status.UNKNOWN ? Main.UNKNOWN : 0;
        }
    }

    private SolveOptions options() {
        if (config != null && (greedy != null || noPresolve || search != null)) {
            throw new UsageException(
                    "--config replaces the pipeline, so --greedy, --no-presolve and --search belong in that file.");
        }
        if (replan != null && warmStart != null) {
            throw new UsageException("--replan starts from its own plan. Leave out --warm-start.");
        }
        if (ilp != null && !certify) {
            throw new UsageException("--ilp chooses the solver for --certify. Add --certify.");
        }
        SolveOptions options = SolveOptions.defaults()
                .withTimeLimit(timeLimit)
                .withThreads(threads)
                .withSeed(seed)
                .withGap(gap)
                .withCertify(certify)
                .withPresolve(noPresolve ? PresolveOptions.none() : PresolveOptions.defaults())
                .withProgress(moment -> progress = moment);
        options = stepLimit == null ? options : options.withStepLimit(stepLimit);
        options = greedy == null ? options : options.withGreedy(greedy);
        options = search == null ? options : options.withSearch(search);
        return ilp == null ? options : options.withIlp(ilp);
    }

    private SolveResult<?, ?> solve(
            Problem problem, @Nullable Matching<?, ?> warm, SolveOptions options, @Nullable SolverConfig phases) {
        if (phases == null) {
            return warm == null
                    ? BMatchingSolver.solve(problem.hypergraph(), options)
                    : BMatchingSolver.solve(warm, options);
        }
        try {
            return warm == null
                    ? BMatchingSolver.solve(problem.hypergraph(), options, phases)
                    : BMatchingSolver.solve(warm, options, phases);
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw CustomConfig.refusal(requireNonNull(config), e);
        }
    }

    private String progressLine(Problem problem, long start) {
        Progress moment = progress;
        return moment == null ? "starting" : Summary.progress(problem, moment, (System.nanoTime() - start) / 1e9);
    }
}
