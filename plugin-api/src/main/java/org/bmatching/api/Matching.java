package org.bmatching.api;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A set of edges that keeps every vertex within its capacity. Immutable; one over a capacity cannot be made. It may
 * leave vertices under their minimum, as the closest plan of a problem without a solution does.
 *
 * @param <V> the type of vertex ids
 * @param <E> the type of edge ids
 */
public final class Matching<V, E> {
    private final Hypergraph<V, E> hypergraph;
    private final BitSet selected;
    private final long[] loads;
    private final long weight;

    private Matching(Hypergraph<V, E> hypergraph, BitSet selected) {
        this.hypergraph = hypergraph;
        this.selected = selected;
        loads = new long[hypergraph.vertexCount()];
        long sum = 0;
        for (int e = selected.nextSetBit(0); e >= 0; e = selected.nextSetBit(e + 1)) {
            sum += hypergraph.weight(e);
            for (int i = 0; i < hypergraph.size(e); i++) {
                int v = hypergraph.pin(e, i);
                loads[v] += hypergraph.demand(e, i);
                if (loads[v] > hypergraph.longCapacity(v)) {
                    throw new IllegalArgumentException("edge "
                            + hypergraph.edgeIds().get(e) + " takes vertex "
                            + hypergraph.vertexIds().get(v) + " over its capacity of " + hypergraph.longCapacity(v));
                }
            }
        }
        weight = sum;
    }

    /**
     * The matching of the edges whose index passes the test.
     *
     * @throws IllegalArgumentException if they exceed a capacity
     */
    public static <V, E> Matching<V, E> ofIndices(Hypergraph<V, E> hypergraph, IntPredicate isSelected) {
        BitSet selected = new BitSet(hypergraph.edgeCount());
        for (int e = 0; e < hypergraph.edgeCount(); e++) {
            if (isSelected.test(e)) {
                selected.set(e);
            }
        }
        return new Matching<>(hypergraph, selected);
    }

    /**
     * The matching of the edges with these ids.
     *
     * @throws IllegalArgumentException if an id is unknown or repeated, or the edges exceed a capacity
     */
    public static <V, E> Matching<V, E> of(Hypergraph<V, E> hypergraph, Collection<? extends E> edgeIds) {
        Set<E> wanted = new LinkedHashSet<>();
        for (E id : edgeIds) {
            if (!wanted.add(id)) {
                throw new IllegalArgumentException("edge " + id + " is selected twice");
            }
        }
        Matching<V, E> matching =
                ofIndices(hypergraph, e -> wanted.remove(hypergraph.edgeIds().get(e)));
        if (!wanted.isEmpty()) {
            throw new IllegalArgumentException("edge " + wanted.iterator().next() + " is not in the problem");
        }
        return matching;
    }

    public Hypergraph<V, E> hypergraph() {
        return hypergraph;
    }

    public long weight() {
        return weight;
    }

    /** The number of selected edges. */
    public int size() {
        return selected.cardinality();
    }

    /** Whether the edge with this index is selected. */
    public boolean isSelected(int edge) {
        return selected.get(edge);
    }

    /** What the selected edges take of the vertex with this index, or the largest int if it is more. */
    public int load(int vertex) {
        return (int) Math.min(Integer.MAX_VALUE, loads[vertex]);
    }

    /** What the selected edges take of the vertex with this index. */
    public long longLoad(int vertex) {
        return loads[vertex];
    }

    /** What the vertex with this index lacks to reach its minimum. */
    public long shortfall(int vertex) {
        return Math.max(0, hypergraph.minimum(vertex) - loads[vertex]);
    }

    public boolean meetsMinimums() {
        return !hypergraph.hasMinimums() || IntStream.range(0, loads.length).allMatch(v -> shortfall(v) == 0);
    }

    /** The ids of the selected edges, in the order of the hypergraph. */
    public List<E> edgeIds() {
        return selected.stream().mapToObj(hypergraph.edgeIds()::get).toList();
    }

    @Override
    public String toString() {
        return "Matching(" + size() + " edges, weight " + weight + ")";
    }
}
