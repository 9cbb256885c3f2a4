package org.bmatching.internal.graph;

import org.bmatching.api.Matching;

/** Converts from the API's matchings. */
public final class Selections {
    private Selections() {}

    public static boolean[] of(Matching<?, ?> matching) {
        boolean[] selected = new boolean[matching.hypergraph().edgeCount()];
        for (int e = 0; e < selected.length; e++) {
            selected[e] = matching.isSelected(e);
        }
        return selected;
    }
}
