package org.bmatching.host.internal.spi;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** A score of any type, as its levels from the hardest down. A plan that leaves more variables open is always worse. */
public final class Points implements Comparable<Points> {
    public final int unassigned;
    private final Number[] levels;
    private final Object score;

    /** {@code score} is the host's own object, for messages. */
    public Points(int unassigned, Number[] levels, Object score) {
        this.unassigned = unassigned;
        this.levels = levels;
        this.score = score;
    }

    public int size() {
        return levels.length;
    }

    public double level(int level) {
        return levels[level].doubleValue();
    }

    public double[] toDoubles() {
        return IntStream.range(0, levels.length).mapToDouble(this::level).toArray();
    }

    public BigDecimal exactLevel(int level) {
        return levels[level] instanceof BigDecimal exact ? exact : BigDecimal.valueOf(levels[level].longValue());
    }

    public boolean hasIntLevels() {
        return levels[0] instanceof Integer;
    }

    /** The same levels with more variables open. */
    public Points withOpen(int more) {
        return more == 0 ? this : new Points(unassigned + more, levels, score);
    }

    /** Exact amounts as numbers of this score's type. */
    public Number[] toNumbers(List<BigDecimal> amounts) {
        Number[] numbers = new Number[amounts.size()];
        if (numbers.length != levels.length) {
            throw new ArithmeticException("another number of levels");
        }
        for (int level = 0; level < numbers.length; level++) {
            if (levels[0] instanceof Integer) {
                numbers[level] = amounts.get(level).intValueExact();
            } else {
                numbers[level] =
                        levels[0] instanceof Long ? (Number) amounts.get(level).longValueExact() : amounts.get(level);
            }
        }
        return numbers;
    }

    public String typeName() {
        return score.getClass().getSimpleName();
    }

    /** The hardest level at which two scores differ, or {@link #size} if there is none. */
    public int firstDifference(Points other) {
        int level = 0;
        while (level < levels.length && compareAt(level, other) == 0) {
            level++;
        }
        return level;
    }

    public boolean isZero() {
        for (Number level : levels) {
            if (level.doubleValue() != 0) {
                return false;
            }
        }
        return unassigned == 0;
    }

    public boolean isFeasible(int hardLevels) {
        return IntStream.range(0, hardLevels).allMatch(level -> level(level) >= 0);
    }

    @Override
    public int compareTo(Points other) {
        if (unassigned != other.unassigned) {
            return Integer.compare(other.unassigned, unassigned);
        }
        int level = firstDifference(other);
        return level == levels.length ? 0 : compareAt(level, other);
    }

    public boolean beats(Points other) {
        return compareTo(other) > 0;
    }

    public int compareAt(int level, Points other) {
        return levels[level] instanceof BigDecimal exact
                ? exact.compareTo(other.exactLevel(level))
                : Long.compare(levels[level].longValue(), other.levels[level].longValue());
    }

    @Override
    public String toString() {
        // Timefold's scores do not say that variables are open.
        String text = score.toString();
        return unassigned == 0 || text.contains("init") ? text : -unassigned + "init/" + text;
    }
}
