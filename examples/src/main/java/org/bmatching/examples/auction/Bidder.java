package org.bmatching.examples.auction;

import org.bmatching.api.MatchingVertex;

/** Someone who may win any number of bids, up to a total price. */
public record Bidder(String name, long spendingLimit) implements MatchingVertex {
    @Override
    public long vertexLongCapacity() {
        return spendingLimit;
    }

    @Override
    public int vertexCapacity() {
        return (int) Math.min(Integer.MAX_VALUE, spendingLimit);
    }
}
