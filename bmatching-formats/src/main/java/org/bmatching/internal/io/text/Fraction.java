package org.bmatching.internal.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The fraction that a decimal with many digits stands for. */
public record Fraction(long numerator, long denominator) {
    /** A decimal with this many digits, of which three or more follow the point, was rounded when it was printed. */
    private static final int ROUNDED_DIGITS = 12;

    private static final int ROUNDED_PLACES = 3;

    /** Programs drop final zeros, so one with fewer digits may have had 12. */
    private static final int FEWEST_DIGITS = 10;

    /** The chance that is allowed for some fraction to fit by accident, with a rounded number and with a shorter one. */
    private static final double CHANCE = 1e-3;

    private static final double SHORT_CHANCE = 1e-5;
    private static final double LARGEST_TERM = 1e15;

    static boolean isRounded(BigDecimal number) {
        return hasDigits(number, ROUNDED_DIGITS);
    }

    private static boolean hasDigits(BigDecimal number, int digits) {
        if (number.scale() < ROUNDED_PLACES || number.precision() < digits) {
            return false;
        }
        BigDecimal plain = number.stripTrailingZeros();
        return plain.scale() >= ROUNDED_PLACES && plain.precision() >= digits;
    }

    /** Null if the number is short, and so exact, or if no simple fraction has its first 12 digits. */
    static @Nullable Fraction behind(BigDecimal number) {
        if (!hasDigits(number, FEWEST_DIGITS)) {
            return null;
        }
        double twelfth = Math.pow(10, (double) number.precision() - number.scale() - ROUNDED_DIGITS);
        double last = Math.min(twelfth, number.ulp().doubleValue());
        return isRounded(number)
                ? near(number, twelfth, last, CHANCE)
                : near(number, twelfth / 2, twelfth, SHORT_CHANCE);
    }

    /** A number that a narrow field has cut to fewer than 12 digits, with those that it lost if it is a simple fraction. */
    public static BigDecimal uncut(BigDecimal number) {
        double last = number.ulp().doubleValue();
        Fraction fraction = hasDigits(number, FEWEST_DIGITS - 2) ? near(number, last / 2, last, SHORT_CHANCE) : null;
        return fraction == null ? number : fraction.decimal();
    }

    /** The same number, but with so many digits of its fraction that sums and products keep theirs. */
    public static BigDecimal precise(BigDecimal number) {
        Fraction fraction = behind(number);
        return fraction == null ? number : fraction.decimal();
    }

    /** A sum of rounded numbers, which is zero where their fractions cancel. */
    public static BigDecimal sum(BigDecimal one, BigDecimal other) {
        BigDecimal sum = precise(one).add(precise(other));
        return sum.abs().compareTo(one.abs().scaleByPowerOfTen(-2 * ROUNDED_DIGITS)) < 0 ? BigDecimal.ZERO : sum;
    }

    /** Tries the convergents of the continued fraction. About q * q of them with a denominator up to q lie in a unit. */
    private static @Nullable Fraction near(BigDecimal number, double allowed, double last, double chance) {
        double value = Math.abs(number.doubleValue());
        double blur = Math.max(last, Math.ulp(value));
        double[] before = {0, 1};
        double[] now = {1, 0};
        for (double rest = value; ; rest = 1 / (rest - Math.floor(rest))) {
            double[] next = {Math.floor(rest) * now[0] + before[0], Math.floor(rest) * now[1] + before[1]};
            before = now;
            now = next;
            if (!(now[1] * now[1] * blur <= chance && Math.max(now[0], now[1]) < LARGEST_TERM)) {
                return null;
            }
            double error = Math.abs(value - now[0] / now[1]);
            if (error <= allowed + Math.ulp(value) && now[1] * now[1] * error <= chance) {
                return new Fraction(number.signum() * (long) now[0], (long) now[1]);
            }
        }
    }

    private BigDecimal decimal() {
        return BigDecimal.valueOf(numerator).divide(BigDecimal.valueOf(denominator), MathContext.DECIMAL128);
    }

    /** The fraction times a multiple of its denominator. */
    BigDecimal times(BigDecimal factor) {
        return factor.multiply(BigDecimal.valueOf(numerator))
                .divide(BigDecimal.valueOf(denominator), 0, RoundingMode.UNNECESSARY);
    }
}
