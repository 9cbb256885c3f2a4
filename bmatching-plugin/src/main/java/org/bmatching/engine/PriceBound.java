package org.bmatching.engine;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.bmatching.api.Hypergraph;

/** The bound that follows from vertex prices. It shares no arithmetic with the solver, so it serves as a check on it. */
public final class PriceBound {
    private PriceBound() {}

    /**
     * No matching is heavier than this, whatever the prices are. Exact, in one pass.
     *
     * @param prices a price of zero or more for each vertex, by index
     */
    public static BigInteger of(Hypergraph<?, ?> hypergraph, List<BigDecimal> prices) {
        if (prices.size() != hypergraph.vertexCount()) {
            throw new IllegalArgumentException(
                    "there are " + prices.size() + " prices for " + hypergraph.vertexCount() + " vertices");
        }
        BigDecimal[] price = prices.toArray(BigDecimal[]::new);
        BigDecimal bound = BigDecimal.ZERO;
        for (int v = 0; v < price.length; v++) {
            if (price[v].signum() < 0) {
                throw new IllegalArgumentException("price " + price[v] + " of vertex "
                        + hypergraph.vertexIds().get(v) + " is negative");
            }
            bound = bound.add(price[v].multiply(BigDecimal.valueOf(hypergraph.capacity(v))));
        }
        for (int e = 0; e < hypergraph.edgeCount(); e++) {
            BigDecimal reduced = BigDecimal.valueOf(hypergraph.weight(e));
            for (int i = 0; i < hypergraph.size(e); i++) {
                reduced = reduced.subtract(price[hypergraph.pin(e, i)]);
            }
            bound = bound.add(reduced.max(BigDecimal.ZERO));
        }
        return bound.toBigInteger();
    }
}
