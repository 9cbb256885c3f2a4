package org.bmatching.internal.bound;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashSet;
import java.util.Set;
import org.bmatching.internal.graph.Decided;
import org.bmatching.internal.graph.Graph;

/**
 * The reductions of a partition. Two edges clash if they share a vertex that has room for one. An edge is out if it clashes with all
 * that could serve some vertex. That often leaves two vertices with the same edges, and one of them is enough.
 */
final class Clashes {
    /** It gives up after so many visits to each pin. */
    private static final long MAX_PASSES = 1000;

    private final Graph graph;
    private final Decided state;
    private final boolean[] markedVertex;
    private final int[] listedFor;
    private final IntArrayList suspects = new IntArrayList();
    private int lists;
    private long work;

    Clashes(Graph graph, Decided state) {
        this.graph = graph;
        this.state = state;
        markedVertex = new boolean[graph.vertexCount];
        listedFor = new int[graph.edgeCount];
    }

    /** Decides such edges, and says whether a plan may still exist. */
    boolean settle() {
        for (int before = -1; before < state.mark(); ) {
            before = state.mark();
            for (int v = 0; v < graph.vertexCount && work < MAX_PASSES * graph.pins.length; v++) {
                int mark = state.mark();
                if (graph.shortfall(v, state.slack) > 0) {
                    findBlockers(v);
                    suspects.forEach(e -> state.record(e, false));
                }
                if (!state.settleFrom(mark)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The vertices that take exactly one of the same open edges as an earlier vertex. */
    boolean[] repeats() {
        boolean[] repeats = new boolean[graph.vertexCount];
        Set<IntList> seen = new HashSet<>();
        for (int v = 0; v < repeats.length; v++) {
            repeats[v] = state.slack[v] == 1 && graph.shortfall(v, state.slack) == 1 && !seen.add(openAt(v));
        }
        return repeats;
    }

    private IntList openAt(int vertex) {
        IntArrayList edges = new IntArrayList();
        for (int q = graph.incidentStart[vertex]; q < graph.incidentStart[vertex + 1]; q++) {
            if (state.isOpen(graph.incident[q])) {
                edges.add(graph.incident[q]);
            }
        }
        work += graph.degree(vertex);
        return edges;
    }

    /** Leaves as suspects the open edges elsewhere that clash with each one at a vertex. */
    private void findBlockers(int vertex) {
        IntList servers = openAt(vertex);
        lists++;
        servers.forEach(e -> listedFor[e] = lists);
        suspects.clear();
        int shortest = servers.getInt(0);
        for (int e : servers) {
            shortest = graph.size(e) < graph.size(shortest) ? e : shortest;
        }
        for (int p = graph.pinStart[shortest]; p < graph.pinStart[shortest + 1]; p++) {
            for (int e : state.slack[graph.pins[p]] == 1 ? openAt(graph.pins[p]) : IntList.of()) {
                if (listedFor[e] != lists) {
                    listedFor[e] = lists;
                    suspects.add(e);
                }
            }
        }
        // Neighbours in the list tend to be alike, so a stride clears the suspects sooner.
        for (int i = 0; i < servers.size() && !suspects.isEmpty(); i++) {
            int server = servers.getInt((int) (i * 1_000_000_007L % servers.size()));
            mark(server, true);
            suspects.removeIf(e -> !touchesMark(e));
            mark(server, false);
        }
    }

    private void mark(int edge, boolean on) {
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            markedVertex[graph.pins[p]] = on && state.slack[graph.pins[p]] == 1;
        }
    }

    private boolean touchesMark(int edge) {
        work += graph.size(edge);
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            if (markedVertex[graph.pins[p]]) {
                return true;
            }
        }
        return false;
    }
}
