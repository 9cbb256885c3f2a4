package org.bmatching.internal.presolve;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.bmatching.api.Reduction;
import org.bmatching.api.RuleStatistics;
import org.bmatching.internal.graph.Graph;

/** The kernel of a graph, and the mapping between their matchings. Immutable. */
public final class Reduced {
    // The two constants differ in the lowest bit alone, so that negating any literal is the same operation.
    static final int OUT = -2;
    static final int IN = -1;

    public final Graph kernel;
    /** What a lifted matching weighs more than its kernel matching. */
    public final long offset;
    /** The original index of each kernel vertex. */
    public final int[] vertices;

    public final Map<Reduction, RuleStatistics> statistics;
    private final int[] literal;

    Reduced(Graph kernel, long offset, int[] vertices, int[] literal, Map<Reduction, RuleStatistics> statistics) {
        this.kernel = kernel;
        this.offset = offset;
        this.vertices = vertices;
        this.literal = literal;
        this.statistics = statistics;
    }

    /** The graph as it is, in place of a kernel. It can be lifted and priced, but not searched. */
    public static Reduced untouched(Graph graph) {
        return new Reduced(
                graph,
                0,
                IntStream.range(0, graph.vertexCount).toArray(),
                IntStream.range(0, graph.edgeCount).map(e -> 2 * e).toArray(),
                Map.of());
    }

    /** The statistics in the user's terms, in which the weights are negated when minimising. */
    public Map<Reduction, RuleStatistics> statistics(boolean minimizing) {
        Map<Reduction, RuleStatistics> signed = new EnumMap<>(Reduction.class);
        statistics.forEach((rule, did) -> signed.put(
                rule,
                new RuleStatistics(
                        did.applications(),
                        did.edgesRemoved(),
                        minimizing ? -did.weightGained() : did.weightGained())));
        return Collections.unmodifiableMap(signed);
    }

    /** Whether the original edge is in every lifted matching. */
    public boolean isIncluded(int edge) {
        return literal[edge] == IN;
    }

    /** Whether the original edge is in no lifted matching. */
    public boolean isExcluded(int edge) {
        return literal[edge] == OUT;
    }

    /** The kernel edge that decides an original edge, or -1 if it is included or excluded. */
    public int kernelEdge(int edge) {
        return literal[edge] >> 1;
    }

    /** Whether an undecided original edge is selected exactly when its kernel edge is not. */
    public boolean opposes(int edge) {
        return (literal[edge] & 1) == 1;
    }

    /** The original matching for a kernel matching; it is feasible and weighs {@link #offset} more. */
    public boolean[] lift(boolean[] inKernel) {
        boolean[] selected = new boolean[literal.length];
        for (int e = 0; e < selected.length; e++) {
            selected[e] = literal[e] < 0 ? literal[e] == IN : inKernel[kernelEdge(e)] != opposes(e);
        }
        return selected;
    }

    /** This reduction followed by one of its kernel. */
    Reduced then(Reduced next) {
        int[] joined = Arrays.stream(literal)
                .map(own -> own < 0 ? own : next.literal[own >> 1] ^ (own & 1))
                .toArray();
        return new Reduced(
                next.kernel,
                offset + next.offset,
                Arrays.stream(next.vertices).map(v -> vertices[v]).toArray(),
                joined,
                next.statistics);
    }

    /** A kernel matching within the capacities, close to any original selection. It undoes {@link #lift} exactly. */
    public boolean[] project(boolean[] selected) {
        boolean[] inKernel = new boolean[kernel.edgeCount];
        Arrays.fill(inKernel, true);
        for (int e = 0; e < literal.length; e++) {
            if (literal[e] >= 0 && !opposes(e) && !selected[e]) {
                inKernel[kernelEdge(e)] = false;
            }
        }
        long[] slack = kernel.capacity.clone();
        for (int e = 0; e < inKernel.length; e++) {
            inKernel[e] = inKernel[e] && kernel.fits(e, slack);
            if (inKernel[e]) {
                kernel.charge(e, slack, 1);
            }
        }
        return inKernel;
    }
}
