package org.bmatching.optaplanner.internal;

import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.calculator.IncrementalScoreCalculator;

/** The score of the built-in domain: overload and shortfall are hard, and weight is soft. */
public final class EdgeChoicesScore implements IncrementalScoreCalculator<EdgeChoices, HardSoftLongScore> {
    private long[] load = new long[0];
    private long violation;
    private long weight;

    @Override
    public void resetWorkingSolution(EdgeChoices solution) {
        load = new long[solution.hypergraph.vertexCount()];
        violation = IntStream.range(0, load.length)
                .mapToLong(solution.hypergraph::minimum)
                .sum();
        weight = 0;
        solution.edges.forEach(edge -> count(edge, 1));
    }

    @Override
    public void beforeVariableChanged(Object entity, String variableName) {
        count((EdgeChoice) entity, -1);
    }

    @Override
    public void afterVariableChanged(Object entity, String variableName) {
        count((EdgeChoice) entity, 1);
    }

    @Override
    public void beforeEntityAdded(Object entity) {
        // It counts once it is there.
    }

    @Override
    public void afterEntityAdded(Object entity) {
        count((EdgeChoice) entity, 1);
    }

    @Override
    public void beforeEntityRemoved(Object entity) {
        count((EdgeChoice) entity, -1);
    }

    @Override
    public void afterEntityRemoved(Object entity) {
        // It was taken off before.
    }

    @Override
    public HardSoftLongScore calculateScore() {
        return HardSoftLongScore.of(-violation, weight);
    }

    private void count(EdgeChoice edge, int sign) {
        if (!edge.isSelected()) {
            return;
        }
        Hypergraph<?, ?> hypergraph = edge.hypergraph;
        weight += sign * edge.edgeWeight();
        for (int i = 0; i < hypergraph.size(edge.index); i++) {
            int v = hypergraph.pin(edge.index, i);
            violation -= violationAt(hypergraph, v);
            load[v] += sign * hypergraph.demand(edge.index, i);
            violation += violationAt(hypergraph, v);
        }
    }

    private long violationAt(Hypergraph<?, ?> hypergraph, int vertex) {
        return Math.max(
                0, Math.max(load[vertex] - hypergraph.longCapacity(vertex), hypergraph.minimum(vertex) - load[vertex]));
    }
}
