package org.bmatching.internal.proof;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;
import org.bmatching.internal.cuts.Cuts;
import org.bmatching.internal.graph.Graph;

/**
 * Sets of vertices that will be in one piece, with how hard each looks. The tree of two hard pieces together is about the
 * product of theirs, so they are worth keeping apart.
 */
final class Clusters {
    /** A cluster is hard once its edges are this far from whole, in sum. */
    private static final double HARD = 40;

    private final int[] parent;
    private final double[] doubt;

    /** Each vertex starts alone. Those with a price share the doubt of their edges. */
    Clusters(Graph graph, double[] fraction, long[] price) {
        parent = IntStream.range(0, graph.vertexCount).toArray();
        doubt = new double[graph.vertexCount];
        for (int e = 0; e < graph.edgeCount; e++) {
            double own = Cuts.doubt(fraction[e]);
            if (own > 0) {
                int priced = 0;
                for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                    priced += price[graph.pins[p]] > 0 ? 1 : 0;
                }
                for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                    doubt[graph.pins[p]] += price[graph.pins[p]] > 0 ? own / priced : 0;
                }
            }
        }
    }

    /** Whether these vertices lie in more than one hard cluster. */
    boolean areApart(IntList vertices) {
        int hard = -1;
        for (int i = 0; i < vertices.size(); i++) {
            int root = root(vertices.getInt(i));
            if (doubt[root] >= HARD) {
                if (hard >= 0 && root != hard) {
                    return true;
                }
                hard = root;
            }
        }
        return false;
    }

    /** Joins the clusters of others to a vertex that is still alone. */
    void join(int vertex, IntList others) {
        for (int i = 0; i < others.size(); i++) {
            int root = root(others.getInt(i));
            doubt[vertex] += root == vertex ? 0 : doubt[root];
            parent[root] = vertex;
        }
    }

    private int root(int vertex) {
        int v = vertex;
        while (parent[v] != v) {
            parent[v] = parent[parent[v]];
            v = parent[v];
        }
        return v;
    }
}
