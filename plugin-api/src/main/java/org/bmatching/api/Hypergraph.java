package org.bmatching.api;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * An immutable hypergraph with weighted edges and vertex capacities. Edges and vertices carry the caller's ids, and
 * are also numbered from 0 in the order in which they first appeared.
 *
 * <ul>
 *   <li>An edge of weight zero or less is never selected, nor is an edge with a vertex of capacity 0.
 *   <li>An edge without vertices is selected whenever its weight is positive.
 *   <li>A vertex that is listed twice in an edge counts once.
 *   <li>Parallel edges are separate edges, and each uses capacity.
 * </ul>
 *
 * @param <V> the type of vertex ids
 * @param <E> the type of edge ids
 */
public final class Hypergraph<V, E> {
    private final List<V> vertexIds;
    private final List<E> edgeIds;
    private final int[] capacities;
    private final EdgeTable edges;

    private Hypergraph(List<V> vertexIds, List<E> edgeIds, int[] capacities, EdgeTable edges) {
        this.vertexIds = vertexIds;
        this.edgeIds = edgeIds;
        this.capacities = capacities;
        this.edges = edges;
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

    /** How many selected edges may contain the vertex. */
    public int capacity(int vertex) {
        return capacities[vertex];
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
        int[] changed = new int[vertexCount()];
        Arrays.setAll(changed, v -> checkedCapacity(vertexIds.get(v), capacityOfVertex.applyAsInt(v)));
        return new Hypergraph<>(vertexIds, edgeIds, changed, edges);
    }

    @Override
    public String toString() {
        return "Hypergraph(" + edgeCount() + " edges, " + vertexCount() + " vertices)";
    }

    private static int checkedCapacity(Object vertex, int capacity) {
        if (capacity < 0) {
            throw new IllegalArgumentException("capacity " + capacity + " of vertex " + vertex + " is negative");
        }
        return capacity;
    }

    /** Collects edges and vertices by id, in any order. Not thread-safe. */
    public static final class Builder<V, E> {
        private static final int UNSET = -1;

        private final Map<V, Integer> vertexIndex = new LinkedHashMap<>();
        private final Set<E> edgeIds = new LinkedHashSet<>();
        private final EdgeTable edges = new EdgeTable();
        private int[] capacities = new int[16];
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
            if (capacities[v] != UNSET && capacities[v] != capacity) {
                throw new IllegalArgumentException(
                        "vertex " + id + " has two capacities, " + capacities[v] + " and " + capacity);
            }
            capacities[v] = capacity;
            return this;
        }

        /**
         * Adds an edge, and those of its vertices that are new.
         *
         * @throws IllegalArgumentException if the id is taken, or the sum of all absolute weights exceeds a long
         */
        public Builder<V, E> edge(E id, long weight, Collection<? extends V> vertices) {
            if (edgeIds.contains(requireNonNull(id, "edge id"))) {
                throw new IllegalArgumentException("edge id " + id + " is used twice");
            }
            int[] pins = new int[vertices.size()];
            int size = 0;
            for (V vertex : vertices) {
                pins[size++] = indexOf(requireNonNull(vertex, () -> "edge " + id + " has a null vertex"));
            }
            edges.add(id, weight, pins);
            edgeIds.add(id);
            return this;
        }

        public Hypergraph<V, E> build() {
            int[] resolved = new int[vertexIndex.size()];
            Arrays.setAll(resolved, v -> capacities[v] == UNSET ? defaultCapacity : capacities[v]);
            return new Hypergraph<>(List.copyOf(vertexIndex.keySet()), List.copyOf(edgeIds), resolved, edges.copy());
        }

        private int indexOf(V id) {
            int next = vertexIndex.size();
            Integer known = vertexIndex.putIfAbsent(requireNonNull(id, "vertex id"), next);
            if (known != null) {
                return known;
            }
            if (next == capacities.length) {
                capacities = Arrays.copyOf(capacities, 2 * next);
            }
            capacities[next] = UNSET;
            return next;
        }
    }

    /** Collects edges over the vertices 1 to n; the edges get the ids 1, 2, 3 and so on. Not thread-safe. */
    public static final class NumberedBuilder {
        private final EdgeTable edges = new EdgeTable();
        private final int[] capacities;

        private NumberedBuilder(int vertexCount) {
            if (vertexCount < 0) {
                throw new IllegalArgumentException("vertex count " + vertexCount + " is negative");
            }
            capacities = new int[vertexCount];
            Arrays.fill(capacities, 1);
        }

        /** Sets the capacity of a vertex, which starts as 1. */
        public NumberedBuilder capacity(int vertex, int capacity) {
            capacities[indexOf(vertex)] = checkedCapacity(vertex, capacity);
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
            return new Hypergraph<>(
                    new Numbers(capacities.length), new Numbers(edges.count()), capacities.clone(), edges.copy());
        }

        private int indexOf(int vertex) {
            if (vertex < 1 || vertex > capacities.length) {
                throw new IllegalArgumentException("vertex " + vertex + " is not between 1 and " + capacities.length);
            }
            return vertex - 1;
        }
    }
}
