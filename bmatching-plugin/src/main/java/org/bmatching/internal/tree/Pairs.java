package org.bmatching.internal.tree;

import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import it.unimi.dsi.fastutil.doubles.DoubleSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Decided;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.simplex.Simplex;

/** The {@link Split splits} on pairs of vertices that each take exactly one edge. */
public final class Pairs {
    /** Pairs share this many pseudocosts at most. */
    private static final int MAX_KEYS = 1 << 16;

    /** Of a larger edge, each vertex is paired with only so many of the next. */
    private static final int MAX_PARTNERS = 24;

    /** The number of pseudocosts that pairs take. */
    final int keys;

    long work;

    private final Graph graph;
    private final Decided state;
    private final boolean[] isExact;
    private final boolean[] marked;

    Pairs(Graph graph, Decided state) {
        this.graph = graph;
        this.state = state;
        keys = suit(graph) ? (int) Math.min(MAX_KEYS, (long) graph.vertexCount * graph.vertexCount) : 0;
        isExact = new boolean[keys == 0 ? 0 : graph.vertexCount];
        IntStream.range(0, isExact.length).forEach(v -> isExact[v] = isExact(graph, v));
        marked = new boolean[keys == 0 ? 0 : graph.edgeCount];
    }

    /** Whether an edge has more than two such vertices on average, which makes the graph a partition. */
    public static boolean suit(Graph graph) {
        return graph.hasMinimums
                && IntStream.range(0, graph.vertexCount)
                                .filter(v -> isExact(graph, v))
                                .mapToLong(graph::degree)
                                .sum()
                        > 2L * graph.edgeCount;
    }

    /** Whether it is a partition with too many vertices for beams. A node of its tree takes about a hundred pivots. */
    public static boolean isLargePartition(Graph graph) {
        return suit(graph)
                && IntStream.range(0, graph.vertexCount)
                                .filter(v -> isExact(graph, v))
                                .count()
                        > Tiles.MAX_EXACT;
    }

    static boolean isExact(Graph graph, int vertex) {
        return graph.minimum[vertex] == 1 && graph.capacity[vertex] == 1 && graph.largestDemand(vertex) == 1;
    }

    /** The pairs that the relaxation keeps together in part, and only one of those that have the same edges there. */
    List<Split> fractional(Simplex simplex) {
        if (keys == 0) {
            return List.of();
        }
        Long2DoubleLinkedOpenHashMap sums = new Long2DoubleLinkedOpenHashMap();
        for (int i = 0; i < simplex.freeCount(); i++) {
            int e = simplex.freeEdge(i);
            if (!Pseudocosts.isWhole(simplex.fraction(e))) {
                // A trace of the edge's number tells sums apart that would be equal by chance.
                addPairs(e, simplex.fraction(e) + 1e-9 * (e * 0.618034 % 1), sums);
            }
        }
        List<Split> splits = new ArrayList<>();
        DoubleSet seen = new DoubleOpenHashSet();
        sums.long2DoubleEntrySet().fastForEach(entry -> {
            long pair = entry.getLongKey();
            if (!Pseudocosts.isWhole(entry.getDoubleValue()) && seen.add(entry.getDoubleValue())) {
                splits.add(new Split(
                        graph.edgeCount + (int) (pair % keys),
                        (int) (pair / graph.vertexCount),
                        (int) (pair % graph.vertexCount),
                        entry.getDoubleValue()));
            }
        });
        work += 20L * sums.size();
        return splits;
    }

    private void addPairs(int edge, double fraction, Long2DoubleLinkedOpenHashMap sums) {
        int end = graph.pinStart[edge + 1];
        for (int p = graph.pinStart[edge]; p < end; p++) {
            for (int q = p + 1; isExact[graph.pins[p]] && q < Math.min(end, p + MAX_PARTNERS); q++) {
                if (isExact[graph.pins[q]]) {
                    sums.addTo((long) graph.pins[p] * graph.vertexCount + graph.pins[q], fraction);
                    work += 4;
                }
            }
        }
    }

    /** The open edges that are out if a pair stays together, or else if it is parted. */
    int[] excluded(Split pair, boolean together) {
        IntArrayList edges = new IntArrayList();
        for (int q = graph.incidentStart[pair.one()]; q < graph.incidentStart[pair.one() + 1]; q++) {
            marked[graph.incident[q]] = true;
        }
        for (int q = graph.incidentStart[pair.other()]; q < graph.incidentStart[pair.other() + 1]; q++) {
            int e = graph.incident[q];
            if (marked[e] != together && state.isOpen(e)) {
                edges.add(e);
            }
            marked[e] = false;
        }
        for (int q = graph.incidentStart[pair.one()]; q < graph.incidentStart[pair.one() + 1]; q++) {
            int e = graph.incident[q];
            if (marked[e] && together && state.isOpen(e)) {
                edges.add(e);
            }
            marked[e] = false;
        }
        work += (graph.degree(pair.one()) + graph.degree(pair.other())) / 2;
        return edges.toIntArray();
    }
}
