package org.bmatching.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.bmatching.api.Matching;
import org.bmatching.internal.io.AtomicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of a release must read in every later one. Never change the fixtures. */
class StoredFilesTest {
    private static final Path FOLDER = Path.of("src/test/resources/version-1");

    @TempDir
    Path scratch;

    @Test
    void theProblemAndItsResultsStillRead() throws IOException {
        Problem problem = ProblemFiles.read(FOLDER.resolve("problem.json"));
        assertThat(problem.hypergraph().edgeCount()).isEqualTo(12);
        Verification verification = ResultFiles.verify(problem, FOLDER.resolve("result.json"));
        assertThat(verification.failures()).isEmpty();
        assertThat(verification.trusted()).singleElement().asString().contains("OPTIMAL");
        for (String result : List.of("result.json", "plan.csv")) {
            assertThat(problem.inUserUnits(ResultFiles.readMatching(problem.hypergraph(), FOLDER.resolve(result))
                            .weight()))
                    .isEqualByComparingTo("231");
        }
    }

    @Test
    void theKernelStillLifts() throws IOException {
        Problem problem = ProblemFiles.read(FOLDER.resolve("problem.json"));
        KernelFile.Lifted lifted =
                KernelFile.lift(FOLDER.resolve("kernel.json"), Files.writeString(scratch.resolve("answer"), "3 6 7"));
        AtomicFile.write(scratch.resolve("result.json"), lifted::writeJson);
        assertThat(lifted.weight()).isEqualByComparingTo("231");
        assertThat(ResultFiles.verify(problem, scratch.resolve("result.json")).failures())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        "weight": 231           => "weight": 232              => The weight is given as 232
        "upperBound": 231       => "upperBound": 230          => The upperBound is given as 230
        "gap": 0.0              => "gap": 0.5                 => The gap is given
        "selected": \\[         => "selected": ["hub-day",    => over its capacity
        "selected": \\[         => "selected": ["mail",       => listed twice
        "selected": \\[         => "selected": ["ghost",      => not in the problem
        "price": [0-9.]+        => "price": 1                 => The priceBound is given
        "price": [0-9.]+        => "price": -1                => is negative
        "proof": [^}]*},        => ``                         => The status is OPTIMAL, but
        "bound": 231            => "bound": 200               => is below the weight
        "OPTIMAL"               => "PERFECT"                  => neither OPTIMAL nor FEASIBLE
        """)
    void aTamperedResultFails(String pattern, String replacement, String failure) throws IOException {
        Path tampered = Files.writeString(
                scratch.resolve("result.json"),
                Files.readString(FOLDER.resolve("result.json")).replaceFirst(pattern, replacement));
        assertThat(ResultFiles.verify(ProblemFiles.read(FOLDER.resolve("problem.json")), tampered)
                        .failures())
                .anyMatch(found -> found.contains(failure));
    }

    @Test
    void mutatedResultsAndKernelsAreJudgedOrRefused() throws IOException {
        Problem problem = ProblemFiles.read(FOLDER.resolve("problem.json"));
        Path answer = Files.writeString(scratch.resolve("answer"), "3 6 7");
        Random random = new Random(0);
        int refused = 0;
        for (int run = 0; run < 2000; run++) {
            Path file = Files.write(
                    scratch.resolve("file.json"),
                    FuzzTest.mutate(
                            Files.readAllBytes(FOLDER.resolve(run % 2 == 0 ? "result.json" : "kernel.json")), random));
            try {
                assertThat(run % 2 == 0 ? ResultFiles.verify(problem, file) : KernelFile.lift(file, answer))
                        .isNotNull();
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 1990);
    }

    @ParameterizedTest
    @ValueSource(strings = {"29bb7fa", "8b9aff3"})
    void whatAReleaseWroteStillReads(String release) throws IOException {
        Path folder = Path.of("src/test/resources/release-" + release);
        Problem problem = ProblemFiles.read(folder.resolve("problem.json"));
        ProblemTable table = ProblemTable.read(
                folder.resolve("reviews.csv"),
                ReadOptions.defaults()
                        .withSides(SideOptions.pairs(List.of("paper", "reviewer"))
                                .withLoad("paper", 2, 2)
                                .withLoad("reviewer", 1, 3)));

        assertThat(ResultFiles.verify(problem, folder.resolve("result.json")).failures())
                .isEmpty();
        assertThat(KernelFile.lift(folder.resolve("kernel.json"), folder.resolve("kernel-result.json"))
                        .weight())
                .isEqualByComparingTo("5.7");
        for (String plan : List.of("plan.csv", "plan.xlsx", "pairs.csv", "pairs.xlsx", "pairs.json")) {
            Path file = folder.resolve(plan);
            Matching<?, ?> read = plan.startsWith("plan")
                    ? ResultFiles.readMatching(problem.hypergraph(), file)
                    : table.readMatching(file);
            assertThat(problem.inUserUnits(read.weight())).as(plan).isEqualByComparingTo("5.7");
        }
    }
}
