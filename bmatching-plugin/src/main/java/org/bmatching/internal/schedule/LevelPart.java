package org.bmatching.internal.schedule;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;

/**
 * The graph that one level is searched on. Interchangeable groups, such as the three reviews of a paper, become one with
 * a larger capacity. That is exact if they have the same edges, each with a vertex that lets only one group take it.
 */
final class LevelPart {
    final Graph graph;

    final Graph plain;
    private final int[] edges;
    final int[] firstEdge;

    /** The groups that have become one, class by class. */
    private final List<IntArrayList> classes = new ArrayList<>();

    /** {@code edges} has the whole graph's number of each edge. */
    LevelPart(Graph plain, int[] edges, int[] firstEdge) {
        this.plain = plain;
        this.edges = edges;
        this.firstEdge = firstEdge;
        Map<Integer, IntArrayList> byHash = new HashMap<>();
        for (int group = 0; group + 1 < firstEdge.length; group++) {
            IntArrayList own = size(group) > 1
                    ? byHash.computeIfAbsent(hash(group), any -> new IntArrayList(1))
                    : new IntArrayList(1);
            own = own.isEmpty() || isTwin(own.getInt(0), group) ? own : new IntArrayList(1);
            if (own.isEmpty()) {
                classes.add(own);
            }
            own.add(group);
        }
        graph = classes.size() + 1 == firstEdge.length ? plain : merged();
    }

    boolean[] restrict(boolean[] whole) {
        boolean[] own = new boolean[graph.edgeCount];
        int first = 0;
        for (IntArrayList twins : classes) {
            for (int i = 0; i < twins.size() * size(twins.getInt(0)); i++) {
                own[first + i / twins.size()] |=
                        whole[edges[firstEdge[twins.getInt(i % twins.size())] + i / twins.size()]];
            }
            first += size(twins.getInt(0));
        }
        return own;
    }

    boolean[] expand(boolean[] own, int edgeCount) {
        boolean[] whole = new boolean[edgeCount];
        int first = 0;
        for (IntArrayList twins : classes) {
            for (int i = 0, served = 0; i < size(twins.getInt(0)); i++) {
                if (own[first + i]) {
                    whole[edges[firstEdge[twins.getInt(served++)] + i]] = true;
                }
            }
            first += size(twins.getInt(0));
        }
        return whole;
    }

    private int size(int group) {
        return firstEdge[group + 1] - firstEdge[group];
    }

    private int ownVertex(int group) {
        return plain.pins[plain.pinStart[firstEdge[group]]];
    }

    private int hash(int group) {
        int hash = 0;
        for (int e = firstEdge[group]; e < firstEdge[group + 1]; e++) {
            hash = 31 * (31 * hash + Long.hashCode(plain.weight[e]))
                    + (plain.size(e) > 1 ? plain.pins[plain.pinStart[e] + 1] : 0);
        }
        return hash;
    }

    private boolean isTwin(int group, int other) {
        return size(group) == size(other)
                && plain.minimum[ownVertex(group)] == plain.minimum[ownVertex(other)]
                && IntStream.range(0, size(group)).allMatch(i -> isSame(firstEdge[group] + i, firstEdge[other] + i));
    }

    private boolean isSame(int edge, int other) {
        boolean same = plain.weight[edge] == plain.weight[other] && plain.size(edge) == plain.size(other);
        boolean once = false;
        for (int i = 1; same && i < plain.size(edge); i++) {
            int p = plain.pinStart[edge] + i;
            int q = plain.pinStart[other] + i;
            same = plain.pins[p] == plain.pins[q] && plain.demand(p) == plain.demand(q);
            once |= plain.demand(p) > plain.capacity[plain.pins[p]] / 2;
        }
        return same && once;
    }

    private Graph merged() {
        long[] minimum = plain.minimum.clone();
        long[] capacity = plain.capacity.clone();
        GraphBuilder builder = new GraphBuilder();
        for (IntArrayList twins : classes) {
            int group = twins.getInt(0);
            for (int i = 1; i < twins.size(); i++) {
                capacity[ownVertex(group)]++;
                minimum[ownVertex(group)] += minimum[ownVertex(twins.getInt(i))];
                minimum[ownVertex(twins.getInt(i))] = 0;
            }
            for (int e = firstEdge[group]; e < firstEdge[group + 1]; e++) {
                builder.pinsOf(plain, e);
                builder.edge(plain.weight[e]);
            }
        }
        return builder.build(minimum, capacity);
    }
}
