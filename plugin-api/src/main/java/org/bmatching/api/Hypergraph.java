package org.bmatching.api;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable hypergraph with weighted edges. An edge takes an amount of each of its vertices, which is 1 unless it
 * has a demand there, and the load of a vertex must lie between its minimum and its capacity. Edges and vertices carry
 * the caller's ids, and are also numbered from 0 in the order in which they first appeared.
 *
 * <ul>
 *   <li>An edge that gains nothing is selected only where a minimum needs it.
 *   <li>An edge that takes more of a vertex than its capacity is never selected.
 *   <li>An edge without vertices is selected whenever it gains.
 *   <li>A vertex that is listed twice in an edge counts once.
 *   <li>Parallel edges are separate edges, and each uses capacity.
 * </ul>
 *
 * @param <V> the type of vertex ids
 * @param <E> the type of edge ids
 */
public final class Hypergraph<V, E> {
    /** The capacity of a vertex that has no limit. */
    public static final long UNLIMITED = Long.MAX_VALUE;

    /** The most that all demands, or all minimums, may add up to. */
    static final long MAX_TOTAL_LOAD = 1L << 60;

    private final List<V> vertexIds;
    private final List<E> edgeIds;
    private final Loads loads;
    private final EdgeTable edges;
    private final boolean minimizing;

    private Hypergraph(List<V> vertexIds, List<E> edgeIds, Loads loads, EdgeTable edges, boolean minimizing) {
        this.vertexIds = vertexIds;
        this.edgeIds = edgeIds;
        this.loads = loads;
        this.edges = edges;
        this.minimizing = minimizing;
    }

    /** Starts a hypergraph with the caller's ids, which are compared with {@code equals}. */
    public static <V, E> Builder<V, E> builder() {
        return new Builder<>();
    }

    /** Starts a hypergraph whose ids are the numbers from 1 up. It stores no ids, which suits millions of edges. */
    public static NumberedBuilder numbered(int vertexCount) {
        return new NumberedBuilder(vertexCount);
    }

    public int edgeCount() {
        return edgeIds.size();
    }

    public int vertexCount() {
        return vertexIds.size();
    }

    /** The sum of the sizes of all edges. */
    public int pinCount() {
        return edges.start(edgeCount());
    }

    /** The ids of the edges, by index. */
    public List<E> edgeIds() {
        return edgeIds;
    }

    /** The ids of the vertices, by index. */
    public List<V> vertexIds() {
        return vertexIds;
    }

    public long weight(int edge) {
        return edges.weight(edge);
    }

    /** The greatest load of the vertex, or the largest int if it is more; see {@link #longCapacity}. */
    public int capacity(int vertex) {
        return (int) Math.min(Integer.MAX_VALUE, loads.capacity(vertex));
    }

    /** The greatest load of the vertex. */
    public long longCapacity(int vertex) {
        return loads.capacity(vertex);
    }

    /** The least load of the vertex. */
    public long minimum(int vertex) {
        return loads.minimum(vertex);
    }

    /** The amount that the edge takes of the vertex at this position; see {@link #pin}. */
    public long demand(int edge, int position) {
        return edges.demand(edges.start(edge) + Objects.checkIndex(position, size(edge)));
    }

    /** Whether any edge takes more than one unit of a vertex. */
    public boolean hasDemands() {
        return edges.hasDemands();
    }

    public boolean hasMinimums() {
        return loads.hasMinimums();
    }

    /** Whether the weights are costs, so that the lightest plan is the best. */
    public boolean isMinimizing() {
        return minimizing;
    }

    /** The number of distinct vertices in the edge. */
    public int size(int edge) {
        return edges.start(edge + 1) - edges.start(edge);
    }

    /** The index of one vertex of the edge. Vertices come in rising order of index. */
    public int pin(int edge, int position) {
        return edges.pin(edges.start(edge) + Objects.checkIndex(position, size(edge)));
    }

    /** The same edges, with the capacity that the function gives for each vertex index. */
    public Hypergraph<V, E> withCapacities(IntUnaryOperator capacityOfVertex) {
        return withLoads(this::minimum, capacityOfVertex::applyAsInt);
    }

