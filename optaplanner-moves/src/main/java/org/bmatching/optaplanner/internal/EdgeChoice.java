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
    record Vertex(int index, long vertexMinimum, long vertexLongCapacity) implements MatchingVertex {
        Vertex(Hypergraph<?, ?> hypergraph, int index) {
            this(index, hypergraph.minimum(index), hypergraph.longCapacity(index));
        }

        @Override
        public int vertexCapacity() {
            return (int) Math.min(Integer.MAX_VALUE, vertexLongCapacity);
        }
    }

    boolean isSelected() {
        return selected != null && selected;
    }

    @Override
    public long edgeWeight() {
        return hypergraph.isMinimizing() ? -hypergraph.weight(index) : hypergraph.weight(index);
    }

    @Override
    public long edgeDemand(MatchingVertex vertex) {
        if (!hypergraph.hasDemands()) {
            return 1;
        }
        int low = 0;
        for (int high = hypergraph.size(index) - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (hypergraph.pin(index, middle) < ((Vertex) vertex).index) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return hypergraph.demand(index, low);
    }

    @Override
    public List<MatchingVertex> edgeVertices() {
        MatchingVertex[] vertices = new MatchingVertex[hypergraph.size(index)];
        for (int i = 0; i < vertices.length; i++) {
            vertices[i] = new Vertex(hypergraph, hypergraph.pin(index, i));
        }
        return Arrays.asList(vertices);
    }

    @Override
    public String toString() {
        return String.valueOf(hypergraph.edgeIds().get(index));
    }
}
