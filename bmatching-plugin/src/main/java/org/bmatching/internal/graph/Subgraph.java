package org.bmatching.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/** Some edges of a parent graph as a compact graph of their own, without the vertices that they can neither overload nor
 * leave short. A vertex that none of them has is left out, whatever its minimum. */
public final class Subgraph {
    public final Graph graph;
    /** The parent's index of each edge. */
    public final int[] edges;
    /** The parent's index of each vertex. */
    public final int[] vertices;

    private Subgraph(Graph graph, int[] edges, int[] vertices) {
        this.graph = graph;
        this.edges = edges;
        this.vertices = vertices;
    }

    /** The entries of a parent's edge array that belong to this subgraph. */
    public boolean[] restrict(boolean[] ofParent) {
        boolean[] own = new boolean[edges.length];
        for (int e = 0; e < own.length; e++) {
            own[e] = ofParent[edges[e]];
        }
        return own;
    }

    /** Writes an edge array of this subgraph into the parent's. */
    public void expand(boolean[] own, boolean[] ofParent) {
        for (int e = 0; e < own.length; e++) {
            ofParent[edges[e]] = own[e];
        }
    }

    /** Cuts subgraphs from one parent, each in time linear in its own size. Not thread-safe. */
    public static final class Cutter {
        private final Graph parent;
        /** Between cuts all zero; during one, first a load and then minus one minus the new index. */
        private final long[] scratch;

        public Cutter(Graph parent) {
            this.parent = parent;
            scratch = new long[parent.vertexCount];
        }

        /** The subgraph of these edges, once others have left only this slack, by the parent's vertex index. */
        public Subgraph cut(int[] edges, long[] slack) {
            return cut(edges, slack, e -> parent.weight[e]);
        }

        /** The same with other weights too, given by the parent's edge index. */
        public Subgraph cut(int[] edges, long[] slack, IntToLongFunction weight) {
            return cut(edges, slack, weight, v -> false);
        }

        /** The same without the vertices that others imply. */
        public Subgraph cut(int[] edges, long[] slack, IntToLongFunction weight, IntPredicate isImplied) {
            IntArrayList touched = new IntArrayList();
            for (int e : edges) {
                for (int p = parent.pinStart[e]; p < parent.pinStart[e + 1]; p++) {
                    if (scratch[parent.pins[p]] == 0) {
                        touched.add(parent.pins[p]);
                    }
                    scratch[parent.pins[p]] += parent.demand(p);
                }
            }
            IntArrayList vertices = new IntArrayList();
            LongArrayList minimums = new LongArrayList();
            LongArrayList capacities = new LongArrayList();
            for (int i = 0; i < touched.size(); i++) {
                int v = touched.getInt(i);
                long minimum = parent.minimum[v] == 0 ? 0 : parent.shortfall(v, slack);
                if ((scratch[v] > slack[v] || minimum > 0) && !isImplied.test(v)) {
                    scratch[v] = -1L - vertices.size();
                    vertices.add(v);
                    minimums.add(minimum);
                    capacities.add(slack[v]);
                }
            }
            GraphBuilder builder = new GraphBuilder();
            for (int e : edges) {
                for (int p = parent.pinStart[e]; p < parent.pinStart[e + 1]; p++) {
                    if (scratch[parent.pins[p]] < 0) {
                        builder.pin((int) (-1 - scratch[parent.pins[p]]), parent.demand(p));
                    }
                }
                builder.edge(weight.applyAsLong(e));
            }
            for (int i = 0; i < touched.size(); i++) {
                scratch[touched.getInt(i)] = 0;
            }
            return new Subgraph(
                    builder.build(minimums.toLongArray(), capacities.toLongArray()), edges, vertices.toIntArray());
        }
    }
}
