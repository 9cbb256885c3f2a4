package org.bmatching.io;

import java.math.BigDecimal;
import java.util.List;
import org.bmatching.api.Hypergraph;

/**
 * A hypergraph as a file gave it. Ids are strings or numbers.
 *
 * @param hypergraph the problem, with each weight multiplied by ten to the power of {@code decimals}
 * @param decimals 0 for whole weights
 * @param notes what the reader assumed, rounded or left out; show them to the user
 */
public record Problem(Hypergraph<?, ?> hypergraph, int decimals, List<String> notes) {
    /** A hypergraph whose weights are already in the user's units. */
    public static Problem of(Hypergraph<?, ?> hypergraph) {
        return new Problem(hypergraph, 0, List.of());
    }

    /** A weight of the hypergraph in the units of the file. */
    public BigDecimal inUserUnits(long weight) {
        return inUserUnits(BigDecimal.valueOf(weight));
    }

    /** A price, or any other amount of weight, in the units of the file. */
    public BigDecimal inUserUnits(BigDecimal weight) {
        BigDecimal amount = weight.scaleByPowerOfTen(-decimals).stripTrailingZeros();
        return amount.scale() < 0 ? amount.setScale(0) : amount;
    }
}
