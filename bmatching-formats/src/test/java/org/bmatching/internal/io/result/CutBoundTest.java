package org.bmatching.internal.io.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.io.Problem;
import org.bmatching.io.ProblemFiles;
import org.bmatching.io.ResultFiles;
import org.bmatching.io.Verification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutBoundTest {
    /** Stored with a release. Never change them. */
    private static final Path FOLDER = Path.of("src/test/resources/cuts");

    @TempDir
    Path scratch;

    @Test
    void noCutsThatAreAcceptedBoundBelowTheOptimum() {
        int accepted = 0;
        int refused = 0;
        for (int seed = 0; seed < 2000; seed++) {
            Graph graph = seed % 2 == 0 ? Small.hard(seed, 8, 20) : Small.wide(seed, 8);
            Random random = new Random(seed);
            List<CutField.Item> items = new ArrayList<>();
            for (CutField.Kind kind : CutField.Kind.values()) {
                int vertices = kind == CutField.Kind.CLIQUE ? 0 : kind == CutField.Kind.VERTEX ? 1 : 2;
                items.add(new CutField.Item(
                        kind,
                        draw(random, graph.vertexCount, vertices),
                        draw(random, graph.edgeCount, kind == CutField.Kind.VERTEX ? 0 : random.nextInt(4)),
                        BigDecimal.valueOf(random.nextDouble() * graph.meanWeight())));
            }
            try {
                assertThat(CutBound.of(Problem.of(graph.toHypergraph()), items))
                        .as("seed %d", seed)
                        .isGreaterThanOrEqualTo(BigDecimal.valueOf(Small.optimum(graph)));
                accepted++;
            } catch (IllegalArgumentException e) {
                assertThat(e).hasMessageContaining("is no clique");
                refused++;
            }
        }
        assertThat(accepted).isGreaterThan(800);
        assertThat(refused).isGreaterThan(200);
    }

    @Test
    void aStoredResultNeedsNoTrust() throws IOException {
        Verification verification = verify(Files.readString(FOLDER.resolve("result.json")));
        assertThat(verification.failures()).isEmpty();
        assertThat(verification.trusted()).isEmpty();
        assertThat(verification.checked()).contains("By the cuts, no matching weighs more than 30.");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        "cutBound": 30          => "cutBound": 29             => The cutBound is given as 29
        "cutBound": 30,         => ``                         => The cutBound is missing
        "clique": \\[           => "clique": ["de",           => is no clique, since de and ab fit together
        "clique": \\[           => "clique": ["ab",           => has an id twice
        "clique": \\[           => "clique": ["ghost",        => not in the problem
        "halved": \\[           => "halved": ["a",            => The cutBound is given
        "once": \\[\\], "price":  => "once": [], "price": -1, "was": => has a negative price
        """)
    void tamperedCutsFail(String pattern, String replacement, String failure) throws IOException {
        String tampered = Files.readString(FOLDER.resolve("result.json")).replaceFirst(pattern, replacement);
        assertThat(verify(tampered).failures()).anyMatch(found -> found.contains(failure));
    }

    private Verification verify(String result) throws IOException {
        return ResultFiles.verify(
                ProblemFiles.read(FOLDER.resolve("problem.csv")),
                Files.writeString(scratch.resolve("result.json"), result));
    }

    private static List<Object> draw(Random random, int from, int count) {
        return random.ints(1, from + 1)
                .distinct()
                .limit(Math.min(from, count))
                .<Object>mapToObj(id -> id)
                .toList();
    }
}
