package org.bmatching.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dependencies between the modules run one way. */
class ModuleRulesTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        plugin-api        => import (static )?(?!static |java\\.|org\\.jspecify\\.|org\\.bmatching\\.api\\.)
        bmatching-plugin  => org\\.optaplanner|picocli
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
}