    /**
     * The same edges, with the minimum and capacity that the functions give for each vertex index.
     *
     * @throws IllegalArgumentException if a minimum is negative or above its capacity
     */
    public Hypergraph<V, E> withLoads(IntToLongFunction minimumOfVertex, IntToLongFunction capacityOfVertex) {
        return new Hypergraph<>(
                vertexIds, edgeIds, new Loads(vertexIds, minimumOfVertex, capacityOfVertex), edges, minimizing);
    }

    /** The same hypergraph, with the least or the greatest total weight as its goal. */
    public Hypergraph<V, E> withMinimizing(boolean least) {
        return new Hypergraph<>(vertexIds, edgeIds, loads, edges, least);
    }

    @Override
    public String toString() {
        return "Hypergraph(" + edgeCount() + " edges, " + vertexCount() + " vertices)";
    }

    private static int checkedCapacity(Object vertex, int capacity) {
        Loads.check(vertex, 0, capacity);
        return capacity;
    }

    /** Collects edges and vertices by id, in any order. Not thread-safe. */
    public static final class Builder<V, E> {
        private static final int UNSET = -1;

        private final Map<V, Integer> vertexIndex = new LinkedHashMap<>();
        private final IdList<E> edgeIds = new IdList<>();
        private final EdgeTable edges = new EdgeTable();
        private long[] capacities = new long[16];
        private long[] minimums = new long[16];
        private int defaultCapacity = 1;

        private Builder() {}

        /** Sets the capacity of the vertices that get none of their own. It starts as 1. */
        public Builder<V, E> defaultCapacity(int capacity) {
            defaultCapacity = checkedCapacity("by default", capacity);
            return this;
        }

        /** Adds a vertex with the default capacity, unless it is already known. */
        public Builder<V, E> vertex(V id) {
            indexOf(id);
            return this;
        }

        /**
         * Adds a vertex, or gives a known one its capacity.
         *
         * @throws IllegalArgumentException if the capacity is negative, or the vertex was given another one
         */
        public Builder<V, E> vertex(V id, int capacity) {
            checkedCapacity(id, capacity);
            int v = indexOf(id);
            return vertex(id, minimums[v], capacity);
        }

        /**
         * Adds a vertex whose load must lie in a range, or gives a known one that range.
         *
         * @throws IllegalArgumentException if the range is empty or negative, or the vertex was given another one
         */
        @SuppressWarnings("InconsistentOverloads") // A range reads from its least value to its greatest.
        public Builder<V, E> vertex(V id, long minimum, long capacity) {
            Loads.check(id, minimum, capacity);
            int v = indexOf(id);
            if (minimums[v] != 0 && minimums[v] != minimum) {
                throw new IllegalArgumentException(
                        "vertex " + id + " has two minimums, " + minimums[v] + " and " + minimum);
            }
            if (capacities[v] != UNSET && capacities[v] != capacity) {
                throw new IllegalArgumentException(
                        "vertex " + id + " has two capacities, " + capacities[v] + " and " + capacity);
            }
            minimums[v] = minimum;
            capacities[v] = capacity;
            return this;
        }

        /**
         * Adds an edge, and those of its vertices that are new.
         *
         * @throws IllegalArgumentException if the id is taken, or the sum of all absolute weights exceeds a long
         */
        public Builder<V, E> edge(E id, long weight, Collection<? extends V> vertices) {
            edges.add(id, weight, pinsOf(id, vertices));
            edgeIds.add(id);
            return this;
        }

        /**
         * Adds an edge that takes the given amount of each of its vertices.
         *
         * @throws IllegalArgumentException also if an amount is not positive, or all together exceed 2 to the power of 60
         */
        public Builder<V, E> edgeWithDemands(E id, long weight, Map<? extends V, Long> demands) {
            edges.add(
                    id,
                    weight,
                    pinsOf(id, demands.keySet()),
                    demands.values().stream().mapToLong(Long::longValue).toArray());
            edgeIds.add(id);
            return this;
        }

