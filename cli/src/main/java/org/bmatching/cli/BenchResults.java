package org.bmatching.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.io.AtomicFile;
import org.bmatching.io.Problem;

/** The table and the page of a benchmark. */
final class BenchResults {
    private final List<Contender> contenders;
    private final List<List<Object>> rows = new ArrayList<>();
    private final List<Map<String, Object>> instances = new ArrayList<>();

    BenchResults(List<Contender> contenders) {
        this.contenders = contenders;
    }

    void add(String name, Problem problem, Map<Contender, Contender.Run> runs) {
        long best =
                runs.values().stream().mapToLong(Contender.Run::weight).max().orElse(0);
        long first = runs.values().iterator().next().weight();
        runs.forEach((contender, run) -> rows.add(List.of(
                textCell(name),
                problem.hypergraph().edgeCount(),
                Converters.flagValue(contender),
                run.inUserUnits(problem),
                run.weight() == Graph.NO_PLAN
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "%.4f",
                                best == 0 ? 0 : 100.0 * (double) (best - run.weight()) / Math.abs((double) best)),
                run.optimal(),
                seconds(run.seconds()),
                seconds(run.secondsTo(first)))));
        instances.add(Map.of("name", name, "best", best, "runs", List.copyOf(runs.values())));
    }

    void write(Path folder) throws IOException {
        writeTable(
                folder.resolve("bench.csv"),
                List.of(
                        "instance",
                        "edges",
                        "solver",
                        "weight",
                        "gap_to_best_percent",
                        "optimal",
                        "seconds",
                        "seconds_to_first_solvers_weight"),
                rows);
        Map<String, Object> data = Map.of(
                "solvers",
                contenders.stream().map(Converters::flagValue).distinct().toList(),
                "instances",
                instances);
        AtomicFile.write(folder.resolve("bench.html"), out -> Page.write("bench", data, out));
    }

    static void writeTable(Path file, List<String> header, List<List<Object>> rows) throws IOException {
        AtomicFile.write(file, out -> {
            CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
            csv.printRecord(header);
            csv.printRecords(rows);
            csv.flush();
        });
    }

    /** A file name as a relative path if a spreadsheet would take it for a formula. */
    static String textCell(String name) {
        return Character.isLetterOrDigit(name.charAt(0)) ? name : "./" + name;
    }

    private static String seconds(double seconds) {
        return Double.isFinite(seconds) ? String.format(Locale.ROOT, "%.3f", seconds) : "";
    }
}
