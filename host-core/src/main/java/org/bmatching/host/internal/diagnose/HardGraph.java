package org.bmatching.host.internal.diagnose;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.relax.Draft;
import org.bmatching.host.internal.relax.LoadLimit;
import org.bmatching.internal.graph.Graph;

/**
 * The hard constraints as a graph in which each vertex and each excluded edge knows its constraint. Every option is an edge, and each entity a vertex
 * that needs one. What cannot move is an entity with a single option.
 */
final class HardGraph {
    final Graph graph;
    final Options options;
    final List<Draft.HardRule> rules;

    /** The objects of the first vertices; those that cannot move come after the table's. */
    final List<Object> entities;

    /** The further vertices. */
    final List<Limit> limits = new ArrayList<>();

    final List<Exclusion> exclusions = new ArrayList<>();

    /** A vertex of a constraint, whose loads are in units of 10 to the minus scale. */
    record Limit(int rule, LoadLimit limit, int scale) {}

    /** Edges that a constraint forbids: on their own, or else because {@code pins} leave too little room. */
    record Exclusion(int rule, IntList edges, IntList pins) {}

    private final BitSet forbidden = new BitSet();
    private final Int2IntMap edgeOfFixed = new Int2IntOpenHashMap();

    HardGraph(Options options, List<Draft.HardRule> rules, IntFunction<Object> ownerOf) {
        this.options = options;
        this.rules = rules;
        entities = new ArrayList<>(options.entities);
        rules.stream()
                .flatMapToInt(rule -> IntStream.concat(
                        rule.ruledOut().stream(),
                        rule.limits().stream().flatMapToInt(limit -> Arrays.stream(limit.options))))
                .filter(option -> option >= options.size())
                .distinct()
                .sorted()
                .forEach(option -> {
                    edgeOfFixed.put(option, options.size() + edgeOfFixed.size());
                    entities.add(ownerOf.apply(option));
                });
        for (int rule = 0; rule < rules.size(); rule++) {
            Draft.HardRule own = rules.get(rule);
            exclusions.add(new Exclusion(
                    rule, IntArrayList.toList(own.ruledOut().stream().map(this::edgeOf)), IntList.of()));
            int scale = own.limits().stream()
                    .mapToInt(limit -> Math.max(0, limit.unit.scale()))
                    .max()
                    .orElse(0);
            for (LoadLimit limit : own.limits()) {
                limits.add(new Limit(rule, limit, scale));
                exclude(rule, limit);
            }
        }
        exclusions.removeIf(own -> own.edges.isEmpty());
        exclusions.stream().filter(own -> own.pins.isEmpty()).forEach(own -> own.edges.forEach(forbidden::set));
        graph = build();
    }

    private int edgeOf(int option) {
        return edgeOfFixed.getOrDefault(option, option);
    }

    private void exclude(int rule, LoadLimit limit) {
        long whole = limit.capacity(Integer.MAX_VALUE);
        long left = limit.capacity(options.size());
        Function<IntPredicate, IntList> edges = test -> IntArrayList.toList(
                IntStream.range(0, limit.options.length).filter(test).map(i -> edgeOf(limit.options[i])));
        exclusions.add(new Exclusion(rule, edges.apply(i -> limit.demand(i) > whole), IntList.of()));
        if (left < whole) {
            exclusions.add(new Exclusion(
                    rule,
                    edges.apply(i ->
                            limit.options[i] < options.size() && limit.demand(i) > left && limit.demand(i) <= whole),
                    IntArrayList.toList(Arrays.stream(limit.options)
                            .filter(option -> option >= options.size())
                            .map(option -> edgeOf(option) - options.size() + options.entities.size()))));
        }
    }

    private Graph build() {
        int edges = firstEdge(entities.size());
        int[] pinStart = new int[edges + 1];
        Arrays.fill(pinStart, 1, edges + 1, 1);
        limits.forEach(own -> Arrays.stream(own.limit.options).forEach(option -> pinStart[edgeOf(option) + 1]++));
        Arrays.parallelPrefix(pinStart, Integer::sum);
        int[] next = pinStart.clone();
        int[] pins = new int[pinStart[edges]];
        long[] demands = new long[pins.length];
        long[] minimum = new long[entities.size() + limits.size()];
        long[] capacity = new long[minimum.length];
        for (int entity = 0; entity < entities.size(); entity++) {
            minimum[entity] = 1;
            capacity[entity] = 1;
            for (int e = firstEdge(entity); e < firstEdge(entity + 1); e++) {
                demands[next[e]] = 1;
                pins[next[e]++] = entity;
            }
        }
        for (int v = entities.size(); v < minimum.length; v++) {
            LoadLimit limit = limitOf(v).limit;
            long unit = limit.unit.scaleByPowerOfTen(limitOf(v).scale).longValueExact();
            for (int i = 0; i < limit.options.length; i++) {
                int e = edgeOf(limit.options[i]);
                demands[next[e]] = Math.multiplyExact(unit, limit.demand(i));
                pins[next[e]++] = v;
            }
            long most = limit.capacity(Integer.MAX_VALUE);
            capacity[v] = most == Long.MAX_VALUE ? most : Math.multiplyExact(unit, most);
            minimum[v] = Math.min(capacity[v], Math.multiplyExact(unit, limit.leastLoad(options.size())));
        }
        return new Graph(new long[edges], minimum, capacity, pinStart, pins, demands);
    }

    /** The edges of an entity run from its first up to that of the next. */
    int firstEdge(int entity) {
        int movable = options.entities.size();
        return entity <= movable ? options.first(entity) : options.size() + entity - movable;
    }

    IntStream edgesOf(int entity) {
        return IntStream.range(firstEdge(entity), firstEdge(entity + 1));
    }

    int entityOf(int edge) {
        return graph.pins[graph.pinStart[edge]];
    }

    /** Whether no constraint forbids an edge on its own. */
    boolean isAllowed(int edge) {
        return !forbidden.get(edge);
    }

    boolean isEntity(int vertex) {
        return vertex < entities.size();
    }

    boolean isPinned(int entity) {
        return entity >= options.entities.size();
    }

    Limit limitOf(int vertex) {
        return limits.get(vertex - entities.size());
    }

    boolean belongsTo(int vertex, int rule) {
        return !isEntity(vertex) && limitOf(vertex).rule == rule;
    }

    /** The edge that each entity has now, or -1 if it has none. */
    int[] presentEdges() {
        return IntStream.range(0, entities.size())
                .map(entity -> {
                    Object value = isPinned(entity)
                            ? null
                            : options.variables.get(entity).get(entities.get(entity));
                    return edgesOf(entity)
                            .filter(e -> isPinned(entity) || Objects.equals(options.value(entity, e), value))
                            .findFirst()
                            .orElse(-1);
                })
                .toArray();
    }
}
