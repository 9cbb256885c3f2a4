package org.bmatching.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.bmatching.examples.auction.AuctionExample;
import org.bmatching.examples.rides.RidesExample;
import org.bmatching.examples.roster.RosterExample;
import org.bmatching.examples.scheduling.SchedulingExample;
import org.bmatching.examples.timetable.TimetableExample;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code examples/run}. */
@Command(name = "examples/run", mixinStandardHelpOptions = true, description = "Runs an example application.")
public final class Main implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "EXAMPLE", description = "timetable, roster, auction, rides or scheduling.")
    private String name = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FILE",
            description = "A CATS file, an ExMAS table or a table of jobs.")
    private @Nullable Path file;

    @Option(names = "--compare", description = "Also run OptaPlanner's default phases for the same time.")
    private boolean compare;

    @Option(names = "--chart", paramLabel = "SVG", description = "Compare, and draw both scores over time.")
    private @Nullable Path chart;

    @Option(names = "--seconds", description = "The time to solve (default: 10).")
    private double seconds = 10;

    @Option(names = "--edges", description = "The size of the generated problem (default: 12000).")
    private int edges = 12_000;

    @Option(names = "--seed", description = "The seed of the generated problem (default: 0).")
    private long seed;

    private final PrintWriter out;

    Main(PrintWriter out) {
        this.out = out;
    }

    public static void main(String[] args) {
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", "error");
        System.exit(run(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        return new CommandLine(new Main(out))
                .setOut(out)
                .setErr(err)
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (!(e instanceof IOException)) {
                        throw e;
                    }
                    err.println(e.getMessage());
                    return 2;
                })
                .execute(args);
    }

    @Override
    public Integer call() throws IOException {
        if (edges < 1 || !(seconds > 0)) {
            throw new IOException("--edges and --seconds must be positive.");
        }
        if (file != null && !Files.isRegularFile(file)) {
            throw new IOException(file + ": no such file.");
        }
        switch (name) {
            case "timetable" -> run(new TimetableExample());
            case "roster" -> run(new RosterExample());
            case "auction" -> run(new AuctionExample());
            case "rides" -> run(new RidesExample());
            case "scheduling" -> run(new SchedulingExample());
            default ->
                throw new IOException(
                        "There is no example " + name + ": choose timetable, roster, auction, rides or scheduling.");
        }
        out.flush();
        return 0;
    }

    private <S> void run(Example<S> example) throws IOException {
        S problem = file == null ? example.generate(edges, seed) : example.read(file);
        Duration time = Duration.ofMillis(Math.round(1000 * seconds));
        if (compare || chart != null) {
            Comparison.run(example, problem, time, chart, out);
        } else {
            example.print(example.solve(problem, time, out), out);
        }
    }
}
