package org.bmatching.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.bmatching.internal.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded mutations of the project's samples give a problem or a clear error, and nothing else. */
class FuzzTest {
    private static final List<String> TOKENS = List.of(
            "0",
            "-1",
            "\n",
            "\"",
            "1e400",
            "99999999999999999999",
            "2147483648",
            "NaN",
            ",",
            ";",
            "[",
            "]",
            "{",
            "}",
            "null",
            "%",
            " ",
            "|",
            ".5",
            "\\",
            "'",
            "1e-2147483649",
            "\u0000");

    static Stream<Path> samples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../samples"))) {
            return files
                    .filter(file -> !file.toString().matches(".*(capacities|reviews).*")
                            && !file.toString().endsWith(".xml"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aMutatedSampleReadsOrIsRefused(Path sample) throws IOException {
        String name = sample.getFileName().toString();
        fuzz(
                name,
                Files.readAllBytes(sample),
                run -> ReadOptions.defaults().withAsGraph(name.endsWith(".mtx") && run % 4 == 2));
    }

    static Stream<Arguments> tables() throws IOException {
        ReadOptions plain = ReadOptions.defaults();
        ReadOptions grid = plain.withSides(SideOptions.matrix());
        return Stream.of(
                Arguments.of(
                        "pairs.csv",
                        Files.readString(Path.of("../samples/reviews.csv")),
                        plain.withSides(SideOptions.pairs(List.of("paper", "reviewer")))),
                Arguments.of(
                        "numbers.csv",
                        "1,1,5,x\n1,2,4,\n2,1,3,\n",
                        plain.withSides(SideOptions.pairs(List.of("1", "2")).withForcedColumn("4"))),
                Arguments.of("grid.csv", ",P,Q,R\na,1,,2.5\nb,0,3,4\n", grid),
                Arguments.of("grid.mtx", Files.readString(Path.of("../samples/small.mtx")), grid),
                Arguments.of(
                        "ranks.csv",
                        "who,first,second\na,X,Y\nb,Y,\n",
                        plain.withSides(SideOptions.choices(List.of("first", "second")))),
                Arguments.of("g.edgelist", "# a graph\n1 2 {'weight': 3}\n2 3 {}\n", plain),
                Arguments.of("cats.txt", "goods 3\nbids 2\n0 1.5 0 1 #\n1 2 1 2 #\n", plain));
    }

    @ParameterizedTest
    @MethodSource("tables")
    void aMutatedTableReadsOrIsRefused(String name, String text, ReadOptions options) throws IOException {
        fuzz(name, text.getBytes(UTF_8), run -> options);
    }

    @Test
    void aMutatedWorkbookReadsOrIsRefused() throws IOException {
        byte[] original = PlansTest.workbook();
        List<String> parts = List.of("sheet1.xml", "sharedStrings.xml", "workbook.xml", "styles.xml", "none");
        Random random = new Random(0);
        int refused = 0;
        for (int run = 0; run < Seeds.of(1000); run++) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (ZipArchiveInputStream in = new ZipArchiveInputStream(new ByteArrayInputStream(original));
                    ZipOutputStream out = new ZipOutputStream(packed)) {
                for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    out.write(
                            entry.getName().endsWith(parts.get(run % 5))
                                    ? mutate(in.readAllBytes(), random)
                                    : in.readAllBytes());
                }
            }
            try {
                Texts.read(
                        "book.xlsx",
                        run % 5 == 4 ? mutate(packed.toByteArray(), new Random(run)) : packed.toByteArray(),
                        ReadOptions.defaults().withSides(SideOptions.matrix()));
            } catch (InputException e) {
                assertThat(e.getMessage()).startsWith("book.xlsx:").doesNotContain("\n");
                refused++;
            }
        }
        assertThat(refused).isBetween(Seeds.of(1000) / 10, Seeds.of(1000) * 95 / 100);
    }

    @Test
    void mutatedQuotasRulesAndPlansReadOrAreRefused(@TempDir Path folder) throws IOException {
        Path other = folder.resolve("other.csv");
        SideOptions sides = SideOptions.pairs(List.of("paper", "reviewer"));
        ReadOptions plain = ReadOptions.defaults().withSides(sides);
        List<String> texts =
                List.of("reviewer,min,max\nAda,1,2\nBen,0,inf\n", "P1,Ada,1\nP2,Ben,0\n", "paper,reviewer\nP1,Ada\n");
        List<ReadOptions> options = List.of(plain.withQuotas(other), plain.withSides(sides.withForced(other)), plain);
        Random random = new Random(0);
        int refused = 0;
        for (int run = 0; run < Seeds.of(1500); run++) {
            Files.write(other, mutate(mutate(texts.get(run % 3).getBytes(UTF_8), random), random));
            try {
                ProblemTable table = ProblemTable.read(Path.of("../samples/reviews.csv"), options.get(run % 3));
                refused += run % 3 < 2 || table.verify(other).passed() ? 0 : 1;
            } catch (InputException e) {
                assertThat(e.getMessage()).startsWith(other + ":");
                refused++;
            }
        }
        assertThat(refused).isBetween(Seeds.of(1500) / 15, Seeds.of(1500) * 149 / 150);
    }

    private static void fuzz(String file, byte[] original, IntFunction<ReadOptions> options) throws IOException {
        Random random = new Random(file.hashCode());
        int refused = 0;
        for (int run = 0; run < Seeds.of(1500); run++) {
            byte[] bytes = run % 10 == 0 ? Texts.gzip(original) : original;
            for (int i = random.nextInt(3); i >= 0; i--) {
                bytes = mutate(bytes, random);
            }
            String name = run % 4 == 0 ? "stdin" : file;
            try {
                Texts.read(name, bytes, options.apply(run));
            } catch (InputException e) {
                assertThat(e.getMessage()).startsWith(name + ":").doesNotContain("\n");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("run " + run + ":\n" + new String(bytes, UTF_8), e);
            }
        }
        assertThat(refused).isBetween(Seeds.of(1500) / 15, Seeds.of(1500) * 149 / 150);
    }

    static byte[] mutate(byte[] bytes, Random random) {
        int from = random.nextInt(bytes.length + 1);
        int to = random.nextInt(20) == 0 ? bytes.length : Math.min(bytes.length, from + random.nextInt(6));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, from);
        switch (random.nextInt(4)) {
            case 0 -> out.write(random.nextInt(256));
            case 1 -> out.write(bytes, from / 2, from - from / 2);
            case 2 -> out.writeBytes(TOKENS.get(random.nextInt(TOKENS.size())).getBytes(UTF_8));
            default -> out.write('0' + random.nextInt(10));
        }
        out.write(bytes, to, bytes.length - to);
        return out.toByteArray();
    }
}
