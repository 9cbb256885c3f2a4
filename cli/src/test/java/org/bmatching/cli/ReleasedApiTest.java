package org.bmatching.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import org.junit.jupiter.api.Test;

/** The gate: whatever a release promised is still there. */
class ReleasedApiTest {
    @Test
    void everyReleasedSignatureFlagAndPropertyIsStillThere() throws IOException, ClassNotFoundException {
        SortedSet<String> current = Surface.current();
        Files.write(Path.of("target", "current-api.txt"), current);
        List<String> released = Files.readAllLines(Path.of("..", "config", "released-api.txt"));
        assertThat(released).isNotEmpty();
        assertThat(released.stream().filter(line -> !current.contains(line)))
                .as("broken promises")
                .isEmpty();
    }

    /** A released type. */
    public interface Before {
        long weight(int edge);
    }

    /** A change that breaks nobody. */
    public interface WithDefault {
        long weight(int edge);

        default long demand() {
            return 1;
        }
    }

    /** Breaks those who implement it. */
    public interface WithAbstract {
        long weight(int edge);

        long demand();
    }

    /** Breaks compiled callers only. */
    public interface Widened {
        long weight(long edge);
    }

    /** Breaks callers' sources only. */
    public interface Throwing {
        long weight(int edge) throws IOException;
    }

    @Test
    void theGateTellsABreakFromAnAddition() {
        assertThat(facts(WithDefault.class)).containsAll(facts(Before.class));
        for (Class<?> broken : List.of(WithAbstract.class, Widened.class, Throwing.class)) {
            assertThat(facts(broken).containsAll(facts(Before.class)))
                    .as(broken.getSimpleName())
                    .isFalse();
        }
    }

    private static List<String> facts(Class<?> type) {
        return Surface.of(type).stream()
                .map(line -> line.substring(type.getName().length()))
                .toList();
    }
}
