package org.bmatching.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.io.Format;
import org.bmatching.io.Problem;
import org.bmatching.io.ProblemFiles;
import org.bmatching.io.ResultFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only shows in a process of its own. */
@Timeout(180)
class ProcessTest {
    @TempDir
    Path folder;

    private Process start(String jvmOption, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                jvmOption,
                "-Dbmatching.terminal=err",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(args));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .start();
        // Reading a pipe cannot be interrupted, so a test's time-out alone would not end a hang.
        CompletableFuture.delayedExecutor(90, TimeUnit.SECONDS).execute(process::destroyForcibly);
        return process;
    }

    /** A problem that no search proves. */
    private void writeDense() throws IOException {
        Random random = new Random(0);
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(600);
        IntStream.range(0, 1500)
                .forEach(e -> builder.edge(
                        100 + random.nextInt(20), random.ints(12, 1, 601).toArray()));
        ProblemFiles.write(Problem.of(builder.build()), folder.resolve("dense.hgr"), Format.HMETIS);
    }

    private static void awaitProgress(Process process, String text, int times) throws IOException {
        BufferedReader progress = process.errorReader(UTF_8);
        for (int seen = 0; seen < times; ) {
            seen += requireNonNull(progress.readLine(), "the process ended early")
                            .contains(text)
                    ? 1
                    : 0;
        }
    }

    @ParameterizedTest
    @CsvSource({"search, 1", "proof, 30"})
    void sigtermWritesTheBestAnswerSoFar(String phase, int progressLines) throws IOException, InterruptedException {
        assumeTrue(File.separatorChar == '/', "Windows has no SIGTERM");
        writeDense();
        Process process = start("-Xmx1g", "solve", "dense.hgr", "--certify", "-t", "1h", "-o", "r.json");
        awaitProgress(process, phase, progressLines);
        process.toHandle().destroy();
        assertThat(process.waitFor()).isEqualTo(143);
        assertThat(ResultFiles.verify(ProblemFiles.read(folder.resolve("dense.hgr")), folder.resolve("r.json"))
                        .passed())
                .isTrue();
        assertThat(Files.readString(folder.resolve("out"))).startsWith("FEASIBLE");
    }

    @Test
    void nativesThatCannotLoadCostOnlyTheProof() throws IOException, InterruptedException {
        assumeTrue(File.separatorChar == '/', "Windows has no SIGTERM");
        writeDense();
        Process process = start(
                "-Djava.io.tmpdir=" + folder.resolve("missing"),
                "solve",
                "dense.hgr",
                "--certify",
                "-t",
                "1h",
                "-o",
                "r.json");
        awaitProgress(process, "fallback", 1);
        process.toHandle().destroy();
        assertThat(process.waitFor()).isEqualTo(143);
        assertThat(Files.readString(folder.resolve("r.json"))).contains("FEASIBLE", "-Djava.io.tmpdir");
    }

    @Test
    void standardInputIsRead() throws IOException, InterruptedException {
        Process process = start("-Xmx1g", "solve", "-");
        try (OutputStream in = new GZIPOutputStream(process.getOutputStream())) {
            Files.copy(Path.of("../samples/bids.csv"), in);
        }
        assertThat(process.waitFor()).isZero();
        assertThat(new ObjectMapper().readTree(folder.resolve("out").toFile()).get("selected"))
                .hasSize(3);
    }

    @Test
    void runningOutOfMemorySaysHowToRaiseTheHeap() throws IOException, InterruptedException {
        ProblemFiles.write(Problem.of(Generator.local(400_000, 0)), folder.resolve("big.hgr"), Format.HMETIS);
        Process process = start("-Xmx48m", "solve", "big.hgr", "--quiet");
        assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).contains("JAVA_OPTS=-Xmx");
        assertThat(process.waitFor()).isEqualTo(Main.OUT_OF_MEMORY);
    }
}
