package org.bmatching.optaplanner.internal;

import java.util.Arrays;
import java.util.List;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.MatchingEdge;
import org.bmatching.api.MatchingVertex;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/** The entity of the built-in domain: one edge of a hypergraph. */
@PlanningEntity
public final class EdgeChoice implements MatchingEdge {
    final Hypergraph<?, ?> hypergraph;

    @PlanningId
    final int index;

    @PlanningVariable
    @Nullable
    Boolean selected;

    EdgeChoice(Hypergraph<?, ?> hypergraph, int index, @Nullable Boolean selected) {
        this.hypergraph = hypergraph;
        this.index = index;
        this.selected = selected;
    }

    /** A vertex of the hypergraph. */
    record Vertex(int index, int vertexCapacity) implements MatchingVertex {}

    boolean isSelected() {
        return selected != null && selected;
    }

    @Override
    public long edgeWeight() {
        return hypergraph.weight(index);
    }

    @Override
    public List<MatchingVertex> edgeVertices() {
        MatchingVertex[] vertices = new MatchingVertex[hypergraph.size(index)];
        for (int i = 0; i < vertices.length; i++) {
            int v = hypergraph.pin(index, i);
            vertices[i] = new Vertex(v, hypergraph.capacity(v));
        }
        return Arrays.asList(vertices);
    }

    @Override
    public String toString() {
        return String.valueOf(hypergraph.edgeIds().get(index));
    }
}
