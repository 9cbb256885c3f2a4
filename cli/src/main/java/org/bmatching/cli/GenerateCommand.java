package org.bmatching.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.bmatching.api.Hypergraph;
import org.bmatching.io.Format;
import org.bmatching.io.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a generated instance. */
@Command(
        name = "generate",
        description = "Write a seeded random instance.",
        footer = {
            "%nExamples:",
            "  bmatching generate local --edges 1000000 --output local.hgr.gz",
            "  bmatching generate planted --edges 10000 --parts 6 --output planted.hgr"
        })
final class GenerateCommand implements Callable<Integer> {
    private static final int MAX_EDGES = 100_000_000;
    private static final long MAX_PINS = 500_000_000;

    @Parameters(
            paramLabel = "KIND",
            arity = "0..1",
            description =
                    "local (default): edges of 2 to 5 nearby vertices, weights 1 to 100. planted: d-partite, unit weights, a fifth of the edges a hidden perfect matching.")
    private Generator.Kind kind = Generator.Kind.LOCAL;

    @Option(names = "--edges", paramLabel = "N", description = "The number of edges (default: 10000).")
    private int edges = 10_000;

    @Option(names = "--parts", paramLabel = "D", description = "The d of a planted instance (default: 6).")
    private int parts = 6;

    @Option(names = "--capacity", paramLabel = "N", description = "The capacity of every vertex (default: 1).")
    private int capacity = 1;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: 0).")
    private long seed;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "The file, in the format that its name says (default: hMetis on standard output).")
    private Path output = Path.of("-");

    @Mixin
    private Terminal terminal = new Terminal();

    @Override
    public Integer call() throws IOException {
        if (edges < 0
                || edges > MAX_EDGES
                || parts < 1
                || capacity < 0
                || (kind == Generator.Kind.PLANTED && (edges + 5L) * parts > MAX_PINS)) {
            throw new UsageException("--edges must be from 0 to " + MAX_EDGES
                    + ", --parts 1 or more, --capacity 0 or more, and the pins at most " + MAX_PINS + ".");
        }
        Outputs.check(List.of(output), List.of());
        Hypergraph<Integer, Integer> graph =
                kind == Generator.Kind.LOCAL ? Generator.local(edges, seed) : Generator.planted(edges, parts, seed);
        Outputs.writeProblem(
                Problem.of(graph.withCapacities(v -> capacity)),
                output,
                Format.ofFileName(output.toString()).orElse(Format.HMETIS),
                terminal);
        return 0;
    }
}
