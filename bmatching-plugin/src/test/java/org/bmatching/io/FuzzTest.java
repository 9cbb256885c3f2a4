package org.bmatching.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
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
                    .filter(file -> !file.toString().contains("capacities")
                            && !file.toString().endsWith(".xml"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aMutatedSampleReadsOrIsRefused(Path sample) throws IOException {
        byte[] original = Files.readAllBytes(sample);
        Random random = new Random(sample.getFileName().toString().hashCode());
        int refused = 0;
        for (int run = 0; run < 1500; run++) {
            byte[] bytes = run % 10 == 0 ? Texts.gzip(original) : original;
            for (int i = random.nextInt(3); i >= 0; i--) {
                bytes = mutate(bytes, random);
            }
            String name = run % 4 == 0 ? "stdin" : sample.getFileName().toString();
            try {
                Texts.read(name, bytes, ReadOptions.defaults().withAsGraph(name.endsWith(".mtx") && run % 2 == 0));
            } catch (InputException e) {
                assertThat(e.getMessage()).startsWith(name + ":").doesNotContain("\n");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("run " + run + ":\n" + new String(bytes, UTF_8), e);
            }
        }
        assertThat(refused).isBetween(100, 1490);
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
