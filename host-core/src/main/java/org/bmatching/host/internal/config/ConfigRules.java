package org.bmatching.host.internal.config;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;

/** Questions about a part of a solver's configuration, by the names that both solvers give their classes and fields. */
public final class ConfigRules {
    private ConfigRules() {}

    /** A configuration and all that it holds. */
    private static Stream<Object> parts(@Nullable Object config) {
        if (config == null
                || !(config instanceof List || config.getClass().getName().endsWith("Config"))) {
            return Stream.empty();
        }
        return Stream.concat(Stream.of(config), Structure.contentOf(config).flatMap(ConfigRules::parts));
    }

    private static Stream<Object> values(@Nullable Object config, String... fields) {
        return parts(config)
                .flatMap(part -> Arrays.stream(fields).map(field -> Structure.read(part, field)))
                .filter(Objects::nonNull);
    }

    static boolean hasPlugin(Object phase) {
        return values(phase, "moveIteratorFactoryClass")
                .anyMatch(type -> ((Class<?>) type).getName().matches("org\\.bmatching\\.\\w+\\.\\w+Moves"));
    }

    /** Whether it leaves out some entities, values or moves. */
    public static boolean hasFilter(Object config) {
        return values(
                        config,
                        "filterClass",
                        "selectedCountLimit",
                        "nearbySelectionConfig",
                        "probabilityWeightFactoryClass")
                .findAny()
                .isPresent();
    }

    /** Whether a phase has a filter, or moves of its own and no change move among them. */
    static boolean mayHoldRules(Object phase) {
        return values(phase, "filterClass").findAny().isPresent() || lacks(phase, "ChangeMoveSelectorConfig");
    }

    private static boolean lacks(Object phase, String selector) {
        Object moves = Structure.read(phase, "moveSelectorConfig");
        return moves != null
                && parts(moves)
                        .noneMatch(part -> part.getClass().getSimpleName().equals(selector));
    }

    /** Whether a search has selectors, and they allow the plugin nothing. */
    static boolean isClosed(Object search) {
        return lacks(search, "ChangeMoveSelectorConfig")
                && lacks(search, "SwapMoveSelectorConfig")
                && parts(Structure.read(search, "moveSelectorConfig"))
                        .anyMatch(part -> !(part instanceof List)
                                && !part.getClass().getSimpleName().startsWith("Union"));
    }

    /** Whether a termination counts steps, moves or scores. */
    private static boolean counts(@Nullable Object config) {
        return values(
                        config,
                        "stepCountLimit",
                        "unimprovedStepCountLimit",
                        "scoreCalculationCountLimit",
                        "moveCountLimit")
                .findAny()
                .isPresent();
    }

    /** Whether some terminations count and none looks at the clock, so that a seed should repeat. */
    public static boolean onlyCount(List<?> terminations) {
        return counts(terminations)
                && parts(terminations)
                        .flatMap(part -> Structure.fieldsOf(part.getClass()).stream()
                                .filter(field -> field.getName().matches(".*[sS]pentLimit|diminishedReturns.*"))
                                .map(field -> Structure.read(field, part)))
                        .allMatch(Objects::isNull);
    }
}
