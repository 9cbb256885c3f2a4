package org.bmatching.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.PresolveOptions;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.io.ProblemFiles;

/** Measures reading, presolve and greedy: the best of a few runs, and the memory that one run allocates. */
final class StageBench {
    private static final int RUNS = 5;

    private StageBench() {}

    static void run(List<Path> files, Path table, Terminal terminal) throws IOException {
        List<String> header =
                List.of("instance", "edges", "kernel_edges", "read_ms", "presolve_ms", "greedy_ms", "allocated_mb");
        String line = "%-32s %10s %12s %10s %11s %10s %12s";
        terminal.say(String.format(line, header.toArray()));
        List<List<Object>> rows = new ArrayList<>();
        for (Path file : files) {
            rows.add(measure(file));
            terminal.say(String.format(line, rows.get(rows.size() - 1).toArray()));
            BenchResults.writeTable(table, header, rows);
        }
    }

    private static List<Object> measure(Path file) throws IOException {
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        long[] best = {Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE};
        List<Object> row = new ArrayList<>();
        long allocated = 0;
        for (int run = 0; run < RUNS; run++) {
            System.gc();
            long before = threads.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            Graph graph = Graph.of(ProblemFiles.read(file).hypergraph());
            long read = System.nanoTime();
            Reduced reduced = Reducer.reduce(graph, PresolveOptions.defaults());
            long presolved = System.nanoTime();
            reduced.lift(GreedyOrder.matching(reduced.kernel, GreedyPriority.PIN));
            long[] times = {read - start, presolved - read, System.nanoTime() - presolved};
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
            Arrays.setAll(best, stage -> Math.min(best[stage], times[stage]));
            row = new ArrayList<>(List.of(
                    BenchResults.textCell(String.valueOf(file.getFileName())),
                    graph.edgeCount,
                    reduced.kernel.edgeCount));
        }
        for (long nanos : best) {
            row.add(String.format(Locale.ROOT, "%.1f", nanos / 1e6));
        }
        row.add(String.format(Locale.ROOT, "%.1f", allocated / 1e6));
        return row;
    }
}
