package org.bmatching.api;

/** Bounds on the effort of the reduction rules. Raising one can shrink the kernel, and never changes the optimum. */
public enum PresolveLimit {
    /** The largest edge that neighbourhood removal tests. */
    NEIGHBOURHOOD_EDGE_SIZE(10),
    /** The largest edge that isolated edge removal tests. */
    ISOLATED_EDGE_SIZE(8),
    /** The largest neighbourhood that isolated edge removal tests. */
    ISOLATED_CLIQUE_SIZE(80),
    /** The largest edge that is folded with its neighbours. */
    FOLDING_EDGE_SIZE(2),
    /** The largest edge that is tested for a twin. */
    TWIN_EDGE_SIZE(4),
    /** The largest edge that is tested for dominating others. */
    DOMINATION_EDGE_SIZE(6),
    /** How many likely supersets of an edge may fail the exact test before domination gives up on it. */
    DOMINATION_CANDIDATES(6);

    private final int defaultValue;

    PresolveLimit(int defaultValue) {
        this.defaultValue = defaultValue;
    }

    /** The value from the paper. */
    public int defaultValue() {
        return defaultValue;
    }
}
