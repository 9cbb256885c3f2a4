package org.bmatching.examples.auction;

import org.bmatching.api.MatchingVertex;

/** A good, of which each winning bid gets one unit. */
public record Good(String name, int units) implements MatchingVertex {
    @Override
    public int vertexCapacity() {
        return units;
    }
}
