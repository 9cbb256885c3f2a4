package org.bmatching.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.search.GreedyOrder;

/**
 * Restates conflicts as few, large cliques. A model that was made from rules on pairs has a vertex for each pair, and prices that
 * say next to nothing. Each vertex of capacity 1 grows into a maximal clique, unless earlier ones cover all its pairs.
 */
public final class CliqueMerge {
    /** Conflicts are held as a matrix of bits, twice. */
    private static final int MAX_EDGES = 20_000;

    private static final long MAX_WORK = 300_000_000;

    /** Of more candidates than this for a clique's next member, only the first are compared. */
    private static final int COMPARED = 24;

    /** The result counts only if it has at most this share of the vertices. */
    private static final double WORTHWHILE = 0.7;

    private final Graph graph;
    private final long[][] conflicts;
    private final long[][] uncovered;
    private long work;

    private CliqueMerge(Graph graph) {
        this.graph = graph;
        int words = (graph.edgeCount + Long.SIZE - 1) / Long.SIZE;
        conflicts = new long[graph.edgeCount][words];
        for (int v = 0; v < graph.vertexCount; v++) {
            int[] edges = isClique(graph, v) ? edgesOf(v) : new int[0];
            for (int e : edges) {
                for (int other : edges) {
                    conflicts[e][other >> 6] |= e == other ? 0 : 1L << other;
                }
            }
        }
        uncovered = Arrays.stream(conflicts).map(long[]::clone).toArray(long[][]::new);
    }

    /** A graph with the same edges and the same plans; this very graph if merging does not pay. */
    public static Graph of(Graph graph) {
        if (graph.edgeCount > MAX_EDGES || graph.hasDemands()) {
            return graph;
        }
        int[] cliques = IntStream.range(0, graph.vertexCount)
                .filter(v -> isClique(graph, v))
                .toArray();
        long pairs = Arrays.stream(cliques)
                .mapToLong(v -> (long) graph.degree(v) * graph.degree(v))
                .sum();
        if (cliques.length <= 2 * graph.edgeCount || pairs > MAX_WORK / 10) {
            return graph;
        }
        Graph merged = new CliqueMerge(graph).merged();
        return merged.vertexCount <= WORTHWHILE * graph.vertexCount && merged.pins.length <= 1.5 * graph.pins.length
                ? merged
                : graph;
    }

    private static boolean isClique(Graph graph, int vertex) {
        return graph.capacity[vertex] == 1 && graph.minimum[vertex] == 0;
    }

    private int[] edgesOf(int vertex) {
        return Arrays.copyOfRange(graph.incident, graph.incidentStart[vertex], graph.incidentStart[vertex + 1]);
    }

    /** The vertices whose edges have the most conflicts in common go first, since they lie in the largest cliques. */
    private Graph merged() {
        long[] common = new long[conflicts[0].length];
        int[] order = GreedyOrder.descending(
                graph.vertexCount,
                v -> isClique(graph, v) && graph.degree(v) > 0
                        ? graph.degree(v) + count(commonTo(edgesOf(v), common), common)
                        : 0);
        work = 0;
        List<int[]> members = new ArrayList<>();
        LongArrayList minimum = new LongArrayList();
        LongArrayList capacity = new LongArrayList();
        for (int v : order) {
            int[] edges = edgesOf(v);
            if (!isClique(graph, v) || hasUncoveredPair(edges)) {
                members.add(isClique(graph, v) && work < MAX_WORK ? cover(grown(edges, common)) : edges);
                minimum.add(graph.minimum[v]);
                capacity.add(graph.capacity[v]);
            }
        }
        List<IntArrayList> pins =
                Stream.generate(IntArrayList::new).limit(graph.edgeCount).toList();
        for (int v = 0; v < members.size(); v++) {
            for (int e : members.get(v)) {
                pins.get(e).add(v);
            }
        }
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < graph.edgeCount; e++) {
            pins.get(e).forEach((int v) -> builder.pin(v));
            builder.edge(graph.weight[e]);
        }
        return builder.build(minimum.toLongArray(), capacity.toLongArray());
    }

    private boolean hasUncoveredPair(int[] edges) {
        for (int e : edges) {
            for (int other : edges) {
                if ((uncovered[e][other >> 6] >>> other & 1) != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Adds, while any is left, the candidate that leaves the most others and covers the most new pairs. */
    private int[] grown(int[] edges, long[] candidates) {
        IntArrayList clique = new IntArrayList(edges);
        commonTo(edges, candidates);
        for (int next = bestOf(candidates, clique); next >= 0; next = bestOf(candidates, clique)) {
            clique.add(next);
            for (int word = 0; word < candidates.length; word++) {
                candidates[word] &= conflicts[next][word];
            }
        }
        return clique.toIntArray();
    }

    private int bestOf(long[] candidates, IntArrayList clique) {
        int best = -1;
        int highest = -1;
        int left = clique.size() < 4 ? 8 * COMPARED : COMPARED;
        for (int word = 0; word < candidates.length && left > 0; word++) {
            for (long rest = candidates[word]; rest != 0; rest &= rest - 1, left--) {
                int e = Long.SIZE * word + Long.numberOfTrailingZeros(rest);
                int merit = count(candidates, conflicts[e]);
                for (int i = 0; i < clique.size(); i++) {
                    merit += (int) (uncovered[e][clique.getInt(i) >> 6] >>> clique.getInt(i) & 1);
                }
                work += candidates.length + clique.size();
                best = merit > highest ? e : best;
                highest = Math.max(highest, merit);
            }
        }
        return best;
    }

    private int[] cover(int[] clique) {
        for (int e : clique) {
            for (int other : clique) {
                uncovered[e][other >> 6] &= ~(1L << other);
            }
        }
        return clique;
    }

    private long[] commonTo(int[] edges, long[] into) {
        Arrays.fill(into, -1);
        for (int e : edges) {
            for (int word = 0; word < into.length; word++) {
                into[word] &= conflicts[e][word];
            }
        }
        return into;
    }

    private static int count(long[] one, long[] other) {
        int count = 0;
        for (int word = 0; word < one.length; word++) {
            count += Long.bitCount(one[word] & other[word]);
        }
        return count;
    }
}
