package org.bmatching.internal.bound;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.function.IntFunction;
import org.bmatching.api.Hypergraph;

/** The sum behind every bound that is checked. It is in decimals, and shares no arithmetic with the solver. */
public final class PriceSum {
    private PriceSum() {}

    /**
     * No matching is better than this.
     *
     * @param limits the price of each limit times its size, summed
     * @param charge what an edge pays to all limits
     */
    public static BigInteger bound(Hypergraph<?, ?> hypergraph, BigDecimal limits, IntFunction<BigDecimal> charge) {
        int sign = hypergraph.isMinimizing() ? -1 : 1;
        return of(hypergraph, sign, limits, charge)
                .setScale(0, RoundingMode.FLOOR)
                .toBigInteger()
                .multiply(BigInteger.valueOf(sign));
    }

    /** The limits, and what each edge has left of its weight times the sign, if anything. */
    public static BigDecimal of(
            Hypergraph<?, ?> hypergraph, int sign, BigDecimal limits, IntFunction<BigDecimal> charge) {
        BigDecimal sum = limits;
        for (int e = 0; e < hypergraph.edgeCount(); e++) {
            sum = sum.add(BigDecimal.valueOf(sign * hypergraph.weight(e))
                    .subtract(charge.apply(e))
                    .max(BigDecimal.ZERO));
        }
        return sum;
    }
}
