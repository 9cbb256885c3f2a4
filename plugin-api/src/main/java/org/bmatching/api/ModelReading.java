package org.bmatching.api;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The hypergraph that the plugin found in an application.
 *
 * @param summary its size, or why there is none, as a sentence for people
 * @param edges the number of edges
 * @param vertices the number of vertices
 * @param constraints what became of each constraint, in their order; empty without constraint streams
 */
public record ModelReading(String summary, int edges, int vertices, List<ConstraintReading> constraints) {
    @Override
    public String toString() {
        return summary
                + constraints.stream().map(constraint -> "\n  " + constraint).collect(Collectors.joining());
    }
}
