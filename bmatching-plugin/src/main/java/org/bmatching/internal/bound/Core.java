package org.bmatching.internal.bound;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Decided;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Subgraph;
import org.bmatching.internal.simplex.Simplex;
import org.jspecify.annotations.Nullable;

/** The edges that are still open once some are decided, as a graph of their own. */
public final class Core {
    public final Graph graph;

    /** The weight of the edges that are decided in. */
    public final long offset;

    private final Subgraph part;
    private final boolean[] decidedIn;

    private Core(Graph parent, Decided state, IntPredicate isImplied) {
        part = new Subgraph.Cutter(parent)
                .cut(
                        IntStream.range(0, parent.edgeCount)
                                .filter(state::isOpen)
                                .toArray(),
                        state.slack,
                        e -> parent.weight[e],
                        isImplied);
        graph = part.graph;
        offset = state.weight();
        decidedIn = new boolean[parent.edgeCount];
        IntStream.range(0, parent.edgeCount).forEach(e -> decidedIn[e] = state.isIn(e));
    }

    /** The core that holds every plan of at least this weight; null if there is no such plan. */
    public static @Nullable Core of(Graph parent, ExactPrices prices, long weight) {
        return of(parent, e -> prices.verdict(parent, e, weight));
    }

    /** The core that is left when the edges with a positive verdict are in and those with a negative one out, if any. */
    public static @Nullable Core of(Graph parent, IntUnaryOperator verdict) {
        Decided state = decide(parent, verdict);
        return state.settleAll() ? new Core(parent, state, v -> false) : null;
    }

    /** The same for a partition, less what its {@link Clashes} rule out. */
    public static @Nullable Core ofPartition(Graph parent, ExactPrices prices, long weight) {
        Decided state = decide(parent, e -> prices.verdict(parent, e, weight));
        Clashes clashes = new Clashes(parent, state);
        if (!state.settleAll() || !clashes.settle()) {
            return null;
        }
        boolean[] repeats = clashes.repeats();
        return new Core(parent, state, v -> repeats[v]);
    }

    private static Decided decide(Graph parent, IntUnaryOperator verdict) {
        Decided state = new Decided(parent);
        for (int e = 0; e < parent.edgeCount; e++) {
            int sign = verdict.applyAsInt(e);
            if (sign != 0) {
                state.record(e, sign > 0);
            }
        }
        return state;
    }

    /** The core in which nothing is decided. */
    public static Core whole(Graph parent) {
        return new Core(parent, new Decided(parent), v -> false);
    }

    /** As much of a parent's matching as fits the core. */
    public boolean[] start(boolean[] ofParent) {
        boolean[] own = part.restrict(ofParent);
        long[] slack = graph.capacity.clone();
        for (int e = 0; e < own.length; e++) {
            own[e] = own[e] && graph.fits(e, slack);
            graph.charge(e, slack, own[e] ? 1 : 0);
        }
        return own;
    }

    /** The parent's matching for one of the core. */
    public boolean[] lift(boolean[] own) {
        boolean[] whole = decidedIn.clone();
        part.expand(own, whole);
        return whole;
    }

    /** A simplex for the core that starts from the parent's basis. */
    public Simplex simplex(Simplex ofParent) {
        return ofParent.on(graph, e -> part.edges[e], v -> part.vertices[v]);
    }

    /** The entries of a parent's edge array that belong to the core. */
    public double[] ofEdges(double[] ofParent) {
        return Arrays.stream(part.edges).mapToDouble(e -> ofParent[e]).toArray();
    }

    /** The parent's prices of the core's vertices. */
    public double[] prices(double[] ofParent) {
        return Arrays.stream(part.vertices).mapToDouble(v -> ofParent[v]).toArray();
    }
}
