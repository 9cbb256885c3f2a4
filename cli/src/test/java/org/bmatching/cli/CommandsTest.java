package org.bmatching.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(240)
class CommandsTest {
    private static final String AUCTION = "../samples/auction.json";

    @TempDir
    Path folder;

    private record Output(String out, String err) {}

    private static Output run(int exitCode, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(
                Stream.of(args).map(Object::toString).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        assertThat(code).as(out + "\n" + err).isEqualTo(exitCode);
        return new Output(out.toString(), err.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "auction.json, 213.5",
        "bids.csv, 1135.25",
        "small.hgr, 13",
        "small.graph, 10",
        "small.mtx, 2",
        "small.hif.json, 6.5"
    })
    void eachSampleSolvesToJsonOnAPipeAndVerifies(String sample, String weight) throws IOException {
        String json = run(0, "solve", "../samples/" + sample).out;
        JsonNode result = new ObjectMapper().readTree(json);
        assertThat(result.get("status").asText()).isEqualTo("OPTIMAL");
        assertThat(result.get("weight").asText()).isEqualTo(weight);
        assertThat(result.get("seconds").fieldNames()).toIterable().containsExactly("read", "presolve", "total");
        assertThat(run(0, "verify", "../samples/" + sample, Files.writeString(folder.resolve("r.json"), json)).out)
                .contains("keep every capacity");
        assertThat(run(
                                1,
                                "verify",
                                "../samples/" + sample,
                                Files.writeString(
                                        folder.resolve("r.json"), json.replace("\"weight\": ", "\"weight\": 1")))
                        .out)
                .contains("FALSE");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        --search none --greedy weight --no-presolve => weight 213.5
        --search paper --step-limit 2 --seed 4      => weight 213.5
        --certify --ilp cp-sat --threads 2          => OPTIMAL: weight 213.5
        --capacity 0                                => OPTIMAL: weight 0
        --config ../samples/solver.xml --gap 1%     => weight 213.5
        """)
    void flagsShapeTheSolve(String flags, String summary) {
        Stream<String> args = Stream.concat(
                Stream.of("solve", AUCTION, "-o", folder.resolve("r.json").toString()), Stream.of(flags.split(" ")));
        assertThat(run(0, args.toArray()).out).contains(summary);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        solve missing.hgr                                   => missing.hgr: no such file.
        solve ../samples                                    => this is a folder
        solve ../samples/small.graph --format hmetis        => small.graph:2:
        solve missing.hgr --output no/folder/r.json         => its folder does not exist
        solve ../samples/bids.csv -o ../samples/bids.csv    => would replace another file
        solve missing.hgr --time-limit soon                 => is not a time
        solve missing.hgr --threads 0                       => thread count (0)
        solve missing.hgr --greedy best                     => none of pin, weight, cap, pin-cap, scaled
        solve missing.hgr --ilp scip                        => Add --certify
        solve missing.hgr --config ../samples/bids.csv      => bids.csv:1:
        convert ../samples/small.hgr out.txt                => its name gives no format
        convert ../samples/small.hgr - --to metis           => exactly two vertices
        verify ../samples/small.hgr ../samples/auction.json => not a result file
        solve ../samples/bids.csv -o plan.ods               => such a workbook cannot be written
        solve ../samples/reviews.csv --load paper=2         => Add --sides
        solve ../samples/reviews.csv --sides 1,2 --load 1=x => such as paper=3
        bench missing                                       => no such folder
        """)
    void mistakesGetOneLineAndExitCodeTwo(String command, String message) {
        Output output = run(2, (Object[]) command.split(" "));
        assertThat(output.out).isEmpty();
        assertThat(output.err).contains(message).hasLineCount(1);
    }

    @Test
    void aKernelIsSolvedElsewhereAndLiftedIntoAWarmStart() {
        Path problem = folder.resolve("local.hgr.gz");
        run(0, "generate", "local", "--edges", 500, "--seed", 3, "-o", problem);
        assertThat(run(0, "presolve", problem, "-o", folder.resolve("k.hgr")).out)
                .contains("domination");
        run(0, "solve", folder.resolve("k.hgr"), "-o", folder.resolve("k-result.json"), "-t", "3m", "--certify");
        String lifted = run(
                        0,
                        "lift",
                        folder.resolve("k.hgr"),
                        folder.resolve("k-result.json"),
                        "-o",
                        folder.resolve("r.json"))
                .out;
        run(0, "verify", problem, folder.resolve("r.json"));
        String weight = lifted.strip().replaceAll(".* ", "");
        assertThat(run(0, "solve", problem, "-o", folder.resolve("a.json"), "-t", "3m", "--certify").out)
                .contains("OPTIMAL: weight " + weight + ",");
        assertThat(run(
                                0,
                                "solve",
                                problem,
                                "--warm-start",
                                folder.resolve("r.json"),
                                "--search",
                                "none",
                                "-o",
                                folder.resolve("b.csv"))
                        .out)
                .contains("weight " + weight + ",");
    }

    @Test
    void aPlanNamedTsvHasTabsAndVerifies() throws IOException {
        Path plan = folder.resolve("plan.tsv");
        run(0, "solve", AUCTION, "-o", plan);
        assertThat(Files.readString(plan)).startsWith("id\tweight\tvertices");
        assertThat(run(0, "verify", AUCTION, plan).out).contains("They weigh 213.5");
    }

    @Test
    void aPlantedInstanceHasItsPerfectMatching() {
        Path problem = folder.resolve("planted.json");
        run(0, "generate", "planted", "--edges", 1000, "--parts", 6, "-o", problem);
        assertThat(run(0, "solve", problem, "-o", folder.resolve("r.json"), "-t", "3m").out)
                .contains("OPTIMAL: weight 200,");
        assertThat(run(0, "generate", "--edges", 50).out)
                .isEqualTo(run(0, "generate", "--edges", 50).out)
                .isNotEqualTo(run(0, "generate", "--edges", 50, "--seed", 1).out);
    }

    @Test
    void namesStayTextInTheReportAndThePlan() throws IOException {
        Path problem = Files.writeString(
                folder.resolve("p.csv"), "id,weight,vertices\n</script><img src=x>,2,<!--|/*DATA*/\n=cmd(),3,@a\n");
        assertThat(run(
                                0,
                                "solve",
                                problem,
                                "-q",
                                "-o",
                                folder.resolve("plan.csv"),
                                "--report",
                                folder.resolve("plan.html"))
                        .out)
                .isEmpty();
        assertThat(Files.readString(folder.resolve("plan.html")))
                .contains("img src=x")
                .doesNotContain("<img", "<!--", "innerHTML", "src=\"");
        assertThat(Files.readString(folder.resolve("plan.csv"))).contains("'=cmd(),3,'@a");
    }

    @Test
    void theBenchmarkWritesATableAndAPage() throws IOException {
        run(
                0,
                "bench",
                "../samples",
                "--only",
                "hgr|auction",
                "--solvers",
                "default,greedy-pin,optaplanner",
                "-t",
                "300ms",
                "-o",
                folder);
        assertThat(Files.readAllLines(folder.resolve("bench.csv")))
                .hasSize(7)
                .anyMatch(row -> row.startsWith("small.hgr,5,greedy-pin,"));
        assertThat(Files.readString(folder.resolve("bench.html"))).contains("\"curve\":");
        run(0, "bench", "../samples", "--only", "hgr", "--stages", "-o", folder);
        assertThat(Files.readAllLines(folder.resolve("stages.csv"))).hasSize(2);
    }

    @Test
    void everyFlagIsDocumented() throws IOException {
        String manual = Files.readString(Path.of("../docs/command-line.md"))
                + Files.readString(Path.of("../docs/formats.md"))
                + Files.readString(Path.of("../docs/assigning.md"));
        for (String command : List.of("solve", "verify", "presolve", "lift", "convert", "generate", "bench")) {
            String help = run(0, command, "--help").out;
            assertThat(help).contains("Example");
            Pattern.compile("--[a-z][a-z-]+")
                    .matcher(help)
                    .results()
                    .forEach(flag -> assertThat(manual).contains(flag.group()));
        }
    }

    @Test
    void ourOwnAnswerForAKernelOfAnyFormatIsLifted() throws IOException {
        Path problem = folder.resolve("p.hgr");
        Path result = folder.resolve("r.json");
        run(0, "generate", "local", "--edges", "200", "-o", problem);
        String optimum = run(0, "solve", problem, "-o", result).out.replaceAll("(?s).*OPTIMAL: weight (\\d+),.*", "$1");
        for (String format : List.of("json", "hgr", "hif", "csv", "lp", "mps")) {
            Path kernel = folder.resolve("k." + format);
            run(0, "presolve", problem, "-o", kernel);
            for (Path answer : List.of(folder.resolve("a.json"), folder.resolve("a.csv"))) {
                run(0, "solve", kernel, "-o", answer);
                assertThat(run(0, "lift", kernel, answer, "-o", result).out.strip())
                        .as("%s %s", kernel, answer)
                        .endsWith(" of weight " + optimum);
                run(0, "verify", problem, result);
            }
        }
    }

    @Test
    void aTableOfPairsIsSolvedWrittenEditedAndChecked() throws IOException {
        Function<String, Object[]> command =
                line -> Stream.of((line + " --sides paper,reviewer --load paper=2 --load reviewer=1..3").split(" "))
                        .map(word -> word.startsWith("plan.") ? folder.resolve(word) : word)
                        .toArray();
        assertThat(run(0, command.apply("solve ../samples/reviews.csv -o plan.xlsx -o plan.csv --report plan.html"))
                        .out)
                .contains("OPTIMAL: weight 5.7,");
        assertThat(folder.resolve("plan.html")).content().contains("\"members\":[\"Ada\",\"Ben\",\"Chen\",\"Dara\"]");
        assertThat(run(0, command.apply("solve ../samples/reviews.csv --warm-start plan.xlsx --search none")).out)
                .contains("\"weight\": 5.7,");
        Files.writeString(
                folder.resolve("plan.csv"),
                Files.readString(folder.resolve("plan.csv")).replace("P2,Dara", "P2,Ben"));
        assertThat(run(1, command.apply("verify ../samples/reviews.csv plan.csv")).out)
                .contains(
                        "\"reviewer: Dara\" has a load of 0, under its minimum of 1", "Weight lost: 0.5, against 5.7");
    }
}
