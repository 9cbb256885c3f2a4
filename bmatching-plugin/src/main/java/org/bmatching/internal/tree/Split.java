package org.bmatching.internal.tree;

/**
 * A way to cut a node in two. An edge is in or out. Two vertices that each take exactly one edge have the same one or two
 * different ones (Ryan and Foster), and unlike leaving one edge out, either of these changes the relaxation much.
 *
 * @param key its place among the pseudocosts, which is the edge itself for an edge
 * @param one a vertex of the pair, or -1 for an edge
 * @param fraction how much of the edge, or of the edges with both vertices, the relaxation takes
 */
record Split(int key, int one, int other, double fraction) {
    static Split ofEdge(int edge, double fraction) {
        return new Split(edge, -1, -1, fraction);
    }

    boolean isPair() {
        return one >= 0;
    }
}
