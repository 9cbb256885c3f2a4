package org.bmatching.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.engine.Heuristics;
import org.bmatching.engine.Kernel;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.io.AtomicFile;
import org.everit.json.schema.Schema;
import org.everit.json.schema.ValidationException;
import org.everit.json.schema.loader.SchemaLoader;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WritingTest {
    private static final List<String> NAMES = List.of(
            "=1+1",
            "+x",
            "-y",
            "@z",
            "'=quoted",
            "a|b",
            "two words",
            "say \"hi\", twice",
            "[x]",
            "back\\slash",
            "line\nbreak",
            "Zoë");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"JSON", "HIF", "CSV"})
    void awkwardNamesSurviveARoundTrip(Format format) throws IOException {
        for (int capacity = 1; capacity <= 2; capacity++) {
            Hypergraph.Builder<String, String> builder = Hypergraph.<String, String>builder()
                    .defaultCapacity(capacity)
                    .edge("none", -5, List.of());
            NAMES.forEach(name -> builder.edge(name, 1234, List.of(name, "hub")));
            Problem problem = new Problem(builder.build(), 3, List.of());
            assertThat(Texts.describe(roundTrip(problem, format, ReadOptions.defaults())))
                    .isEqualTo(Texts.describe(problem));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HMETIS", "METIS", "MTX"})
    void aWeightedGraphSurvivesARoundTrip(Format format) throws IOException {
        Problem problem =
                new Problem(Hypergraph.numbered(4).edge(15, 1, 2).edge(20, 2, 4).build(), 1, List.of());
        assertThat(Texts.describe(
                        roundTrip(problem, format, ReadOptions.defaults().withAsGraph(format == Format.MTX))))
                .isEqualTo("1=1.5[1, 2] 2=2[2, 4]");
    }

    @Test
    void noCellOfAPlanIsAFormula() throws IOException {
        Hypergraph.Builder<String, String> builder = Hypergraph.builder();
        NAMES.forEach(name -> builder.edge(name, 1, List.of(name)));
        Hypergraph<String, String> graph = builder.build();
        Path plan = folder.resolve("plan.csv");
        AtomicFile.write(plan, out -> ResultFiles.writeCsv(Problem.of(graph), Matching.of(graph, NAMES), out));
        assertThat(CSVParser.parse(Files.readString(plan), CSVFormat.RFC4180).stream()
                        .flatMap(CSVRecord::stream))
                .hasSize(3 * 13)
                .noneMatch(cell -> cell.matches("(?s)[=+@-].*"));
        assertThat(ResultFiles.readMatching(graph, plan).edgeIds()).isEqualTo(NAMES);
    }

    @Test
    void aPlanKeepsNamesWithSpacesReadable() throws IOException {
        Problem problem = Problem.of(Hypergraph.<String, String>builder()
                .edge("p", 1, List.of("van", "dock 1"))
                .edge("q", 1, List.of("New York"))
                .build());
        StringWriter csv = new StringWriter();
        ProblemFiles.write(problem, csv, Format.CSV);
        assertThat(csv.toString()).contains("p,1,van|dock 1");
        assertThat(Texts.describe(Texts.read("a.csv", csv.toString()))).isEqualTo(Texts.describe(problem));
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("a.graph"), "old");
        Problem triple = Problem.of(Hypergraph.numbered(3).edge(1, 1, 2, 3).build());
        assertThatThrownBy(() -> ProblemFiles.write(triple, file, Format.METIS))
                .hasMessageContaining("exactly two vertices");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.graph");
    }

    @Test
    void theProgramsHaveTheSameOptimumInAnotherReader() throws IOException {
        com.google.ortools.Loader.loadNativeLibraries();
        Graph graph = Small.hard(5, 16, 10);
        StringWriter mps = new StringWriter();
        ProblemFiles.write(new Problem(graph.toHypergraph(), 1, List.of()), mps, Format.MPS);
        com.google.ortools.modelbuilder.ModelBuilder model = new com.google.ortools.modelbuilder.ModelBuilder();
        assertThat(model.importFromMpsString(mps.toString())).isTrue();
        com.google.ortools.modelbuilder.ModelSolver solver = new com.google.ortools.modelbuilder.ModelSolver("scip");
        solver.solve(model);
        assertThat(Math.round(-10 * solver.getObjectiveValue())).isEqualTo(Small.optimum(graph));

        StringWriter lp = new StringWriter();
        ProblemFiles.write(Texts.read("a.hgr", "2 2 1\n1.5 1 2\n-2 2"), lp, Format.LP);
        assertThat(lp.toString())
                .isEqualTo(
                        "Maximize\n weight: + 1.5 x1 - 2 x2\nSubject To\n v1: + x1 <= 1\n v2: + x1 + x2 <= 1\nBinary\n x1\n x2\nEnd\n");
    }

    @Test
    void anyAnswerForAStoredKernelLiftsLikeTheKernelItself() throws IOException {
        for (int seed = 0; seed < 60; seed++) {
            Hypergraph<Integer, Integer> graph = Small.hard(seed, 40, 3).toHypergraph();
            Kernel<Integer, Integer> kernel = Kernel.of(graph);
            Path file = folder.resolve(seed % 2 == 0 ? "k.json" : "k.lp");
            KernelFile.write(Problem.of(graph), kernel, file, seed % 2 == 0 ? Format.JSON : Format.LP);
            Matching<Integer, Integer> answer = Heuristics.greedy(kernel.hypergraph(), GreedyPriority.PIN);
            Stream<String> lines =
                    switch (seed % 3) {
                        case 0 -> answer.edgeIds().stream().map(String::valueOf);
                        case 1 -> answer.edgeIds().stream().map(id -> "x" + id + " 0.9999999 (obj:3)");
                        default ->
                            IntStream.range(0, kernel.hypergraph().edgeCount())
                                    .mapToObj(e -> answer.isSelected(e) ? "1" : "0");
                    };
            KernelFile.Lifted lifted = KernelFile.lift(
                    file,
                    Files.writeString(
                            folder.resolve("answer"), lines.collect(Collectors.joining("\n", "# answer\n", ""))));
            assertThat(lifted.selected())
                    .containsExactlyInAnyOrderElementsOf(kernel.lift(answer).edgeIds());
            assertThat(lifted.weight().longValueExact())
                    .isEqualTo(kernel.lift(answer).weight());
        }
    }

    @Test
    void thePublishedSchemaAcceptsWhatIsWrittenAndRefusesATypo() throws IOException {
        Schema schema = SchemaLoader.load(new JSONObject(Files.readString(Path.of("../docs/problem.schema.json"))));
        String sample = Files.readString(Path.of("../samples/auction.json"));
        StringWriter written = new StringWriter();
        ProblemFiles.write(Texts.read("a.json", sample), written, Format.JSON);
        for (String valid : List.of(
                sample, written.toString(), Files.readString(Path.of("src/test/resources/version-1/kernel.json")))) {
            schema.validate(new JSONObject(valid));
        }
        assertThatThrownBy(() -> schema.validate(new JSONObject(sample.replace("weight", "wieght"))))
                .isInstanceOf(ValidationException.class);
    }

    private Problem roundTrip(Problem problem, Format format, ReadOptions options) throws IOException {
        Path file = folder.resolve("problem.gz");
        ProblemFiles.write(problem, file, format);
        return ProblemFiles.read(file, options);
    }
}
