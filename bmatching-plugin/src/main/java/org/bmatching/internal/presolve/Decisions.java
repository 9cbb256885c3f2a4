package org.bmatching.internal.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * What the rules decided about each edge: in, out, or tied to another edge. Ties form a forest, so after any number of
 * nested folds an original edge is a constant, or follows or opposes exactly one kernel edge.
 */
final class Decisions {
    /** {@code 2 * other} for "as other", {@code 2 * other + 1} for "opposite to other", or IN or OUT of Reduced. */
    private final int[] literal;

    private final IntArrayList tiedInOrder = new IntArrayList();

    Decisions(int edgeCount) {
        literal = new int[edgeCount];
    }

    void fix(int edge, boolean selected) {
        literal[edge] = selected ? Reduced.IN : Reduced.OUT;
    }

    void tie(int edge, int survivor, boolean opposite) {
        literal[edge] = 2 * survivor + (opposite ? 1 : 0);
        tiedInOrder.add(edge);
    }

    void keep(int edge, int kernelEdge) {
        literal[edge] = 2 * kernelEdge;
    }

    /** The literal of each edge over kernel edges. A survivor is decided later than its ties, so go backwards. */
    int[] resolve() {
        for (int i = tiedInOrder.size() - 1; i >= 0; i--) {
            int edge = tiedInOrder.getInt(i);
            literal[edge] = literal[literal[edge] >> 1] ^ (literal[edge] & 1);
        }
        return literal;
    }
}
