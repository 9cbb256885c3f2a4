package org.bmatching.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The dependencies between the modules run one way. */
class ModuleRulesTest {
    /** The package of a source file, and then each that it imports from. */
    private static final Pattern NAMES =
            Pattern.compile("(?m)^(?:package|import) (?:static )?(org\\.bmatching(?:\\.[a-z]+)+)[.;]");

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        plugin-api        => import (static )?(?!static |java\\.|org\\.jspecify\\.|org\\.bmatching\\.api\\.)
        bmatching-plugin  => org\\.optaplanner|picocli|jackson|apache\\.commons|bmatching\\.io\\.
        bmatching-formats => org\\.optaplanner|picocli
        host-core         => import (org\\.optaplanner|ai\\.timefold|com\\.google\\.ortools|picocli)
        optaplanner-moves => org\\.bmatching\\.internal|ai\\.timefold|com\\.google\\.ortools|picocli
        timefold-moves    => org\\.bmatching\\.internal|org\\.optaplanner|com\\.google\\.ortools|picocli
        spring-sample     => \\.internal\\.
        examples          => \\.internal\\.
        """)
    void aModuleDoesNotUseWhatIsAboveIt(String module, String forbidden) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main"))) {
            List<Path> sources = files.filter(Files::isRegularFile).toList();
            assertThat(sources).isNotEmpty();
            for (Path source : sources) {
                assertThat(Files.readString(source)).as(source.toString()).doesNotContainPattern(forbidden);
            }
        }
    }

    /** The formats' public package is left out, since its exceptions and results are what every reader makes. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "plugin-api",
                "bmatching-plugin",
                "bmatching-formats",
                "host-core",
                "optaplanner-moves",
                "timefold-moves",
                "cli"
            })
    void noPackagesFormACycle(String module) throws IOException {
        Map<String, Set<String>> uses = new TreeMap<>();
        try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java"))) {
            for (Path source : files.filter(Files::isRegularFile).toList()) {
                List<String> named = NAMES.matcher(Files.readString(source))
                        .results()
                        .map(match -> match.group(1))
                        .toList();
                uses.computeIfAbsent(named.get(0), any -> new TreeSet<>())
                        .addAll(named.stream()
                                .filter(name -> !name.equals(named.get(0)))
                                .toList());
            }
        }
        assertThat(uses).isNotEmpty();
        uses.remove("org.bmatching.io");
        for (boolean isShrinking = true; isShrinking; ) {
            isShrinking = uses.values().removeIf(used -> Collections.disjoint(used, uses.keySet()));
        }
        assertThat(uses).as("the packages in or above a cycle").isEmpty();
    }
}
