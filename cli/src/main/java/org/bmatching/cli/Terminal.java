package org.bmatching.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command talks: data and summaries on standard output, notes and progress on standard error. */
final class Terminal {
    private static final long PROGRESS_MILLIS = 100;

    @Option(
            names = {"-q", "--quiet"},
            description = "No progress and no summary. Notes and errors still appear.")
    private boolean quiet;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec spec;

    PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    private PrintWriter err() {
        return requireNonNull(spec).commandLine().getErr();
    }

    /** Java cannot ask about one stream, so the launch script says which are terminals. */
    static boolean isTerminal(String stream) {
        return System.getProperty("bmatching.terminal", "").contains(stream);
    }

    /** One line, without the control characters with which a name could drive a terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }

    void say(String line) {
        if (!quiet) {
            out().println(printable(line));
        }
    }

    void notes(List<String> notes) {
        notes.forEach(note -> err().println("note: " + printable(note)));
    }

    /** Does some work while a line on standard error, if that is a terminal, is kept up to date. */
    <T> T withProgress(Supplier<String> line, UsageException.Step<T> work) throws IOException {
        if (quiet || !isTerminal("err")) {
            return work.run();
        }
        AtomicBoolean running = new AtomicBoolean(true);
        PrintWriter err = err();
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        Future<?> drawing =
                timer.scheduleWithFixedDelay(() -> draw(err, running, line), 0, PROGRESS_MILLIS, TimeUnit.MILLISECONDS);
        try {
            return work.run();
        } finally {
            drawing.cancel(false);
            timer.shutdown();
            draw(err, running, () -> {
                running.set(false);
                return "";
            });
        }
    }

    private synchronized void draw(PrintWriter err, AtomicBoolean running, Supplier<String> line) {
        if (running.get()) {
            err.print("\r" + line.get() + "\033[K");
            err.flush();
        }
    }
}
