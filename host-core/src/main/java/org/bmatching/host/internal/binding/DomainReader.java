package org.bmatching.host.internal.binding;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingCombination;
import org.bmatching.api.MatchingEdge;
import org.bmatching.api.MatchingVertex;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Range;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.jspecify.annotations.Nullable;

/** One pass over a working solution that collects what a {@link Binding} holds, and checks the user's answers. */
public final class DomainReader {
    private static final int CHECKED_EDGES = 20;
    private static final long MAX_TOTAL_LOAD = 1L << 61;
    /** An edge with a few pins, in the graph and in the searches on it. */
    private static final int BYTES_PER_EDGE = 700;

    private static final int ALL = Integer.MAX_VALUE;

    final List<Object> entities = new ArrayList<>();
    final List<Variable> variables = new ArrayList<>();
    final IntArrayList firstEdge = IntArrayList.of(0);
    final List<Object> values = new ArrayList<>();
    /** For each entity, the value that selects none of its edges. */
    final List<@Nullable Object> idleValues = new ArrayList<>();

    final List<@Nullable MatchingVertex> vertices = new ArrayList<>();
    final List<Change> forced = new ArrayList<>();
    public long fixedWeight;

    private final Host host;
    private final GraphBuilder builder = new GraphBuilder();
    private final Object2IntOpenHashMap<MatchingVertex> vertexIndex = new Object2IntOpenHashMap<>();
    private final LongArrayList capacities = new LongArrayList();
    private final LongArrayList minimums = new LongArrayList();
    private final BitSet markedEdges = new BitSet();
    private final Map<Variable, List<Object>> sharedRanges = new HashMap<>();
    private final BitSet needy = new BitSet();
    private final SplittableRandom random;
    private final long quota;
    private boolean partial;
    private long absoluteWeight;
    private long totalLoad;

    /**
     * With {@code frozen} no entity counts as movable, so that the fixed weight and overload are those of the plan. With a
     * seed, it takes a sample of the values if there are too many, or more than the heap has room for.
     */
    DomainReader(
            Host host,
            Function<Class<?>, Variable> variableOf,
            boolean frozen,
            OptionalLong seed,
            HeapBudget.Lease heap) {
        random = new SplittableRandom(seed.orElse(0));
        quota = seed.isEmpty() ? ALL : quota(host, variableOf, heap);
        this.host = host;
        vertexIndex.defaultReturnValue(-1);
        host.visitEntities(host.solution(), entity -> {
            if (Variables.isEdge(entity.getClass())) {
                read(entity, variableOf.apply(entity.getClass()), !frozen && host.isMovable(entity));
            }
        });
        host.visitFacts(host.solution(), fact -> {
            if (fact instanceof MatchingVertex vertex && vertex.vertexMinimum() > 0) {
                indexOf(fact, vertex);
            }
        });
    }

    private static long quota(Host host, Function<Class<?>, Variable> variableOf, HeapBudget.Lease heap) {
        double[] options = {0, 0};
        Map<Variable, Long> shared = new HashMap<>();
        host.visitEntities(host.solution(), entity -> {
            if (Variables.isEdge(entity.getClass())) {
                Variable variable = variableOf.apply(entity.getClass());
                options[0] += entity instanceof MatchingEdge
                        ? 1
                        : variable.isRangeShared()
                                ? shared.computeIfAbsent(
                                        variable,
                                        any -> any.range(host.solution(), entity)
                                                .size())
                                : variable.range(host.solution(), entity).size();
                options[1]++;
            }
        });
        // An application that describes its edges has no constraints to be read for each, so it can afford more.
        heap.release();
        return options[0] <= 5.0 * Options.MAX_OPTIONS && heap.take((long) (BYTES_PER_EDGE * options[0]))
                ? ALL
                : Options.sampleSize((int) options[1]);
    }

    /** What was read. It has the previous graph itself if that is equal, so that work on it stays valid. */
    Binding bind(@Nullable Graph previous) {
        long[] capacity = capacities.longStream().map(c -> Math.max(0, c)).toArray();
        long[] minimum = minimums.longStream().map(c -> Math.max(0, c)).toArray();
        Graph graph = previous != null && builder.describes(previous, minimum, capacity)
                ? previous
                : builder.build(minimum, capacity);
        Binding binding = new Binding(graph, entities, variables, firstEdge.toIntArray(), values, idleValues);
        binding.vertices = vertices;
        binding.marked = marked();
        binding.fixedWeight = fixedWeight;
        binding.fixedOverload = fixedOverload();
        binding.forced = forced;
        binding.partial = partial;
        binding.needy.or(needy);
        return binding;
    }

