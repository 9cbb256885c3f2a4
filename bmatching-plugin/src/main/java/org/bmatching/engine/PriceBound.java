package org.bmatching.engine;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.bound.PriceSum;

/** The bound that follows from vertex prices. It shares no arithmetic with the solver, so it serves as a check on it. */
public final class PriceBound {
    private PriceBound() {}

    /**
     * No matching is heavier than this, or lighter when minimising, whatever the prices are. Exact, in one pass.
     *
     * @param prices a price for each vertex, by index; below zero only where the vertex has a minimum
     */
    public static BigInteger of(Hypergraph<?, ?> hypergraph, List<BigDecimal> prices) {
        BigDecimal[] price = prices.toArray(BigDecimal[]::new);
        return PriceSum.bound(hypergraph, limits(hypergraph, price), charges(hypergraph, price));
    }

    /** Whether the prices prove that no matching meets all minimums: their sum with all weights zero is negative. */
    public static boolean refutes(Hypergraph<?, ?> hypergraph, List<BigDecimal> prices) {
        BigDecimal[] price = prices.toArray(BigDecimal[]::new);
        return PriceSum.of(hypergraph, 0, limits(hypergraph, price), charges(hypergraph, price))
                        .signum()
                < 0;
    }

    private static BigDecimal limits(Hypergraph<?, ?> hypergraph, BigDecimal[] price) {
        if (price.length != hypergraph.vertexCount()) {
            throw new IllegalArgumentException(
                    "there are " + price.length + " prices for " + hypergraph.vertexCount() + " vertices");
        }
        BigDecimal bound = BigDecimal.ZERO;
        for (int v = 0; v < price.length; v++) {
            if (price[v].signum() < 0 && hypergraph.minimum(v) == 0) {
                throw new IllegalArgumentException("price " + price[v] + " of vertex "
                        + hypergraph.vertexIds().get(v) + " is negative");
            }
            bound = bound.add(price[v].multiply(
                    BigDecimal.valueOf(price[v].signum() > 0 ? hypergraph.longCapacity(v) : hypergraph.minimum(v))));
        }
        return bound;
    }

    private static IntFunction<BigDecimal> charges(Hypergraph<?, ?> hypergraph, BigDecimal[] price) {
        return e -> {
            BigDecimal charge = BigDecimal.ZERO;
            for (int i = 0; i < hypergraph.size(e); i++) {
                charge = charge.add(price[hypergraph.pin(e, i)].multiply(BigDecimal.valueOf(hypergraph.demand(e, i))));
            }
            return charge;
        };
    }
}
