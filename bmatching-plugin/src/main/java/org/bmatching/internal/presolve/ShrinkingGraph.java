package org.bmatching.internal.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.bmatching.internal.graph.Graph;

/**
 * The graph as the rules change it. Removal is lazy: sizes and degrees are exact, but the lists keep dead entries until
 * they are compacted, so removing anything costs only its own size. Every change queues what it may make reducible.
 */
final class ShrinkingGraph {
    /** Edges up to this size pass news of one vertex on to their others; no rule looks through larger ones. */
    private static final int RELAY_EDGE_SIZE = 16;

    final long[] weight;
    final int[] capacity;
    final int[] size;
    final int[] degree;
    final boolean[] edgeGone;
    final boolean[] vertexGone;
    /** Vertices with a demand or a minimum, which the rules leave as they are. */
    final boolean[] rigid;

    /** Edges with side constraints or a rigid vertex: no exchange argument may add or evict one. */
    final boolean[] marked;

    final int[] markedDegree;
    final int[] pinStart;
    final int[] pinEnd;
    final int[] incidentStart;
    final int[] incidentEnd;
    final int[] incident;
    /** One bit for each vertex of an edge, by hash. It may keep the bits of dead vertices until compaction. */
    final long[] signature;

    final Decisions decisions;
    final Thresholds thresholds;
    final Agenda agenda;
    /** Replaced when a fold needs more room. */
    int[] pins;

    long offset;
    int liveEdges;
    private int pinsUsed;

    ShrinkingGraph(Graph graph, boolean[] marked) {
        this.marked = graph.isPacking() ? marked : marked.clone();
        int m = graph.edgeCount;
        int n = graph.vertexCount;
        weight = graph.weight.clone();
        capacity = new int[n];
        rigid = new boolean[n];
        for (int v = 0; v < n; v++) {
            rigid[v] = graph.minimum[v] > 0 || graph.largestDemand(v) > 1;
            capacity[v] = (int) Math.min(Integer.MAX_VALUE, rigid[v] ? Long.MAX_VALUE : graph.capacity[v]);
            for (int q = graph.incidentStart[v]; rigid[v] && q < graph.incidentStart[v + 1]; q++) {
                this.marked[graph.incident[q]] = true;
            }
        }
        pins = graph.pins.clone();
        pinsUsed = pins.length;
        pinStart = Arrays.copyOf(graph.pinStart, m);
        pinEnd = Arrays.copyOfRange(graph.pinStart, 1, m + 1);
        incident = graph.incident.clone();
        incidentStart = graph.incidentStart;
        incidentEnd = Arrays.copyOfRange(graph.incidentStart, 1, n + 1);
        size = new int[m];
        signature = new long[m];
        degree = new int[n];
        markedDegree = new int[n];
        edgeGone = new boolean[m];
        vertexGone = new boolean[n];
        liveEdges = m;
        for (int v = 0; v < n; v++) {
            degree[v] = graph.degree(v);
        }
        for (int e = 0; e < m; e++) {
            size[e] = graph.size(e);
            sign(e);
            for (int p = pinStart[e]; this.marked[e] && p < pinEnd[e]; p++) {
                markedDegree[pins[p]]++;
            }
        }
        decisions = new Decisions(m);
        thresholds = new Thresholds(this);
        agenda = new Agenda(m, degree);
    }

    /** Selects the edge, and excludes the edges of the vertices that it fills. */
    void include(int edge) {
        decisions.fix(edge, true);
        offset += weight[edge];
        compactEdge(edge);
        detach(edge);
        for (int p = pinStart[edge]; p < pinEnd[edge]; p++) {
            int v = pins[p];
            capacity[v]--;
            thresholds.edgeIncluded(v, weight[edge]);
            if (capacity[v] == 0) {
                excludeAllAt(v);
            } else if (capacity[v] == 1) {
                relay(v);
            }
        }
    }

    void exclude(int edge) {
        decisions.fix(edge, false);
        detach(edge);
    }

    void excludeAllAt(int vertex) {
        for (int q = incidentStart[vertex]; q < incidentEnd[vertex]; q++) {
            if (!edgeGone[incident[q]]) {
                exclude(incident[q]);
            }
        }
    }

    /** Removes an edge whose fate is tied to another's. */
    void tie(int edge, int survivor, boolean opposite) {
        decisions.tie(edge, survivor, opposite);
        detach(edge);
    }

    /** Removes an edge that shares no vertex with the survivor, which takes over its vertices and its fate. */
    void absorb(int survivor, int edge) {
        compactEdge(survivor);
        compactEdge(edge);
        int merged = size[survivor] + size[edge];
        pins = IntArrays.grow(pins, pinsUsed + merged);
        System.arraycopy(pins, pinStart[survivor], pins, pinsUsed, size[survivor]);
        System.arraycopy(pins, pinStart[edge], pins, pinsUsed + size[survivor], size[edge]);
        Arrays.sort(pins, pinsUsed, pinsUsed + merged);
        pinStart[survivor] = pinsUsed;
        pinsUsed += merged;
        pinEnd[survivor] = pinsUsed;
        size[survivor] = merged;
        signature[survivor] |= signature[edge];
        for (int p = pinStart[edge]; p < pinEnd[edge]; p++) {
            int q = incidentStart[pins[p]];
            while (incident[q] != edge) {
                q++;
            }
            incident[q] = survivor;
        }
        decisions.tie(edge, survivor, false);
        edgeGone[edge] = true;
        liveEdges--;
    }

