package org.bmatching.engine;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import org.bmatching.api.Hypergraph;

/** The bound that follows from vertex prices. It shares no arithmetic with the solver, so it serves as a check on it. */
public final class PriceBound {
    private PriceBound() {}

    /**
     * No matching is heavier than this, or lighter when minimising, whatever the prices are. Exact, in one pass.
     *
     * @param prices a price for each vertex, by index; below zero only where the vertex has a minimum
     */
    public static BigInteger of(Hypergraph<?, ?> hypergraph, List<BigDecimal> prices) {
        int sign = hypergraph.isMinimizing() ? -1 : 1;
        return sum(hypergraph, prices, sign)
                .setScale(0, RoundingMode.FLOOR)
                .toBigInteger()
                .multiply(BigInteger.valueOf(sign));
    }

    /** Whether the prices prove that no matching meets all minimums: their sum with all weights zero is negative. */
    public static boolean refutes(Hypergraph<?, ?> hypergraph, List<BigDecimal> prices) {
        return sum(hypergraph, prices, 0).signum() < 0;
    }

    private static BigDecimal sum(Hypergraph<?, ?> hypergraph, List<BigDecimal> prices, int sign) {
        if (prices.size() != hypergraph.vertexCount()) {
            throw new IllegalArgumentException(
                    "there are " + prices.size() + " prices for " + hypergraph.vertexCount() + " vertices");
        }
        BigDecimal[] price = prices.toArray(BigDecimal[]::new);
        BigDecimal bound = BigDecimal.ZERO;
        for (int v = 0; v < price.length; v++) {
            if (price[v].signum() < 0 && hypergraph.minimum(v) == 0) {
                throw new IllegalArgumentException("price " + price[v] + " of vertex "
                        + hypergraph.vertexIds().get(v) + " is negative");
            }
            bound = bound.add(price[v].multiply(
                    BigDecimal.valueOf(price[v].signum() > 0 ? hypergraph.longCapacity(v) : hypergraph.minimum(v))));
        }
        for (int e = 0; e < hypergraph.edgeCount(); e++) {
            BigDecimal reduced = BigDecimal.valueOf(sign * hypergraph.weight(e));
            for (int i = 0; i < hypergraph.size(e); i++) {
                reduced = reduced.subtract(
                        price[hypergraph.pin(e, i)].multiply(BigDecimal.valueOf(hypergraph.demand(e, i))));
            }
            bound = bound.add(reduced.max(BigDecimal.ZERO));
        }
        return bound;
    }
}
