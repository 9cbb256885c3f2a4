package org.bmatching.host.internal.binding;

import java.util.Collection;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingCombination;
import org.bmatching.api.MatchingVertex;
import org.bmatching.host.internal.spi.Variable;

/** An entity with several variables as one with a single value, which it is given before each question. */
record CombinedAssignment(MatchingCombination entity, Variable variable) implements MatchingAssignment<Object> {
    @Override
    public long edgeWeight(Object value) {
        return with(value).edgeWeight();
    }

    @Override
    public Collection<? extends MatchingVertex> edgeVertices(Object value) {
        return with(value).edgeVertices();
    }

    @Override
    public long edgeDemand(Object value, MatchingVertex vertex) {
        return with(value).edgeDemand(vertex);
    }

    @Override
    public boolean hasSideConstraints(Object value) {
        return with(value).hasSideConstraints();
    }

    private MatchingCombination with(Object value) {
        variable.set(entity, value);
        return entity;
    }
}