        private int[] pinsOf(E id, Collection<? extends V> vertices) {
            if (edgeIds.contains(requireNonNull(id, "edge id"))) {
                throw new IllegalArgumentException("edge id " + id + " is used twice");
            }
            int[] pins = new int[vertices.size()];
            int size = 0;
            for (V vertex : vertices) {
                pins[size++] = indexOf(requireNonNull(vertex, () -> "edge " + id + " has a null vertex"));
            }
            return pins;
        }

        public Hypergraph<V, E> build() {
            List<V> ids = List.copyOf(vertexIndex.keySet());
            Loads resolved =
                    new Loads(ids, v -> minimums[v], v -> capacities[v] == UNSET ? defaultCapacity : capacities[v]);
            return new Hypergraph<>(ids, edgeIds.copy(), resolved, edges.copy(), false);
        }

        private int indexOf(V id) {
            int next = vertexIndex.size();
            Integer known = vertexIndex.putIfAbsent(requireNonNull(id, "vertex id"), next);
            if (known != null) {
                return known;
            }
            if (next == capacities.length) {
                capacities = Arrays.copyOf(capacities, 2 * next);
                minimums = Arrays.copyOf(minimums, 2 * next);
            }
            capacities[next] = UNSET;
            return next;
        }
    }

    /** Collects edges over the vertices 1 to n; the edges get the ids 1, 2, 3 and so on. Not thread-safe. */
    public static final class NumberedBuilder {
        private final EdgeTable edges = new EdgeTable();
        private final long[] capacities;
        private long @Nullable [] minimums;

        private NumberedBuilder(int vertexCount) {
            if (vertexCount < 0) {
                throw new IllegalArgumentException("vertex count " + vertexCount + " is negative");
            }
            capacities = new long[vertexCount];
            Arrays.fill(capacities, 1);
        }

        /** Sets the capacity of a vertex, which starts as 1. */
        public NumberedBuilder capacity(int vertex, int capacity) {
            capacities[indexOf(vertex)] = checkedCapacity(vertex, capacity);
            return this;
        }

        /** Sets the least and the greatest load of a vertex. */
        public NumberedBuilder load(int vertex, long minimum, long capacity) {
            Loads.check(vertex, minimum, capacity);
            capacities[indexOf(vertex)] = capacity;
            if (minimum > 0 || minimums != null) {
                minimums = minimums == null ? new long[capacities.length] : minimums;
                minimums[indexOf(vertex)] = minimum;
            }
            return this;
        }

        /**
         * Adds the next edge, which takes {@code demands[i]} of {@code vertices[i]}.
         *
         * @throws IllegalArgumentException also if a vertex repeats, or a demand is missing or not positive
         */
        public NumberedBuilder edgeWithDemands(long weight, int[] vertices, long[] demands) {
            int[] pins = Arrays.stream(vertices).map(this::indexOf).distinct().toArray();
            if (pins.length != vertices.length || pins.length != demands.length) {
                throw new IllegalArgumentException(
                        "edge " + (edges.count() + 1) + " needs distinct vertices, and one demand for each");
            }
            edges.add(edges.count() + 1, weight, pins, demands);
            return this;
        }

        /**
         * Adds the next edge.
         *
         * @throws IllegalArgumentException if a vertex is unknown, or the sum of all absolute weights exceeds a long
         */
        public NumberedBuilder edge(long weight, int... vertices) {
            int[] pins = new int[vertices.length];
            for (int i = 0; i < pins.length; i++) {
                pins[i] = indexOf(vertices[i]);
            }
            edges.add(edges.count() + 1, weight, pins);
            return this;
        }

        public Hypergraph<Integer, Integer> build() {
            Numbers ids = new Numbers(capacities.length);
            Loads loads = new Loads(ids, v -> minimums == null ? 0 : minimums[v], v -> capacities[v]);
            return new Hypergraph<>(ids, new Numbers(edges.count()), loads, edges.copy(), false);
        }

        private int indexOf(int vertex) {
            if (vertex < 1 || vertex > capacities.length) {
                throw new IllegalArgumentException("vertex " + vertex + " is not between 1 and " + capacities.length);
            }
            return vertex - 1;
        }
    }
}
