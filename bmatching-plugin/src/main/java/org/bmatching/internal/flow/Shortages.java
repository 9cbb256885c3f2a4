package org.bmatching.internal.flow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;

/**
 * Finds vertices whose minimums need more than some others' capacities can give: Hall's condition. A smallest such set is short by one,
 * which misleads, so these are the sets with the whole shortfall, split where they share nothing.
 *
 * <p>Every plan is a flow from the minimums through its edges to the capacities. A cut of that network with less room than the minimums need
 * therefore refutes all plans, and its room is summed in integers, apart from the flow that found it.
 */
public final class Shortages {
    private final Graph graph;
    private final IntPredicate isOpen;

    /** What one unit of a vertex's load counts as: above 0 for those with a need, below 0 for the suppliers. */
    private final long[] rate;

    /**
     * A set of vertices that cannot all have their minimums.
     *
     * @param full the suppliers that they fill
     * @param needed the sum of the minimums, in the {@link Unit} that was asked for
     * @param fewestShort how many of the needy stay short at least
     */
    public record Shortage(IntList needy, IntList full, long needed, long available, int fewestShort) {}

    /** The unit in which needs and supplies are compared. */
    public enum Unit {
        /** A need counts as the least that it takes of the suppliers. */
        OF_SUPPLIERS,
        /** A supply counts as the most that it gives to the needy. */
        OF_NEEDY
    }

    /** The shortages of a whole graph in the unit of the minimums; none if its amounts are too large to sum. */
    public static List<Shortage> inOwnUnits(Graph graph, IntPredicate isNeedy, IntPredicate isSupplier) {
        try {
            return new Shortages(graph, edge -> true, isNeedy, isSupplier, Unit.OF_NEEDY).find();
        } catch (ArithmeticException e) {
            return List.of();
        }
    }

    /** Only the open edges count. */
    public Shortages(Graph graph, IntPredicate isOpen, IntPredicate isNeedy, IntPredicate isSupplier, Unit unit) {
        boolean convertsNeeds = unit == Unit.OF_SUPPLIERS;
        this.graph = graph;
        this.isOpen = isOpen;
        rate = IntStream.range(0, graph.vertexCount)
                .mapToLong(v -> isNeedy.test(v) && graph.minimum[v] > 0 ? 1 : isSupplier.test(v) ? -1 : 0)
                .toArray();
        long[] converted = new long[rate.length];
        edges().forEach(e -> {
            long gives = sum(e, 1);
            long takes = sum(e, -1);
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1] && gives > 0 && takes > 0; p++) {
                int v = graph.pins[p];
                if (convertsNeeds && rate[v] > 0) {
                    converted[v] =
                            Math.min(converted[v] == 0 ? Long.MAX_VALUE : converted[v], Math.max(1, takes / gives));
                } else if (!convertsNeeds && rate[v] < 0) {
                    converted[v] = Math.min(converted[v], Math.floorDiv(-gives, takes));
                }
            }
        });
        Arrays.setAll(rate, v -> converted[v] == 0 ? rate[v] : converted[v]);
    }

    private IntStream edges() {
        return IntStream.range(0, graph.edgeCount).filter(isOpen);
    }

    /** What an edge gives to the needy, or with -1 takes from the suppliers. */
    private long sum(int edge, int sign) {
        long sum = 0;
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            sum = Math.addExact(sum, Math.multiplyExact(Math.max(0, sign * rate[graph.pins[p]]), graph.demand(p)));
        }
        return sum;
    }

    /** Whether an edge that is not open could make a shortage smaller. */
    public IntPredicate relieves(Shortage shortage) {
        IntSet members = new IntOpenHashSet(shortage.needy);
        members.addAll(shortage.full);
        return edge -> IntStream.range(graph.pinStart[edge], graph.pinStart[edge + 1])
                        .filter(p -> members.contains(graph.pins[p]))
                        .mapToLong(p -> rate[graph.pins[p]] * graph.demand(p))
                        .sum()
                > 0;
    }

    /** Hears of an arc. Nodes are the vertices, the edges, the source and the sink. */
    private interface Arcs {
        void add(int from, int to, long capacity);
    }

    private void visit(Arcs arcs) {
        int source = graph.vertexCount + graph.edgeCount;
        for (int v = 0; v < rate.length; v++) {
            if (rate[v] > 0) {
                arcs.add(source, v, Math.multiplyExact(rate[v], graph.minimum[v]));
            } else if (rate[v] < 0) {
                arcs.add(
                        v,
                        source + 1,
                        Math.multiplyExact(-rate[v], Math.min(graph.capacity[v], graph.fullLoad(v) + 1)));
            }
        }
        edges().filter(e -> sum(e, 1) > 0).forEach(e -> {
            int node = graph.vertexCount + e;
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                int v = graph.pins[p];
                arcs.add(rate[v] > 0 ? v : node, rate[v] > 0 ? node : v, Math.abs(rate[v]) * graph.demand(p));
            }
            arcs.add(node, source + 1, Math.max(0, sum(e, 1) - sum(e, -1)));
        });
    }

    /**
     * The independent shortages.
     *
     * @throws ArithmeticException if the amounts are too large to sum
     */
    public List<Shortage> find() {
        int source = graph.vertexCount + graph.edgeCount;
        MaxFlow flow = new MaxFlow(source + 2);
        visit(flow::add);
        IntPredicate isInside = flow.sourceSide(source, source + 1);
        int[] parent = IntStream.range(0, source).toArray();
        visit((from, to, capacity) -> {
            if (capacity > 0 && from != source && isInside.test(from) && isInside.test(to)) {
                parent[root(parent, from)] = root(parent, to);
            }
        });
        long[] available = new long[source];
        visit((from, to, capacity) -> {
            if (from != source && isInside.test(from) && !isInside.test(to)) {
                available[root(parent, from)] = Math.addExact(available[root(parent, from)], capacity);
            }
        });
        Map<Integer, IntList> parts = new LinkedHashMap<>();
        IntStream.range(0, rate.length)
                .filter(isInside)
                .forEach(v -> parts.computeIfAbsent(root(parent, v), any -> new IntArrayList())
                        .add(v));
        return parts.entrySet().stream()
                .map(part -> shortage(part.getValue(), available[part.getKey()]))
                .filter(own -> own.needed > own.available)
                .toList();
    }

    private Shortage shortage(IntList vertices, long available) {
        IntList needy = IntArrayList.toList(vertices.intStream().filter(v -> rate[v] > 0));
        long[] needs = needy.intStream()
                .mapToLong(v -> rate[v] * graph.minimum[v])
                .sorted()
                .toArray();
        Arrays.parallelPrefix(needs, Math::addExact);
        return new Shortage(
                needy,
                IntArrayList.toList(vertices.intStream().filter(v -> rate[v] < 0)),
                needs.length == 0 ? 0 : needs[needs.length - 1],
                available,
                (int) Arrays.stream(needs).filter(sum -> sum > available).count());
    }

    private static int root(int[] parent, int node) {
        int own = node;
        while (parent[own] != own) {
            parent[own] = parent[parent[own]];
            own = parent[own];
        }
        return own;
    }
}
