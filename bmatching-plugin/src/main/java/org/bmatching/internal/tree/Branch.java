package org.bmatching.internal.tree;

import org.jspecify.annotations.Nullable;

/** A node that was bounded and split. Its first side is taken at once, and the other waits in the {@link Frontier}. */
final class Branch {
    final @Nullable Branch parent;
    final int depth;
    final Split split;
    final boolean isInFirst;
    final double relaxed;

    /** It is no higher than the parent's. */
    final long bound;

    /** The number of decisions at the node. */
    final int mark;

    /** Those since the parent's mark, as the edge if it is in and else its complement. Null if the search will not leave and come back. */
    int @Nullable [] decisions;

    /** Gives the simplex method the node's basis again, if that was kept. */
    @Nullable
    Runnable resume;

    Branch(@Nullable Branch parent, Split split, boolean isInFirst, double relaxed, long bound, int mark) {
        this.parent = parent;
        depth = parent == null ? 0 : parent.depth + 1;
        this.split = split;
        this.isInFirst = isInFirst;
        this.relaxed = relaxed;
        this.bound = parent == null ? bound : Math.min(bound, parent.bound);
        this.mark = mark;
    }
}
