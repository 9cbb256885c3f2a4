package org.bmatching.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.stream.Collectors;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.io.Problem;
import org.bmatching.io.ProblemFiles;
import org.bmatching.io.ResultFiles;
import org.bmatching.io.Verification;
import org.bmatching.optaplanner.BMatchingSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cuts that a solve writes are those that verify derives. */
class CutsInResultsTest {
    @TempDir
    Path folder;

    @Test
    void cutsSpareVerifyMostOfItsTrust() throws IOException {
        int withCuts = 0;
        int untrusted = 0;
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            StringBuilder text = new StringBuilder("id,weight,vertices\n");
            for (int e = 0; e < 50; e++) {
                String vertices = random.ints(0, 35)
                        .distinct()
                        .limit(2 + random.nextInt(2))
                        .mapToObj(v -> "v" + v)
                        .collect(Collectors.joining(";"));
                text.append("e" + e + ",1." + random.nextInt(10) + "," + vertices + "\n");
            }
            Verification verification = solveAndVerify("problem.csv", text.toString());
            assertThat(verification.failures()).as("seed %d", seed).isEmpty();
            boolean cut = verification.checked().stream().anyMatch(claim -> claim.startsWith("By the cuts"));
            withCuts += cut ? 1 : 0;
            untrusted += cut && verification.trusted().isEmpty() ? 1 : 0;
        }
        assertThat(withCuts).isGreaterThan(15);
        assertThat(untrusted).isGreaterThan(5);
    }

    @Test
    void cliquesThatWereMergedFromPairsProveTheOptimum() throws IOException {
        int groups = 8;
        int size = 9;
        StringBuilder text = new StringBuilder("id,weight,vertices\n");
        for (int e = 0; e < groups * size; e++) {
            text.append("e" + e + ",1,ring" + e);
            text.append(";ring" + (e + groups * size - size - 1) % (groups * size));
            for (int other = e - e % size; other < e - e % size + size; other++) {
                text.append(other == e ? "" : ";pair" + Math.min(e, other) + "-" + Math.max(e, other));
            }
            text.append('\n');
        }
        Verification verification = solveAndVerify("pairs.csv", text.toString());
        assertThat(verification.failures()).isEmpty();
        assertThat(verification.trusted()).isEmpty();
        assertThat(verification.checked()).contains("By the cuts, no matching weighs more than 8.");
    }

    private Verification solveAndVerify(String name, String text) throws IOException {
        Problem problem = ProblemFiles.read(Files.writeString(folder.resolve(name), text));
        SolveResult<?, ?> result = BMatchingSolver.solve(
                problem.hypergraph(), SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(1)));
        try (Writer out = Files.newBufferedWriter(folder.resolve("result.json"))) {
            ResultFiles.writeJson(problem, result, Duration.ZERO, out);
        }
        return ResultFiles.verify(problem, folder.resolve("result.json"));
    }
}
