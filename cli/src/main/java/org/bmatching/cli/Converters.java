package org.bmatching.cli;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parses the values of flags. */
final class Converters {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d*)?|\\.\\d+) ?(ms|s|m|min|h)?");

    private Converters() {}

    static Duration duration(String text) {
        Matcher matcher = DURATION.matcher(text.toLowerCase(Locale.ROOT));
        if (!matcher.matches()) {
            throw new TypeConversionException("'" + text + "' is not a time such as 500ms, 10s, 2m or 1h");
        }
        long unit =
                switch (Objects.requireNonNullElse(matcher.group(2), "s")) {
                    case "ms" -> 1;
                    case "s" -> 1000;
                    case "h" -> 3_600_000;
                    default -> 60_000;
                };
        return Duration.ofMillis(Math.round(Double.parseDouble(matcher.group(1)) * (double) unit));
    }

    /** Constants are written in lower case with hyphens. */
    static String flagValue(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static <T extends Enum<T>> ITypeConverter<T> ofEnum(Class<T> type) {
        return text -> EnumSet.allOf(type).stream()
                .filter(constant -> flagValue(constant).equalsIgnoreCase(text.replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("'" + text + "' is none of "
                        + EnumSet.allOf(type).stream()
                                .map(Converters::flagValue)
                                .collect(Collectors.joining(", "))));
    }

    /** A percentage or a plain share. */
    static final class Share implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            if (!text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d+)? ?%?")) {
                throw new TypeConversionException("'" + text + "' is not a share such as 0.1% or 0.001");
            }
            return Double.parseDouble(text.replace("%", "")) / (text.endsWith("%") ? 100 : 1);
        }
    }
}
