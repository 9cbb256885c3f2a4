package org.bmatching.internal.io.csv;

import java.math.BigDecimal;
import java.text.ParsePosition;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Currency;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A cell as a number and what stands beside it: a percent sign, a currency, or nothing. */
record Quantity(String number, String unit) {
    private static final String UNIT = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.joining("|", "(%|[A-Z]{0,2}\\p{Sc}|", ")"));
    private static final Pattern BEFORE = Pattern.compile("([-+\u2212]?)" + UNIT + "\\h*([-+\u2212]?[\\d.,].*)");
    private static final Pattern AFTER = Pattern.compile("(.*\\d)\\h*" + UNIT);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("H:mm[:ss]", Locale.ROOT);

    /** A stopwatch time, such as 1:05.32, is a plain number of seconds, since it stands beside 58.20. */
    private static final Pattern STOPWATCH = Pattern.compile("(\\d{1,3}):([0-5]\\d)([.,]\\d{1,2})");

    static Quantity of(String cell) {
        Matcher lap = STOPWATCH.matcher(cell);
        if (lap.matches()) {
            return new Quantity(
                    (60 * Integer.parseInt(lap.group(1)) + Integer.parseInt(lap.group(2))) + lap.group(3), "");
        }
        Matcher before = BEFORE.matcher(cell);
        Matcher after = AFTER.matcher(cell);
        return before.matches()
                ? new Quantity(before.group(1) + before.group(3), before.group(2))
                : after.matches() ? new Quantity(after.group(1), after.group(2)) : new Quantity(cell, "");
    }

    /** The seconds of a time such as 1:50 or 26:00:30, or null if the cell is none. */
    static @Nullable BigDecimal seconds(String cell) {
        ParsePosition end = new ParsePosition(0);
        TemporalAccessor time = cell.indexOf(':') < 0 || cell.length() > 15 ? null : TIME.parseUnresolved(cell, end);
        return time == null || end.getIndex() < cell.length()
                ? null
                : BigDecimal.valueOf(3600 * time.getLong(ChronoField.HOUR_OF_DAY)
                        + 60 * time.getLong(ChronoField.MINUTE_OF_HOUR)
                        + (time.isSupported(ChronoField.SECOND_OF_MINUTE)
                                ? time.getLong(ChronoField.SECOND_OF_MINUTE)
                                : 0));
    }
}
