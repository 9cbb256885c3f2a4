package org.bmatching.examples.rides;

import org.bmatching.api.MatchingVertex;

/** Five minutes of the fleet. A ride takes one vehicle in each window that it overlaps. */
public record FleetWindow(int number, int vehicles) implements MatchingVertex {
    static final int SECONDS = 300;

    @Override
    public int vertexCapacity() {
        return vehicles;
    }
}
