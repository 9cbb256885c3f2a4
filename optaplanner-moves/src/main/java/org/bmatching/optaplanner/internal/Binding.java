package org.bmatching.optaplanner.internal;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import org.bmatching.api.MatchingVertex;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Selection;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.impl.domain.variable.descriptor.GenuineVariableDescriptor;

/**
 * The hypergraph that a working solution describes, with the way back from each edge to an entity and a value. Entities
 * that cannot move are no edges: what they select is taken off the capacities. It lasts for one phase, since the next
 * one works on a clone.
 */
final class Binding<S> {
    final Graph graph;
    /** The vertex objects by index; null for the vertex that gives an assignment entity at most one value. */
    final List<@Nullable MatchingVertex> vertices;

    final boolean[] marked;
    /** The weight of the edges that immovable entities select. */
    final long fixedWeight;
    /** Whether those edges alone exceed a capacity. */
    final boolean fixedOverload;
    /** The entities whose range leaves no choice between selected and not, with the value that it leaves. */
    final List<Change<S>> forced;

    private final Object[] entities;
    private final List<GenuineVariableDescriptor<S>> variables;
    /** The edges of entity i run from {@code firstEdge[i]} up to {@code firstEdge[i + 1]}. */
    private final int[] firstEdge;

    private final int[] entityOfEdge;
    private final List<Object> values;
    private final List<@Nullable Object> idleValues;
    private @Nullable IdentityHashMap<Object, Integer> indexOfEntity;

    Binding(DomainReader<S> read, Graph graph) {
        this.graph = graph;
        vertices = read.vertices;
        marked = read.marked();
        fixedWeight = read.fixedWeight;
        fixedOverload = read.fixedOverload();
        forced = read.forced;
        entities = read.entities.toArray();
        variables = read.variables;
        firstEdge = read.firstEdge.toIntArray();
        values = read.values;
        idleValues = read.idleValues;
        entityOfEdge = new int[graph.edgeCount];
        for (int i = 0; i < entities.length; i++) {
            Arrays.fill(entityOfEdge, firstEdge[i], firstEdge[i + 1], i);
        }
    }

    /** Follows a clone of a solution whose problem cannot change and whose entities all move. */
    void rebind(List<Object> clones) {
        clones.toArray(entities);
        indexOfEntity = null;
    }

    int entityCount() {
        return entities.length;
    }

    int entityOf(int edge) {
        return entityOfEdge[edge];
    }

    /** The index of a movable entity, or -1. The table is only built if moves from elsewhere make it necessary. */
    int indexOf(Object entity) {
        if (indexOfEntity == null) {
            indexOfEntity = new IdentityHashMap<>(entities.length);
            for (int i = 0; i < entities.length; i++) {
                indexOfEntity.put(entities[i], i);
            }
        }
        return indexOfEntity.getOrDefault(entity, -1);
    }

    /** The entity with the value that it has now. */
    Change<S> current(int entity) {
        return change(entity, variables.get(entity).getValue(entities[entity]));
    }

    /** The entity with the value that a selection gives it. */
    Change<S> according(int entity, IntPredicate isSelected) {
        for (int e = firstEdge[entity]; e < firstEdge[entity + 1]; e++) {
            if (isSelected.test(e)) {
                return change(entity, values.get(e));
            }
        }
        return change(entity, idleValues.get(entity));
    }

    /** Brings the entity's edges in the selection into line with its variable. */
    void read(int entity, Selection selection) {
        Object value = variables.get(entity).getValue(entities[entity]);
        boolean found = false;
        for (int e = firstEdge[entity]; e < firstEdge[entity + 1]; e++) {
            boolean selected = !found && values.get(e).equals(value);
            found |= selected;
            if (selected != selection.selected[e]) {
                selection.flip(e);
            }
        }
    }

    private Change<S> change(int entity, @Nullable Object value) {
        return new Change<>(variables.get(entity), entities[entity], entity, value);
    }
}