    boolean fixedOverload() {
        return capacities.longStream().anyMatch(c -> c < 0);
    }

    /** Whether the immovable entities alone keep every capacity and minimum. */
    public boolean fixedAreFeasible() {
        return !fixedOverload() && minimums.longStream().allMatch(c -> c <= 0);
    }

    boolean[] marked() {
        boolean[] marked = new boolean[builder.edgeCount()];
        markedEdges.stream().forEach(e -> marked[e] = true);
        return marked;
    }

    private void read(Object entity, Variable variable, boolean movable) {
        Object current = variable.get(entity);
        Boolean idle = null;
        if (entity instanceof MatchingEdge edge) {
            List<Object> range = movable ? range(entity, variable) : List.of();
            idle = range.contains(false) ? Boolean.FALSE : null;
            if (movable && !(range.contains(true) && (idle != null || variable.kind() == Variable.Kind.NULLABLE))) {
                movable = false;
                current = range.contains(true) ? Boolean.TRUE : idle;
                forced.add(new Change(variable, entity, -1, current));
            }
            if (movable) {
                checkStable(edge::edgeVertices);
                addEdge(
                        entity,
                        true,
                        edge.edgeWeight(),
                        edge.edgeVertices(),
                        edge::edgeDemand,
                        edge.hasSideConstraints());
            } else if (Objects.equals(current, true)) {
                addFixed(entity, edge.edgeWeight(), edge.edgeVertices(), edge::edgeDemand);
            }
        } else {
            needy.set(entities.size(), movable && variable.kind() != Variable.Kind.NULLABLE);
            try {
                readAssignment(entity, variable, current, movable);
            } finally {
                if (entity instanceof MatchingCombination) {
                    variable.set(entity, current);
                }
            }
        }
        if (movable) {
            entities.add(entity);
            variables.add(variable);
            idleValues.add(variable instanceof Combination ? variable.rebase(null, any -> any) : idle);
            firstEdge.add(builder.edgeCount());
        }
    }

    @SuppressWarnings("unchecked") // A wrong type argument shows as the ClassCastException that is explained below.
    private void readAssignment(Object entity, Variable variable, @Nullable Object current, boolean movable) {
        MatchingAssignment<Object> assignment = entity instanceof MatchingCombination combination
                ? new CombinedAssignment(combination, variable)
                : (MatchingAssignment<Object>) entity;
        Predicate<@Nullable Object> isEdge =
                value -> Combination.split(variable, value).stream().allMatch(Objects::nonNull);
        try {
            if (!movable) {
                if (current != null && isEdge.test(current)) {
                    addFixed(
                            entity,
                            assignment.edgeWeight(current),
                            assignment.edgeVertices(current),
                            vertex -> assignment.edgeDemand(current, vertex));
                }
                return;
            }
            List<Object> range = quota == ALL ? range(entity, variable) : sample(entity, variable);
            // The solver lets an entity keep a value that has left its range, and that value still uses capacity.
            if (current != null && isEdge.test(current) && !range.contains(current)) {
                range = new ArrayList<>(range);
                range.add(current);
            }
            int own = vertices.size();
            vertices.add(null);
            capacities.add(1);
            minimums.add(variable.kind() == Variable.Kind.NULLABLE ? 0 : 1);
            for (Object value : range) {
                if (variable instanceof Combination && !isEdge.test(value)) {
                    continue;
                }
                checkStable(() -> assignment.edgeVertices(value));
                builder.pin(own);
                addEdge(
                        entity,
                        value,
                        assignment.edgeWeight(value),
                        assignment.edgeVertices(value),
                        vertex -> assignment.edgeDemand(value, vertex),
                        assignment.hasSideConstraints(value));
            }
        } catch (ClassCastException e) {
            throw new IllegalStateException(
                    subject(entity) + " cannot take the values of its variable (" + variable.name()
                            + ").\nMaybe implement MatchingAssignment<"
                            + variable.type().getSimpleName() + ">.",
                    e);
        }
    }

    private List<Object> sample(Object entity, Variable variable) {
        Range range = variable.range(host.solution(), entity);
        partial |= range.size() > quota;
        return range.size() <= quota
                ? range.toList()
                : Options.sample(variable, entity, range, (int) quota, random).stream()
                        .filter(Objects::nonNull)
                        .toList();
    }

    /** The values of a range apart from null. The list may be shared. */
    private List<Object> range(Object entity, Variable variable) {
        return variable.isRangeShared()
                ? sharedRanges.computeIfAbsent(
                        variable,
                        shared -> shared.range(host.solution(), entity).toList())
                : variable.range(host.solution(), entity).toList();
    }

