package org.bmatching.internal.io.text;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** Parses numbers within the limits. */
public final class Decimals {
    private static final Pattern UNLIMITED = Pattern.compile("(?i)inf|infinity|unlimited|\u221e");

    private Decimals() {}

    /** The number, or null if the text is none or is absurdly long, large or small. */
    public static @Nullable BigDecimal parse(String text) {
        if (text.length() > Limits.NUMBER_LENGTH) {
            return null;
        }
        try {
            BigDecimal number = new BigDecimal(text);
            return isSane(number) ? number : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }

    public static boolean isSane(BigDecimal number) {
        return Math.abs((long) number.scale()) <= Limits.EXPONENT && number.precision() <= Limits.NUMBER_LENGTH;
    }

    /** The end of a sentence about text that is not a number, with a guess at why. */
    public static String whyNot(String text) {
        boolean letterO = text.matches("[-+\\d.,oO]*\\d[\\d.,oO]*") && text.matches(".*[oO].*");
        return "is not a number." + (letterO ? " Maybe the letter O is a zero." : "");
    }

    public static boolean isUnlimited(String text) {
        return UNLIMITED.matcher(text).matches();
    }

    /** The capacity of a vertex without demands. One beyond any possible degree means the same as the largest int. */
    public static int capacity(BigDecimal number, Object vertex, Source source, long line) throws InputException {
        if (number.signum() < 0 || number.stripTrailingZeros().scale() > 0) {
            throw source.error(
                    line,
                    "capacity " + number + " of vertex " + Source.quote(vertex)
                            + " is not a whole number of zero or more.");
        }
        return number.min(BigDecimal.valueOf(Integer.MAX_VALUE)).intValue();
    }
}
