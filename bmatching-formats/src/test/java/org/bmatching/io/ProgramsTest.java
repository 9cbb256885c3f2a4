package org.bmatching.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files with demands, minimums and costs. */
class ProgramsTest {
    private static final Path VERSION_2 = Path.of("src/test/resources/version-2");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"JSON, a.json", "HIF, a.hif.json", "CSV, a.csv", "LP, a.lp", "MPS, a.mps"})
    void whatIsWrittenIsReadBackWithTheSamePlansAndWeights(Format format, String name) throws IOException {
        int written = 0;
        for (int seed = 0; seed < 600; seed++) {
            Graph graph = Small.wide(seed, 7);
            boolean minimizing = seed % 3 == 0;
            StringWriter text = new StringWriter();
            try {
                ProblemFiles.write(new Problem(graph.toHypergraph(minimizing), 0, List.of()), text, format);
            } catch (IllegalArgumentException e) {
                assertThat(e).hasMessageContaining("Maybe write");
                continue;
            }
            written++;
            Hypergraph<?, ?> read = Texts.read(
                            seed % 2 == 0 ? name : "standard input",
                            text.toString().getBytes(UTF_8),
                            ReadOptions.defaults().withMinimizing(minimizing && format == Format.CSV))
                    .hypergraph();
            assertThat(read.isMinimizing()).as("seed %d", seed).isEqualTo(minimizing);
            assertThat(plans(Graph.of(read))).as("seed %d:%n%s", seed, text).isEqualTo(plans(graph));
        }
        assertThat(written).isGreaterThan(500);
    }

    private static List<String> plans(Graph graph) {
        List<String> plans = new ArrayList<>();
        Small.forEachMatching(graph, plan -> plans.add(Arrays.toString(plan) + graph.weightOf(plan)));
        return plans;
    }

    @Test
    void theSamplesKeepTheirNamesAndSense() throws IOException {
        Problem staffing = ProblemFiles.read(Path.of("../samples/staffing.lp"));
        assertThat(staffing.hypergraph().vertexIds().toString()).isEqualTo("[mon, tue, wed, ann, bo]");
        assertThat(staffing.inUserUnits(-Small.optimum(Graph.of(staffing.hypergraph()))))
                .isEqualByComparingTo("165");
        Problem projects = ProblemFiles.read(Path.of("../samples/projects.mps"));
        assertThat(projects.hypergraph().edgeIds().toString()).isEqualTo("[bridge, school, clinic, park]");
        assertThat(Small.optimum(Graph.of(projects.hypergraph()))).isEqualTo(27);
    }

    @Test
    void aRowOfNegativeCoefficientsIsTurnedRound() throws IOException {
        Problem problem =
                Texts.read("a.lp", "max\n 3 a + 2 b + 2 c\nst\n r: -2 a - 1.5 b - 1.5 c >= -3\nbinary\n a b c\nend\n");
        assertThat(Small.optimum(Graph.of(problem.hypergraph()))).isEqualTo(4);
    }

    @Test
    void fixedColumnsMayHaveSpacesInTheirNames() throws IOException {
        Problem problem = Texts.read("a.mps", """
                NAME          spaced
                ROWS
                 N  COST
                 E  DAY 1
                COLUMNS
                    CREW A    COST               5.0   DAY 1              1.0
                    CREW B    COST               4.0   DAY 1              1.0
                RHS
                    RHS       DAY 1              1.0
                BOUNDS
                 BV BND       CREW A
                 BV BND       CREW B
                ENDATA
                """);
        assertThat(Texts.describe(problem)).isEqualTo("CREW A=5[DAY 1] CREW B=4[DAY 1]");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            max;a + b;st;r: a - b <= 0;binary;a b;end => row "r" has coefficients of both signs
            max;a + b;st;r: a + b <= 1;binary;a;end => column "b" is continuous
            max;a;st;r: a <= 5;general;a;end => column "a" ranges from 0 to 5
            max;a + b;st;r: a + b <= 2;general;a b;end => no row keeps this one at 0 or 1
            max;a;st;r: a + s >= 1;q: a + s <= 3;binary;a;end => column "s" is continuous
            max;a;st;r: a - 2 s = 0;bounds;s <= 4;binary;a;general;s;end => both signs
            """)
    void otherProgramsAreRefusedByRowOrColumn(String lines, String cause) {
        assertThatThrownBy(() -> Texts.read("a.lp", lines.replace(';', '\n') + "\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void versionOneHasNoDemands() {
        assertThatThrownBy(
                        () -> Texts.read(
                                "a.json",
                                "{\"formatVersion\": 1, \"edges\": [{\"id\": 1, \"weight\": 1, \"vertices\": [1], \"demands\": [2]}]}"))
                .hasMessageContaining("Maybe write formatVersion 2");
    }

    /** Never change the fixtures. */
    @Test
    void filesOfVersionTwoStillRead() throws IOException {
        Problem problem = ProblemFiles.read(VERSION_2.resolve("problem.json"));
        assertThat(ResultFiles.verify(problem, VERSION_2.resolve("result.json")).failures())
                .isEmpty();
        assertThat(problem.inUserUnits(ResultFiles.readMatching(problem.hypergraph(), VERSION_2.resolve("result.json"))
                        .weight()))
                .isEqualByComparingTo("165");
        assertThat(KernelFile.lift(VERSION_2.resolve("kernel.json"), VERSION_2.resolve("kernel-result.json"))
                        .weight())
                .isEqualByComparingTo("165");
        assertThat(ResultFiles.verify(
                                ProblemFiles.read(VERSION_2.resolve("short.json")),
                                VERSION_2.resolve("short-result.json"))
                        .checked())
                .anyMatch(claim -> claim.contains("no plan meets every minimum"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            problem => result => "selected": \\["ann_mon", => "selected": [ => miss minimums
            problem => result => "OPTIMAL" => "INFEASIBLE" => are a plan
            problem => result => "lowerBound": 165 => "lowerBound": 166 => The lowerBound is given as 166
            problem => result => lowerBound => upperBound => its objective is not the problem's
            short => short-result => "price": -[0-9.]+ => "price": 0 => do not prove it
            """)
    void aTamperedResultFails(String problem, String result, String pattern, String replacement, String failure)
            throws IOException {
        Path tampered = Files.writeString(
                scratch.resolve("result.json"),
                Files.readString(VERSION_2.resolve(result + ".json")).replaceFirst(pattern, replacement));
        assertThat(ResultFiles.verify(ProblemFiles.read(VERSION_2.resolve(problem + ".json")), tampered)
                        .failures())
                .anyMatch(found -> found.contains(failure));
    }
}
