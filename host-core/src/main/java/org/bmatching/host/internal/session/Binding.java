package org.bmatching.host.internal.session;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bmatching.api.MatchingVertex;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Selection;
import org.jspecify.annotations.Nullable;

/**
 * The hypergraph that a working solution stands for, with the way back from each edge to an entity and a value. Entities
 * that cannot move are no edges: what they select is taken off the limits. It lasts for one phase, since the next one
 * works on a clone.
 */
final class Binding {
    final Graph graph;

    /** The vertex objects by index, as far as the application has any; null for one that the plugin made. */
    List<@Nullable MatchingVertex> vertices = List.of();

    boolean[] marked = new boolean[0];

    /** The weight of the edges that immovable entities select. */
    long fixedWeight;

    /** Whether those edges alone exceed a capacity. */
    boolean fixedOverload;

    /** The entities whose range leaves no choice between selected and not, with the value that it leaves. */
    List<Change> forced = List.of();

    private final List<Object> entities;
    private final List<Variable> variables;

    /** The edges of entity i run from {@code firstEdge[i]} up to {@code firstEdge[i + 1]}. */
    private final int[] firstEdge;

    private final int[] entityOfEdge;
    private final List<@Nullable Object> values;

    /** For each entity, the value that selects none of its edges. */
    private final List<@Nullable Object> idleValues;

    private @Nullable IdentityHashMap<Object, Integer> indexOfEntity;

    Binding(
            Graph graph,
            List<Object> entities,
            List<Variable> variables,
            int[] firstEdge,
            List<@Nullable Object> values,
            List<@Nullable Object> idleValues) {
        this.graph = graph;
        this.entities = entities;
        this.variables = variables;
        this.firstEdge = firstEdge;
        this.values = values;
        this.idleValues = idleValues;
        entityOfEdge = new int[graph.edgeCount];
        for (int i = 0; i < entities.size(); i++) {
            Arrays.fill(entityOfEdge, firstEdge[i], firstEdge[i + 1], i);
        }
    }

    /** For a solution whose entities are the edges of a graph, in their order, with one boolean variable. */
    static Binding ofEdges(Graph graph, Host host, Variable variable) {
        int count = graph.edgeCount;
        List<Object> entities = new ArrayList<>(count);
        host.visitEntities(host.solution(), entities::add);
        return new Binding(
                graph,
                entities,
                Collections.nCopies(count, variable),
                IntStream.rangeClosed(0, count).toArray(),
                Collections.nCopies(count, true),
                Collections.nCopies(count, false));
    }

    int entityCount() {
        return entities.size();
    }

    int entityOf(int edge) {
        return entityOfEdge[edge];
    }

    /** The index of a movable entity, or -1. The table is only built if moves from elsewhere make it necessary. */
    int indexOf(Object entity) {
        if (indexOfEntity == null) {
            indexOfEntity = new IdentityHashMap<>(entities.size());
            for (int i = 0; i < entities.size(); i++) {
                indexOfEntity.put(entities.get(i), i);
            }
        }
        return indexOfEntity.getOrDefault(entity, -1);
    }

    /** The entity with the value that a selection gives it. */
    Change according(int entity, IntPredicate isSelected) {
        for (int e = firstEdge[entity]; e < firstEdge[entity + 1]; e++) {
            if (isSelected.test(e)) {
                return change(entity, values.get(e));
            }
        }
        return change(entity, idleValues.get(entity));
    }

    /** Brings the entity's edges in the selection into line with its variable. */
    void read(int entity, Selection selection) {
        Object value = variables.get(entity).get(entities.get(entity));
        boolean found = false;
        for (int e = firstEdge[entity]; e < firstEdge[entity + 1]; e++) {
            boolean selected = !found && Objects.equals(values.get(e), value);
            found |= selected;
            if (selected != selection.selected[e]) {
                selection.flip(e);
            }
        }
    }

    private Change change(int entity, @Nullable Object value) {
        return new Change(variables.get(entity), entities.get(entity), entity, value);
    }
}