    /** Gives an edge a new weight. The caller refreshes the thresholds if it outweighs what stood at a vertex. */
    void reweigh(int edge, long newWeight) {
        weight[edge] = newWeight;
        agenda.edgeChanged(edge);
        touchVerticesOf(edge);
    }

    /** Drops a vertex that constrains nothing. */
    void removeVertex(int vertex) {
        vertexGone[vertex] = true;
        for (int q = incidentStart[vertex]; q < incidentEnd[vertex]; q++) {
            size[incident[q]]--;
            agenda.edgeChanged(incident[q]);
        }
        if (degree[vertex] > 1) {
            relay(vertex);
        }
    }

    /** Drops the dead pins of an edge. */
    void compactEdge(int edge) {
        if (pinEnd[edge] - pinStart[edge] != size[edge]) {
            int end = pinStart[edge];
            for (int p = end; p < pinEnd[edge]; p++) {
                if (!vertexGone[pins[p]]) {
                    pins[end++] = pins[p];
                }
            }
            pinEnd[edge] = end;
            sign(edge);
        }
    }

    /** Drops the dead edges of a vertex. */
    void compactVertex(int vertex) {
        if (incidentEnd[vertex] - incidentStart[vertex] != degree[vertex]) {
            int end = incidentStart[vertex];
            for (int q = end; q < incidentEnd[vertex]; q++) {
                if (!edgeGone[incident[q]]) {
                    incident[end++] = incident[q];
                }
            }
            incidentEnd[vertex] = end;
        }
    }

    boolean contains(int edge, int vertex) {
        return Arrays.binarySearch(pins, pinStart[edge], pinEnd[edge], vertex) >= 0;
    }

    /** Whether two edges share a live vertex whose capacity is at most {@code maxCapacity}. */
    boolean meet(int e, int f, int maxCapacity) {
        if ((signature[e] & signature[f]) == 0) {
            return false;
        }
        int small = size[e] <= size[f] ? e : f;
        int large = small == e ? f : e;
        for (int p = pinStart[small]; p < pinEnd[small]; p++) {
            int v = pins[p];
            if (!vertexGone[v] && capacity[v] <= maxCapacity && contains(large, v)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the vertex only says "one of these two edges", and neither is marked. */
    boolean isLink(int vertex) {
        return degree[vertex] == 2 && capacity[vertex] == 1 && markedDegree[vertex] == 0 && !vertexGone[vertex];
    }

    /** The edge at the other end of a link. */
    int across(int link, int edge) {
        compactVertex(link);
        int first = incident[incidentStart[link]];
        return first == edge ? incident[incidentStart[link] + 1] : first;
    }

    /** Lists the distinct neighbours of an edge in rising order, or returns false unless all its vertices are links. */
    boolean linkedNeighbours(int edge, IntArrayList neighbours) {
        compactEdge(edge);
        for (int p = pinStart[edge]; p < pinEnd[edge]; p++) {
            if (!isLink(pins[p])) {
                return false;
            }
        }
        neighbours.clear();
        for (int p = pinStart[edge]; p < pinEnd[edge]; p++) {
            int other = across(pins[p], edge);
            if (!neighbours.contains(other)) {
                neighbours.add(other);
            }
        }
        Arrays.sort(neighbours.elements(), 0, neighbours.size());
        return !neighbours.isEmpty();
    }

    private void detach(int edge) {
        edgeGone[edge] = true;
        liveEdges--;
        for (int p = pinStart[edge]; p < pinEnd[edge]; p++) {
            int v = pins[p];
            if (!vertexGone[v]) {
                degree[v]--;
                markedDegree[v] -= marked[edge] ? 1 : 0;
                agenda.vertexChanged(v);
            }
        }
    }

    /** The edges of the vertex now relate differently to each other, which concerns the rules at their neighbours. */
    private void relay(int vertex) {
        for (int q = incidentStart[vertex]; q < incidentEnd[vertex]; q++) {
            int e = incident[q];
            if (!edgeGone[e] && size[e] <= RELAY_EDGE_SIZE) {
                compactEdge(e);
                touchVerticesOf(e);
            }
        }
    }

    private void touchVerticesOf(int edge) {
        for (int p = pinStart[edge]; p < pinEnd[edge]; p++) {
            if (!vertexGone[pins[p]]) {
                agenda.vertexChanged(pins[p]);
            }
        }
    }

    private void sign(int edge) {
        long bits = 0;
        for (int p = pinStart[edge]; p < pinEnd[edge]; p++) {
            bits |= 1L << ((pins[p] * 0x9E3779B9) >>> 26);
        }
        signature[edge] = bits;
    }
}
