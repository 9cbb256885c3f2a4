package org.bmatching.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever is written reads back, with no flag, as the same problem. */
class RoundTripTest {
    private static final List<String> PARTS = List.of(
            "New", "York", " ", " ", "1", "2", ".0", "nan", "NA", "None", "|", ",", ";", "[", "]", "(", ")", "{", "}",
            "'", "\"", "=", "-", "\\", "\n", "\t", "...", ":", "c", "set", "é", "<NA>", "\u00a0", "#", "id", "sep=;",
            "\r");

    @ParameterizedTest
    @CsvSource({"JSON, a.json", "HIF, a.hif.json", "CSV, a.csv", "HMETIS, a.hgr", "METIS, a.graph", "MTX, a.mtx"})
    void whatIsWrittenIsReadBack(Format format, String name) throws IOException {
        boolean named = List.of(Format.JSON, Format.HIF, Format.CSV).contains(format);
        int written = 0;
        for (int seed = 0; seed < Seeds.of(4000); seed++) {
            Problem problem = random(new Random(new SplittableRandom(seed).nextLong()), named);
            StringWriter text = new StringWriter();
            try {
                ProblemFiles.write(problem, text, format);
            } catch (IllegalArgumentException e) {
                assertThat(e).hasMessageContaining("Maybe write");
                continue;
            }
            written++;
            try {
                assertThat(edges(Texts.read(seed % 2 == 0 ? name : "standard input", text.toString()), format))
                        .as("seed %d:%n%s", seed, text)
                        .isEqualTo(edges(problem, format));
            } catch (InputException e) {
                throw new AssertionError("seed " + seed + ":\n" + text, e);
            }
        }
        assertThat(written).isGreaterThan(Seeds.least(300));
    }

    @Test
    void aNameThatIsMadeOfOtherNamesSurvivesCsv() throws IOException {
        Problem problem = Problem.of(Hypergraph.<String, String>builder()
                .edge("p", 3, List.of("San Juan", "x"))
                .edge("q", 2, List.of("San", "Juan"))
                .build());
        StringWriter text = new StringWriter();
        ProblemFiles.write(problem, text, Format.CSV);
        assertThat(Texts.describe(Texts.read("a.csv", text.toString()))).isEqualTo("p=3[San Juan, x] q=2[Juan, San]");
    }

    @Test
    void anHmetisFileThatIsAlsoAMetisGraphSaysWhichItIs() throws IOException {
        // As METIS: three vertices, each with its weight and two weighted neighbours.
        String both = "3 3 11\n1 2 1 3 1\n1 1 1 3 1\n1 1 1 2 1\n";
        assertThatThrownBy(() -> Texts.read("a.hgr", both)).hasMessageContaining("valid METIS graph");
        assertThat(Texts.describe(Texts.read("standard input", "% format: METIS\n" + both)))
                .isEqualTo("1=1[1, 2] 2=1[1, 3] 3=1[2, 3]");
    }

    /** METIS numbers its edges anew, so there they are compared without ids and order. */
    private static List<String> edges(Problem problem, Format format) {
        String all = Texts.describe(problem);
        return format != Format.METIS
                ? List.of(all)
                : Stream.of(all.split(" ?\\d+=")).sorted().toList();
    }

    private static Problem random(Random random, boolean named) {
        Set<Object> names = new LinkedHashSet<>();
        for (int count = 2 + random.nextInt(5); names.size() < count; ) {
            names.add(named ? name(random) : names.size() + 1);
        }
        List<Object> vertices = List.copyOf(names);
        Hypergraph.Builder<Object, Object> builder = Hypergraph.builder();
        int maxCapacity = random.nextInt(2) * 3;
        vertices.forEach(vertex -> builder.vertex(vertex, maxCapacity == 0 ? 1 : random.nextInt(maxCapacity)));
        boolean graph = random.nextBoolean();
        boolean unweighted = random.nextInt(4) == 0;
        for (int e = 1, count = random.nextInt(7); e <= count; e++) {
            int size = graph ? 2 : random.nextInt(vertices.size() + 1);
            builder.edge(
                    named ? (name(random).toString().replace('\u00a0', ' ') + e).strip() : e,
                    unweighted ? 1 : random.nextBoolean() ? random.nextInt(5) - 1 : random.nextInt(5000),
                    random.ints(0, vertices.size())
                            .distinct()
                            .limit(size)
                            .mapToObj(vertices::get)
                            .toList());
        }
        return new Problem(builder.build(), unweighted ? 0 : 3 * random.nextInt(2), List.of());
    }

    private static Object name(Random random) {
        return random.ints(1 + random.nextInt(3), 0, random.nextBoolean() ? 7 : PARTS.size())
                .mapToObj(PARTS::get)
                .collect(Collectors.joining());
    }
}