    private void addEdge(
            Object entity,
            Object value,
            long weight,
            Collection<? extends MatchingVertex> used,
            ToLongFunction<MatchingVertex> demands,
            boolean marked) {
        count(entity, weight, used);
        for (MatchingVertex vertex : used) {
            int v = indexOf(entity, vertex);
            long demand = demand(entity, demands, vertex);
            if (demand > 0) {
                builder.pin(v, demand);
            }
        }
        if (marked) {
            markedEdges.set(builder.edgeCount());
        }
        builder.edge(weight);
        values.add(value);
    }

    private long demand(Object entity, ToLongFunction<MatchingVertex> demands, MatchingVertex vertex) {
        long demand = demands.applyAsLong(vertex);
        if (demand < 0 || demand > MAX_TOTAL_LOAD - totalLoad) {
            throw new IllegalStateException(subject(entity) + " has a demand (" + demand + ") of the vertex (" + vertex
                    + ") that is negative or takes the total past " + MAX_TOTAL_LOAD
                    + ".\nMaybe return 0, or use a coarser unit.");
        }
        totalLoad += demand;
        return demand;
    }

    private void addFixed(
            Object entity,
            long weight,
            Collection<? extends MatchingVertex> used,
            ToLongFunction<MatchingVertex> demands) {
        count(entity, weight, used);
        fixedWeight += weight;
        for (MatchingVertex vertex : new LinkedHashSet<>(used)) {
            int v = indexOf(entity, vertex);
            long demand = demand(entity, demands, vertex);
            capacities.set(v, capacities.getLong(v) - demand);
            minimums.set(v, minimums.getLong(v) - demand);
        }
    }

    /** Asks twice for the vertices of the first few edges, to catch a class that lacks {@code equals}. */
    private void checkStable(Supplier<@Nullable Collection<? extends MatchingVertex>> used) {
        Collection<? extends MatchingVertex> first = builder.edgeCount() < CHECKED_EDGES ? used.get() : null;
        if (first == null) {
            return;
        }
        Set<MatchingVertex> lost = new HashSet<>(first);
        requireNonNull(used.get()).forEach(lost::remove);
        if (!lost.isEmpty()) {
            throw new IllegalStateException(
                    "The vertex class (" + lost.iterator().next().getClass().getName()
                            + ") is made anew on each call and has no equals, so no two edges would share a vertex."
                            + "\nMaybe make it a record, or implement equals and hashCode.");
        }
    }

    private void count(Object entity, long weight, @Nullable Collection<?> used) {
        if (used == null) {
            throw new IllegalStateException(
                    subject(entity) + " returns null from edgeVertices.\nMaybe return an empty list.");
        }
        if (weight == Long.MIN_VALUE || Math.abs(weight) > Long.MAX_VALUE - absoluteWeight) {
            throw new IllegalStateException(subject(entity) + " has a weight (" + weight
                    + ") that takes the total past " + Long.MAX_VALUE + ".\nMaybe use a coarser unit of weight.");
        }
        absoluteWeight += Math.abs(weight);
    }

    private int indexOf(Object entity, @Nullable MatchingVertex vertex) {
        if (vertex == null) {
            throw new IllegalStateException(
                    subject(entity) + " has a null among its edgeVertices.\nMaybe leave it out.");
        }
        int index = vertexIndex.getInt(vertex);
        if (index < 0) {
            long capacity = vertex.vertexLongCapacity();
            long minimum = vertex.vertexMinimum();
            if (capacity < 0) {
                throw new IllegalStateException("The vertex (" + vertex + ") of class ("
                        + vertex.getClass().getName() + ") has a negative capacity (" + capacity
                        + ").\nMaybe return 0 for a vertex that is unavailable.");
            }
            if (minimum < 0 || minimum > Math.min(capacity, MAX_TOTAL_LOAD - totalLoad)) {
                throw new IllegalStateException("The vertex (" + vertex + ") of class ("
                        + vertex.getClass().getName() + ") has a minimum (" + minimum
                        + ") that is negative, huge or above its capacity (" + capacity
                        + ").\nMaybe raise the capacity.");
            }
            totalLoad += minimum;
            minimums.add(minimum);
            index = vertices.size();
            vertexIndex.put(vertex, index);
            vertices.add(vertex);
            capacities.add(capacity);
        }
        return index;
    }

    private static String subject(Object entity) {
        return "The entity (" + entity + ") of class (" + entity.getClass().getName() + ")";
    }
}
