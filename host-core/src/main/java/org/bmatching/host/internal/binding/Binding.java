package org.bmatching.host.internal.binding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bmatching.api.MatchingVertex;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.relax.Model;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Range;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.graph.Selection;
import org.jspecify.annotations.Nullable;

/**
 * The hypergraph that a working solution stands for, with the way back from each edge to an entity and a value. Entities
 * that cannot move are no edges: what they select is taken off the limits. It lasts for one phase, since the next one
 * works on a clone.
 */
public final class Binding {
    public final Graph graph;

    /** The vertex objects by index, as far as the application has any; null for one that the plugin made. */
    public List<@Nullable MatchingVertex> vertices = List.of();

    public boolean[] marked = new boolean[0];

    /** The weight of the edges that immovable entities select. */
    public long fixedWeight;

    /** Whether those edges alone exceed a capacity. */
    public boolean fixedOverload;

    /** The entities whose range leaves no choice between selected and not, with the value that it leaves. */
    List<Change> forced = List.of();

    /** The entities that must have one of their edges. */
    final BitSet needy = new BitSet();

    /** Whether some values are no edges only because there are too many. */
    public boolean partial;

    private final List<Object> entities;
    private final List<Variable> variables;

    /** The edges of entity i run from {@code firstEdge[i]} up to {@code firstEdge[i + 1]}. */
    private final int[] firstEdge;

    private final int[] entityOfEdge;
    private final List<@Nullable Object> values;

    /** For each entity that needs no edge, the value that selects none. */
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

    static Binding of(Model model) {
        Options options = model.options;
        List<@Nullable Object> values = new ArrayList<>(model.graph.edgeCount);
        List<@Nullable Object> idleValues = new ArrayList<>();
        for (int entity = 0; entity < model.idle.length; entity++) {
            for (int e = model.firstEdge[entity]; e < model.firstEdge[entity + 1]; e++) {
                values.add(options.value(entity, model.optionOfEdge[e]));
            }
            idleValues.add(model.idle[entity] < 0 ? null : options.value(entity, model.idle[entity]));
        }
        Binding binding =
                new Binding(model.graph, options.entities, options.variables, model.firstEdge, values, idleValues);
        IntStream.range(0, model.idle.length).forEach(entity -> binding.needy.set(entity, model.idle[entity] < 0));
        binding.partial = options.isPartial();
        return binding;
    }

    static Binding empty() {
        return new Binding(
                new GraphBuilder().build(new long[0]), List.of(), List.of(), new int[1], List.of(), List.of());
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

    public int entityCount() {
        return entities.size();
    }

    /** The edges of an entity run from its first up to that of the next. */
    public int firstEdge(int entity) {
        return firstEdge[entity];
    }

    public Variable variable(int entity) {
        return variables.get(entity);
    }

    public @Nullable Object value(int edge) {
        return values.get(edge);
    }

    /** Whether a variable of a movable entity selects its edge, alone or with others. */
    public boolean binds(Variable variable, Object entity) {
        int index = indexOf(entity);
        return index >= 0 && Combination.partsOf(variables.get(index)).contains(variable);
    }

    public boolean needsEdge(int entity) {
        return needy.get(entity);
    }

    public boolean anyNeedsEdge() {
        return !needy.isEmpty();
    }

    /** The selected edge of each entity, or -1. */
    public int[] choices(boolean[] selected) {
        int[] choices = new int[entityCount()];
        Arrays.fill(choices, -1);
        for (int e = 0; e < selected.length; e++) {
            if (selected[e]) {
                choices[entityOfEdge[e]] = e;
            }
        }
        return choices;
    }

    /** The same entities and edges with more vertices. */
    Binding with(Graph richer) {
        Binding binding = new Binding(richer, entities, variables, firstEdge, values, idleValues);
        binding.vertices = vertices;
        binding.marked = marked;
        binding.fixedWeight = fixedWeight;
        binding.fixedOverload = fixedOverload;
        binding.forced = forced;
        binding.partial = partial;
        binding.needy.or(needy);
        return binding;
    }

    public int entityOf(int edge) {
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

    /** The entity with the value that it has now. */
    Change present(int entity) {
        return change(entity, variables.get(entity).get(entities.get(entity)));
    }

    /** Brings the entity's edges in the selection into line with its variable, and says whether it has an edge. */
    boolean read(int entity, Selection selection) {
        Object value = variables.get(entity).get(entities.get(entity));
        boolean found = false;
        for (int e = firstEdge[entity]; e < firstEdge[entity + 1]; e++) {
            boolean selected = !found && Range.isSame(values.get(e), value);
            found |= selected;
            if (selected != selection.selected[e]) {
                selection.flip(e);
            }
        }
        return found;
    }

    private Change change(int entity, @Nullable Object value) {
        return new Change(variables.get(entity), entities.get(entity), entity, value);
    }
}
