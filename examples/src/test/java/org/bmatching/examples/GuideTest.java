package org.bmatching.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.optaplanner.BMatchingSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles and runs the guide, in a JVM that has no OR-Tools. */
@Timeout(120)
class GuideTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"guide.md, workshop.Workshop workshop.Overbooked workshop.OneCall", "interfaces.md, rental.App"})
    void aPagesCodeCompilesAndPrintsWhatItSays(String page, String programs) throws IOException, InterruptedException {
        String guide = Files.readString(Path.of("../docs", page));
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-d", folder.toString(), "-cp", System.getProperty("java.class.path")));
        for (String source : blocks(guide, "java")) {
            String name = Pattern.compile("public \\w+ (\\w+)")
                    .matcher(source)
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            arguments.add(
                    Files.writeString(folder.resolve(name + ".java"), source).toString());
        }
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        for (String program : programs.split(" ", -1)) {
            assertThat(guide).contains("It prints `" + run(program) + "`");
        }
    }

    @Test
    void withoutOrToolsAProofSaysWhatToAddAndKeepsTheAnswer() {
        Random random = new Random(0);
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(1500);
        IntStream.range(0, 3000)
                .forEach(e -> builder.edge(
                        1 + random.nextInt(9), random.ints(6, 1, 1501).toArray()));
        AtomicBoolean fellBack = new AtomicBoolean();
        SolveResult<Integer, Integer> result = BMatchingSolver.solve(
                builder.build(),
                SolveOptions.defaults()
                        .withCertify(true)
                        .withTimeLimit(Duration.ofSeconds(100))
                        .withProgress(moment ->
                                fellBack.compareAndSet(false, moment.phase().equals("fallback")))
                        .withCancellation(fellBack::get));
        assertThat(result.warnings()).singleElement().asString().contains("com.google.ortools:ortools-java");
        assertThat(result.weight()).isPositive().isLessThan(result.upperBound());
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private String run(String mainClass) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        folder + File.pathSeparator + System.getProperty("java.class.path"),
                        mainClass)
                .redirectError(folder.resolve("log").toFile())
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("log")))
                .isZero();
        return output.strip();
    }
}
