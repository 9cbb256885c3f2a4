package org.bmatching.examples.rides;

import org.bmatching.api.MatchingVertex;

/** A rider's wish to travel, which at most one ride serves. */
public record Request(int number) implements MatchingVertex {
    @Override
    public int vertexCapacity() {
        return 1;
    }
}
