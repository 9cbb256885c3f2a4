package org.bmatching.internal.io.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * The unit in which the amounts of one vertex are whole. It is the common denominator of its demands where those are short
 * decimals or stand for simple fractions. Otherwise the rounded demands keep 11 digits. Either way, they give the limits a tolerance.
 */
final class Unit {
    private static final int KEPT_DIGITS = 11;

    /** The tolerance is ten to the power of minus this, as a share of the load that rounded demands may make up. */
    private static final int TOLERANCE_DIGITS = 9;

    /** The most units that all demands of a vertex may sum to with a common denominator. */
    private static final BigDecimal MAX_EXACT_LOAD = new BigDecimal("1e14");

    /** The sum of all demands, and of those that are not exact as they stand. */
    private BigDecimal fullLoad = BigDecimal.ZERO;

    private BigDecimal roundedLoad = BigDecimal.ZERO;

    /** The most decimal places of the exact demands. */
    private int decimals;

    /** That of the other demands; null once there is none that a long can hold. */
    private @Nullable BigInteger denominator = BigInteger.ONE;

    private BigDecimal perOne = BigDecimal.ONE;
    private boolean tolerant;

    void add(BigDecimal demand) {
        fullLoad = fullLoad.add(demand);
        Fraction fraction = Fraction.behind(demand);
        if (fraction != null || Fraction.isRounded(demand)) {
            roundedLoad = roundedLoad.add(demand);
            denominator = fraction == null || denominator == null || denominator.bitLength() > Long.SIZE
                    ? null
                    : multiple(denominator, BigInteger.valueOf(fraction.denominator()));
        } else if (demand.scale() > decimals) {
            decimals = Math.max(decimals, demand.stripTrailingZeros().scale());
        }
    }

    private static BigInteger multiple(BigInteger one, BigInteger other) {
        return one.divide(one.gcd(other)).multiply(other);
    }

    /** Call once all demands are known, with the smallest limit above zero. */
    void settle(BigDecimal limit) {
        perOne = denominator == null ? perOne : new BigDecimal(multiple(denominator, BigInteger.TEN.pow(decimals)));
        tolerant = denominator == null
                || (denominator.bitLength() > 1 && perOne.multiply(fullLoad).compareTo(MAX_EXACT_LOAD) > 0);
        if (tolerant) {
            BigDecimal size = roundedLoad.min(limit);
            perOne = BigDecimal.TEN.pow(Math.max(decimals, KEPT_DIGITS - size.precision() + size.scale()));
        }
    }

    boolean isOne() {
        return perOne.compareTo(BigDecimal.ONE) == 0;
    }

    boolean isTolerant() {
        return tolerant;
    }

    /** Such as 1/6. */
    String name() {
        return "1/" + perOne.toPlainString();
    }

    BigDecimal demand(BigDecimal amount) {
        if (amount.scale() == 0 && isOne()) {
            return amount;
        }
        Fraction fraction = tolerant ? null : Fraction.behind(amount);
        return fraction != null
                ? fraction.times(perOne)
                : amount.multiply(perOne).setScale(0, RoundingMode.HALF_EVEN).max(BigDecimal.valueOf(amount.signum()));
    }

    /** A capacity for {@code FLOOR}, and a minimum for {@code CEILING}. With a small denominator the tolerance is less than a unit. */
    BigDecimal limit(BigDecimal printed, RoundingMode rounding) {
        BigDecimal amount = Fraction.precise(printed);
        BigDecimal slack = roundedLoad
                .min(amount.abs())
                .scaleByPowerOfTen(-TOLERANCE_DIGITS)
                .add(Fraction.isRounded(amount) ? amount.abs().scaleByPowerOfTen(-KEPT_DIGITS) : BigDecimal.ZERO);
        return (rounding == RoundingMode.FLOOR ? amount.add(slack) : amount.subtract(slack))
                .multiply(perOne)
                .setScale(0, rounding);
    }
}
