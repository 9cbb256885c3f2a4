package org.bmatching.internal.flow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/** The two sides of a graph that is a flow. Beside its two ends, an edge may have a vertex of its own that forces it. */
public final class Bipartition {
    static final int NONE = -1;

    final Graph graph;

    /** For each edge, its vertex on each side and the one that forces it. */
    final int[] left;

    final int[] right;
    final int[] forcing;
    final boolean[] isLeft;

    /** More than any chain of edges can gain or lose. */
    final long greatestChain;

    final long greatestWeight;

    private Bipartition(Graph graph, long greatestWeight, long greatestChain) {
        this.graph = graph;
        this.greatestWeight = greatestWeight;
        this.greatestChain = greatestChain;
        left = new int[graph.edgeCount];
        right = new int[graph.edgeCount];
        forcing = new int[graph.edgeCount];
        isLeft = new boolean[graph.vertexCount];
    }

    /** Null if the graph is no flow, or its weights leave no room for the sums of one. */
    public static @Nullable Bipartition of(Graph graph) {
        if (graph.hasDemands() || IntStream.range(0, graph.edgeCount).anyMatch(e -> graph.size(e) > 3)) {
            return null;
        }
        long greatest = Arrays.stream(graph.weight).map(Math::abs).max().orElse(0);
        double chain = 1
                + 1.001
                        * Math.min(
                                Arrays.stream(graph.weight)
                                        .mapToDouble(w -> Math.abs((double) w))
                                        .sum(),
                                (double) greatest * (graph.vertexCount + 1.0));
        Bipartition sides = new Bipartition(graph, greatest, (long) chain);
        if (!sides.findEnds() || !sides.colour()) {
            return null;
        }
        long forced = Arrays.stream(sides.forcing).filter(v -> v != NONE).count();
        return chain * (graph.hasMinimums ? 5.0 + (double) forced : 2) < 0x1p58 ? sides : null;
    }

    private boolean findEnds() {
        for (int e = 0; e < graph.edgeCount; e++) {
            left[e] = NONE;
            right[e] = NONE;
            forcing[e] = NONE;
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                int v = graph.pins[p];
                if (forcing[e] == NONE && graph.degree(v) == 1 && graph.minimum[v] == 1) {
                    forcing[e] = v;
                } else if (left[e] == NONE) {
                    left[e] = v;
                } else if (right[e] == NONE) {
                    right[e] = v;
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean colour() {
        boolean[] seen = new boolean[graph.vertexCount];
        IntArrayList open = new IntArrayList();
        for (int start = 0; start < seen.length; start++) {
            if (!seen[start]) {
                seen[start] = true;
                open.push(start);
            }
            while (!open.isEmpty()) {
                int v = open.popInt();
                for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
                    int e = graph.incident[q];
                    int other = left[e] == v ? right[e] : right[e] == v ? left[e] : NONE;
                    if (other != NONE && !seen[other]) {
                        seen[other] = true;
                        isLeft[other] = !isLeft[v];
                        open.push(other);
                    } else if (other != NONE && isLeft[other] == isLeft[v]) {
                        return false;
                    }
                }
            }
        }
        for (int e = 0; e < graph.edgeCount; e++) {
            int first = left[e];
            if (first != NONE && !isLeft[first]) {
                left[e] = right[e];
                right[e] = first;
            }
        }
        return true;
    }
}
