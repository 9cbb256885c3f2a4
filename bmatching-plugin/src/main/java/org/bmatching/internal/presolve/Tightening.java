package org.bmatching.internal.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Map;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Decided;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;

/**
 * Presolve for vertices with demands or a minimum, where the exchange arguments of the rules do not hold. It decides the
 * edges that a load forces in or out, and restates each vertex in its simplest form, which often makes it one that the
 * rules can work on. It keeps every plan, but for those with an edge that only costs or without one that only gains.
 */
final class Tightening {
    private final Graph graph;
    private final boolean[] marked;
    private final Decided state;
    private final boolean[] dropped;

    private Tightening(Graph graph, boolean[] marked) {
        this.graph = graph;
        this.marked = marked;
        state = new Decided(graph);
        dropped = new boolean[graph.vertexCount];
    }

    /** Unless {@code thorough}, it only drops the edges that can never be selected. */
    static Reduced of(Graph graph, boolean[] marked, boolean thorough) {
        Tightening tightening = new Tightening(graph, marked);
        if (thorough && tightening.state.settleAll() && tightening.decideByWeight()) {
            return tightening.kernel(true);
        }
        // A contradiction is left for the search to find again, since it has to explain it and to come close.
        tightening = new Tightening(graph, marked);
        long[] empty = graph.capacity;
        for (int e = 0; e < graph.edgeCount; e++) {
            if (!graph.fits(e, empty) || (graph.weight[e] <= 0 && !marked[e] && !graph.isNeeded(e, empty))) {
                tightening.state.record(e, false);
            }
        }
        return tightening.kernel(false);
    }

    /** An edge that only costs is out if no minimum is open at it, and one that gains is in if nothing is scarce at it. */
    private boolean decideByWeight() {
        for (int pass = 0, before = -1; pass < 20 && before < state.mark(); pass++) {
            before = state.mark();
            for (int e = 0; e < graph.edgeCount; e++) {
                boolean gains = graph.weight[e] > 0;
                if (state.isOpen(e)
                        && !marked[e]
                        && (gains ? !isScarce(e) : !graph.isNeeded(e, state.slack))
                        && !state.decide(e, gains)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isScarce(int edge) {
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            if (state.openLoad[graph.pins[p]] > state.slack[graph.pins[p]]) {
                return true;
            }
        }
        return false;
    }

    private Reduced kernel(boolean simplify) {
        long[] minimum = new long[graph.vertexCount];
        long[] capacity = state.slack.clone();
        long[] divisor = new long[graph.vertexCount];
        int[] index = new int[graph.vertexCount];
        IntArrayList vertices = new IntArrayList();
        for (int v = 0; v < graph.vertexCount; v++) {
            minimum[v] = graph.shortfall(v, state.slack);
            divisor[v] = 1;
            dropped[v] = minimum[v] == 0 && state.openLoad[v] <= (simplify ? capacity[v] : 0);
            if (!dropped[v]) {
                divisor[v] = simplify ? simplify(v, minimum, capacity) : 1;
                index[v] = vertices.size();
                vertices.add(v);
            }
        }
        GraphBuilder builder = new GraphBuilder();
        int[] literal = new int[graph.edgeCount];
        for (int e = 0; e < literal.length; e++) {
            literal[e] = state.isOpen(e) ? 2 * builder.edgeCount() : state.isIn(e) ? Reduced.IN : Reduced.OUT;
            for (int p = graph.pinStart[e]; state.isOpen(e) && p < graph.pinStart[e + 1]; p++) {
                int v = graph.pins[p];
                if (!dropped[v]) {
                    builder.pin(index[v], divisor[v] == 0 ? 1 : graph.demand(p) / divisor[v]);
                }
            }
            if (state.isOpen(e)) {
                builder.edge(graph.weight[e]);
            }
        }
        Graph kernel = builder.build(
                vertices.intStream().mapToLong(v -> minimum[v]).toArray(),
                vertices.intStream().mapToLong(v -> capacity[v]).toArray());
        return new Reduced(kernel, state.weight(), vertices.toIntArray(), literal, Map.of());
    }

    /**
     * Restates a vertex, and returns what its demands are to be divided by, or 0 if each becomes 1. They do if the
     * number of edges alone decides whether the load is right, as when every demand is above half the capacity.
     */
    private long simplify(int vertex, long[] minimum, long[] capacity) {
        long[] demands = IntStream.range(graph.incidentStart[vertex], graph.incidentStart[vertex + 1])
                .filter(q -> state.isOpen(graph.incident[q]))
                .mapToLong(graph::incidentDemand)
                .sorted()
                .toArray();
        int fewest = 0;
        int most = 0;
        boolean countDecides = true;
        long light = 0;
        long heavy = 0;
        for (int count = 1; count <= demands.length; count++) {
            light += demands[count - 1];
            heavy += demands[demands.length - count];
            boolean always = light >= minimum[vertex] && heavy <= capacity[vertex];
            countDecides &= always || heavy < minimum[vertex] || light > capacity[vertex];
            fewest = always && fewest == 0 ? count : fewest;
            most = always ? count : most;
        }
        if (countDecides && most > 0) {
            minimum[vertex] = minimum[vertex] == 0 ? 0 : fewest;
            capacity[vertex] = most;
            return 0;
        }
        long divisor = 0;
        for (int i = 0; i < demands.length && divisor != 1; i++) {
            divisor = BigInteger.valueOf(divisor)
                    .gcd(BigInteger.valueOf(demands[i]))
                    .longValue();
        }
        long least = -Math.floorDiv(-minimum[vertex], Math.max(1, divisor));
        if (divisor <= 1 || least > capacity[vertex] / divisor) {
            return 1;
        }
        minimum[vertex] = least;
        capacity[vertex] /= divisor;
        return divisor;
    }
}
