package org.bmatching.internal.presolve;

import org.bmatching.api.PresolveLimit;
import org.bmatching.api.PresolveOptions;

/**
 * Excludes an edge f that contains an edge e of at least its weight, if e has a vertex of capacity 1. No matching holds
 * both, and e can replace f. Costs the smallest degree among the vertices of e.
 */
final class Domination implements Rule {
    /** Edges whose every vertex is a hub are skipped: comparing all pairs at a hub takes quadratic time. */
    private static final int MAX_DEGREE = 128;

    private final ShrinkingGraph graph;
    private final int maxSize;
    private final int maxMisses;

    Domination(ShrinkingGraph graph, PresolveOptions options) {
        this.graph = graph;
        maxSize = options.limit(PresolveLimit.DOMINATION_EDGE_SIZE);
        maxMisses = options.limit(PresolveLimit.DOMINATION_CANDIDATES);
    }

    /** Edges of one vertex: the heaviest is contained in all others there, so one pass serves even a hub. */
    @Override
    public boolean atVertex(int vertex) {
        if (graph.capacity[vertex] != 1 || maxSize < 1) {
            return false;
        }
        int best = -1;
        for (int q = graph.incidentStart[vertex]; q < graph.incidentEnd[vertex]; q++) {
            int e = graph.incident[q];
            if (graph.size[e] == 1 && !graph.marked[e] && (best < 0 || graph.weight[e] > graph.weight[best])) {
                best = e;
            }
        }
        return best >= 0 && excludeSupersets(best, vertex);
    }

    @Override
    public boolean atEdge(int edge) {
        if (graph.size[edge] > maxSize || graph.size[edge] == 0) {
            return false;
        }
        graph.compactEdge(edge);
        int rarest = graph.pins[graph.pinStart[edge]];
        boolean excludesAny = false;
        for (int p = graph.pinStart[edge]; p < graph.pinEnd[edge]; p++) {
            int v = graph.pins[p];
            excludesAny |= graph.capacity[v] == 1;
            rarest = graph.degree[v] < graph.degree[rarest] ? v : rarest;
        }
        if (excludesAny && graph.size[edge] == 1 && graph.degree[rarest] > MAX_DEGREE) {
            graph.agenda.waitingHubs.add(rarest);
        }
        return excludesAny && graph.degree[rarest] <= MAX_DEGREE && excludeSupersets(edge, rarest);
    }

    private boolean excludeSupersets(int edge, int vertex) {
        graph.compactEdge(edge);
        graph.compactVertex(vertex);
        long signature = graph.signature[edge];
        int misses = 0;
        boolean fired = false;
        for (int q = graph.incidentStart[vertex]; q < graph.incidentEnd[vertex] && misses < maxMisses; q++) {
            int f = graph.incident[q];
            if ((signature & ~graph.signature[f]) != 0
                    || f == edge
                    || graph.weight[f] > graph.weight[edge]
                    || graph.marked[f]) {
                continue;
            }
            if (isSubset(edge, f)) {
                graph.exclude(f);
                fired = true;
            } else {
                misses++;
            }
        }
        return fired;
    }

    private boolean isSubset(int edge, int other) {
        for (int p = graph.pinStart[edge]; p < graph.pinEnd[edge]; p++) {
            if (!graph.contains(other, graph.pins[p])) {
                return false;
            }
        }
        return true;
    }
}
