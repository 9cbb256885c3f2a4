package org.bmatching.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.IlpBackend;
import org.bmatching.api.Search;
import org.bmatching.io.Format;
import org.bmatching.optaplanner.internal.Pipeline;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of the command line. */
@Command(
        name = "bmatching",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        description = "Weighted hypergraph b-matching: the heaviest set of edges within every vertex's capacity.",
        subcommands = {
            SolveCommand.class,
            VerifyCommand.class,
            PresolveCommand.class,
            LiftCommand.class,
            ConvertCommand.class,
            GenerateCommand.class,
            BenchCommand.class
        },
        footer = {
            "%nExamples:",
            "  bmatching solve samples/auction.json",
            "  bmatching solve bids.csv --output plan.csv --report plan.html",
            "  bmatching solve big.hgr.gz --time-limit 1m --certify --output result.json",
            "  bmatching verify big.hgr.gz result.json",
            "%nReviewers for papers, from a table such as",
            "  paper,reviewer,score",
            "  P1,Ada,0.9",
            "  bmatching solve samples/reviews.csv --sides paper,reviewer \\",
            "      --load paper=2 --load reviewer=1..3 --output plan.xlsx"
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:Success.",
            "1:verify found a false claim.",
            "2:Bad input, bad flags, or a path that cannot be written.",
            "3:Out of memory.",
            "4:A bug in bmatching.",
            "5:solve proved that no plan meets every minimum, and wrote the closest.",
            "6:solve found no plan in time, and wrote the closest.",
            "130:Ctrl-C (143: SIGTERM). solve writes its best answer first."
        })
public final class Main {
    static final int FALSE_CLAIM = 1;
    static final int BAD_INPUT = 2;
    static final int OUT_OF_MEMORY = 3;
    static final int BUG = 4;
    static final int INFEASIBLE = 5;
    static final int UNKNOWN = 6;

    /** A problem in a larger file is mostly solved without OptaPlanner, whose loading would then only take a core away. */
    private static final long SMALL_FILE = 20_000;

    private Main() {}

    public static void main(String[] args) {
        // OptaPlanner reports each phase; -Dorg.slf4j.simpleLogger.defaultLogLevel=info shows that.
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", "error");
        if (args.length > 0
                && args[0].equals("solve")
                && Arrays.stream(args).allMatch(arg -> new File(arg).length() < SMALL_FILE)) {
            Thread preload = new Thread(Pipeline::preload, "bmatching-preload");
            preload.setDaemon(true);
            // Whatever fails here fails again in the solve, where it is explained.
            preload.setUncaughtExceptionHandler((thread, failure) -> {});
            preload.start();
        }
        System.exit(run(args, writer(java.io.FileDescriptor.out), writer(java.io.FileDescriptor.err)));
    }

    static int run(String[] args, PrintWriter out, PrintWriter err) {
        CommandLine command = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .registerConverter(Duration.class, Converters::duration)
                .registerConverter(Format.class, Converters.ofEnum(Format.class))
                .registerConverter(GreedyPriority.class, Converters.ofEnum(GreedyPriority.class))
                .registerConverter(Search.class, Converters.ofEnum(Search.class))
                .registerConverter(IlpBackend.class, Converters.ofEnum(IlpBackend.class))
                .registerConverter(Generator.Kind.class, Converters.ofEnum(Generator.Kind.class))
                .registerConverter(SideFlags.Labels.class, Converters.ofEnum(SideFlags.Labels.class))
                .registerConverter(Contender.class, Converters.ofEnum(Contender.class))
                .setParameterExceptionHandler((e, given) -> fail(
                        err,
                        BAD_INPUT,
                        e.getMessage() + " (see "
                                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help)"))
                .setExecutionExceptionHandler((e, where, parsed) -> explain(e, err));
        try {
            return command.execute(args);
        } catch (OutOfMemoryError e) {
            return fail(
                    err,
                    OUT_OF_MEMORY,
                    "out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB. Raise it with JAVA_OPTS, for example JAVA_OPTS=-Xmx16g; a million edges need about 1 GB.");
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int explain(Exception e, PrintWriter err) {
        if (e instanceof IOException || e instanceof UsageException) {
            return fail(err, BAD_INPUT, String.valueOf(e.getMessage()));
        }
        e.printStackTrace(err);
        return fail(err, BUG, "this is a bug in bmatching. Please report it with the lines above.");
    }

    private static int fail(PrintWriter err, int code, String message) {
        err.println(Terminal.printable(message));
        return code;
    }

    private static PrintWriter writer(java.io.FileDescriptor descriptor) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new java.io.FileOutputStream(descriptor), UTF_8)), true);
    }

    /** Reads the version from the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "bmatching "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
