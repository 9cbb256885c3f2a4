package org.bmatching.internal.io.text;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** The weights of a file, which become whole numbers once all are known: exactly if they fit, else rounded. */
public final class Weights {
    /** Rounded weights sum to at most this many digits, which leaves the solver room for fractional prices. */
    private static final int ROUNDED_DIGITS = 15;

    /** The same where a huge weight would otherwise take the digits of the others. */
    private static final int MOST_DIGITS = 17;

    /** A weight is huge if it is this many powers of ten above the next one, which must then keep the second number of digits. */
    private static final int GAP_DIGITS = 3;

    private static final int KEPT_DIGITS = 9;

    /** A tiny weight with this many digits is the noise of floating point, and not a way to break ties. */
    private static final int NOISE_DIGITS = 6;

    private final LongArrayList whole = new LongArrayList();
    /** The weights that are not written as a long, by edge; shorter than the other list if the last ones are. */
    private final List<@Nullable BigDecimal> other = new ArrayList<>();

    private boolean fractional;
    private int decimals;

    public void add(long weight) {
        whole.add(weight);
    }

    public void add(BigDecimal weight) {
        if (weight.scale() == 0 && weight.precision() < 19) {
            whole.add(weight.longValueExact());
            return;
        }
        fractional |= weight.scale() != 0;
        while (other.size() < whole.size()) {
            other.add(null);
        }
        other.add(weight);
        whole.add(0);
    }

    public int decimals() {
        return decimals;
    }

    /**
     * The whole weights. Those written as integers are never rounded, so their total may be refused.
     *
     * @param lineOf the line of an edge, for that refusal
     */
    public long[] scale(Source source, IntFunction<Object> idOf, IntToLongFunction lineOf) throws InputException {
        long[] scaled = whole.toLongArray();
        if (fractional) {
            BigDecimal[] exact =
                    IntStream.range(0, scaled.length).mapToObj(this::get).toArray(BigDecimal[]::new);
            chooseDecimals(exact, source, idOf, lineOf);
            Arrays.setAll(scaled, e -> exact[e].scaleByPowerOfTen(decimals).longValueExact());
            return scaled;
        }
        long left = Long.MAX_VALUE;
        for (int e = 0; e < scaled.length; e++) {
            boolean fits = e >= other.size() || get(e).abs().compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) <= 0;
            scaled[e] = e < other.size() ? get(e).longValue() : scaled[e];
            left -= Math.abs(scaled[e]);
            if (!fits || left < 0) {
                throw source.error(
                        lineOf.applyAsLong(e),
                        "weight " + get(e) + " of edge " + Source.quote(idOf.apply(e)) + " takes the total weight past "
                                + Long.MAX_VALUE + ". Maybe use a coarser unit of weight. " + forbid(get(e)));
            }
        }
        return scaled;
    }

    private BigDecimal get(int edge) {
        BigDecimal weight = edge < other.size() ? other.get(edge) : null;
        return weight != null ? weight : BigDecimal.valueOf(whole.getLong(edge));
    }

    private void chooseDecimals(BigDecimal[] weights, Source source, IntFunction<Object> idOf, IntToLongFunction lineOf)
            throws InputException {
        BigDecimal total = Arrays.stream(weights).map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::add);
        decimals = neededDecimals(weights, 0);
        if (total.scaleByPowerOfTen(decimals).compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) <= 0) {
            return;
        }
        int places = ROUNDED_DIGITS - (total.precision() - total.scale());
        int huge = swamping(weights, places);
        if (huge >= 0) {
            places += MOST_DIGITS - ROUNDED_DIGITS;
            huge = swamping(weights, places);
        }
        if (huge >= 0) {
            throw source.error(
                    lineOf.applyAsLong(huge),
                    "weight " + text(weights[huge]) + " of edge " + Source.quote(idOf.apply(huge))
                            + " is so far above others that they would be rounded away. " + forbid(weights[huge]));
        }
        int changed = 0;
        int vanished = 0;
        for (int e = 0; e < weights.length; e++) {
            BigDecimal rounded = weights[e].setScale(places, RoundingMode.HALF_EVEN);
            changed += rounded.compareTo(weights[e]) != 0 ? 1 : 0;
            vanished += rounded.signum() == 0 && weights[e].signum() > 0 ? 1 : 0;
            weights[e] = rounded;
        }
        decimals = neededDecimals(weights, Math.min(0, places));
        if (changed > 0) {
            source.note(changed
                    + " weights have too many digits to be summed exactly, and were rounded to multiples of "
                    + BigDecimal.ONE.scaleByPowerOfTen(-places) + (vanished > 0 ? "; " + vanished + " became zero" : "")
                    + ". The result is about the rounded weights.");
        }
    }

    /** An edge whose weight is so huge that rounding to these places would blur those below it, or -1. */
    private static int swamping(BigDecimal[] weights, int places) {
        TreeMap<Integer, Integer> edgeOfSize = new TreeMap<>();
        int smallestChanged = Integer.MAX_VALUE;
        for (int e = 0; e < weights.length; e++) {
            BigDecimal weight = weights[e].stripTrailingZeros();
            if (weight.signum() != 0) {
                int size = weight.precision() - weight.scale();
                edgeOfSize.putIfAbsent(size, e);
                smallestChanged = weight.scale() > places ? Math.min(smallestChanged, size) : smallestChanged;
            }
        }
        int noise = Math.min(0, edgeOfSize.lastKey()) - KEPT_DIGITS;
        for (Map.Entry<Integer, Integer> below : edgeOfSize.descendingMap().entrySet()) {
            int size = below.getKey();
            Integer above = edgeOfSize.higherKey(size);
            if (above != null
                    && above - size > GAP_DIGITS
                    && size >= smallestChanged
                    && size + places < KEPT_DIGITS
                    && (size > noise || weights[below.getValue()].precision() < NOISE_DIGITS)) {
                return edgeOfSize.lastEntry().getValue();
            }
        }
        return -1;
    }

    private static String text(BigDecimal weight) {
        return weight.toString().replace("E+", "e").replace('E', 'e');
    }

    private static String forbid(BigDecimal weight) {
        return "If it stands for forbidden, leave the edge out or, for pairs and grids, pass --values=" + text(weight)
                + "=forbidden.";
    }

    private static int neededDecimals(BigDecimal[] weights, int atLeast) {
        return Arrays.stream(weights)
                .filter(weight -> weight.signum() != 0)
                .mapToInt(weight -> weight.stripTrailingZeros().scale())
                .reduce(atLeast, Math::max);
    }
}
