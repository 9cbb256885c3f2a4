package org.bmatching.internal.io.result;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bmatching.internal.bound.PriceSum;
import org.bmatching.internal.cuts.CheckableCuts;
import org.bmatching.internal.graph.Graph;
import org.bmatching.io.Problem;

/** The bound that follows from a result's cuts. It derives each cut anew, and shares no arithmetic with the solver. */
final class CutBound {
    private final Graph graph;
    private final BigDecimal[] charges;
    private BigDecimal sum = BigDecimal.ZERO;

    private CutBound(Graph graph) {
        this.graph = graph;
        charges = new BigDecimal[graph.edgeCount];
        Arrays.fill(charges, BigDecimal.ZERO);
    }

    /** In the user's units; throws IllegalArgumentException with the cause if an item is no cut of the problem. */
    static BigDecimal of(Problem problem, List<CutField.Item> items) {
        Map<Object, Integer> vertexOf =
                places(problem.hypergraph().vertexIds(), items, CutField.Item::vertices, "the cuts' vertex");
        Map<Object, Integer> edgeOf =
                places(problem.hypergraph().edgeIds(), items, CutField.Item::edges, "the cuts' edge");
        CutBound bound = new CutBound(Graph.of(problem.hypergraph()));
        for (int i = 0; i < items.size(); i++) {
            CutField.Item item = items.get(i);
            int[] vertices = item.vertices().stream().mapToInt(vertexOf::get).toArray();
            int[] edges = item.edges().stream().mapToInt(edgeOf::get).toArray();
            String fault = bound.fault(item, vertices, edges);
            if (!fault.isEmpty()) {
                throw new IllegalArgumentException("item " + (i + 1) + " of the cuts " + fault);
            }
            bound.charge(item.kind(), vertices, edges, item.price().scaleByPowerOfTen(problem.decimals()));
        }
        return problem.inUserUnits(
                new BigDecimal(PriceSum.bound(problem.hypergraph(), bound.sum, e -> bound.charges[e])));
    }

    private static Map<Object, Integer> places(
            List<?> all, List<CutField.Item> items, Function<CutField.Item, List<Object>> named, String what) {
        List<Object> ids =
                items.stream().flatMap(named.andThen(List::stream)).distinct().toList();
        int[] indices = StoredResult.indices(all, ids, what);
        Map<Object, Integer> places = new HashMap<>();
        for (int i = 0; i < indices.length; i++) {
            places.put(ids.get(i), indices[i]);
        }
        return places;
    }

    private String fault(CutField.Item item, int[] vertices, int[] edges) {
        if (item.price().signum() < 0) {
            return "has a negative price";
        }
        if (Arrays.stream(vertices).distinct().count()
                        + Arrays.stream(edges).distinct().count()
                < vertices.length + edges.length) {
            return "has an id twice";
        }
        if (item.kind() == CutField.Kind.CLIQUE && edges.length > CheckableCuts.MAX_CLIQUE) {
            return "is a clique of more than " + CheckableCuts.MAX_CLIQUE + " edges";
        }
        for (int i = 0; item.kind() == CutField.Kind.CLIQUE && i < edges.length; i++) {
            for (int j = 0; j < i; j++) {
                if (fitTogether(edges[i], edges[j])) {
                    return "is no clique, since " + item.edges().get(j) + " and "
                            + item.edges().get(i) + " fit together";
                }
            }
        }
        return "";
    }

    private boolean fitTogether(int one, int other) {
        for (int p = graph.pinStart[one]; p < graph.pinStart[one + 1]; p++) {
            int v = graph.pins[p];
            if (graph.contains(other, v) && graph.demand(p) + graph.demand(other, v) > graph.capacity[v]) {
                return false;
            }
        }
        return true;
    }

    private void charge(CutField.Kind kind, int[] vertices, int[] edges, BigDecimal price) {
        Int2LongOpenHashMap demands = new Int2LongOpenHashMap();
        BigInteger capacity = BigInteger.valueOf(kind == CutField.Kind.CLIQUE ? 1 : edges.length);
        Arrays.stream(edges).forEach(e -> demands.addTo(e, 1));
        for (int v : vertices) {
            capacity = capacity.add(BigInteger.valueOf(graph.capacity[v]));
            for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
                demands.addTo(graph.incident[q], graph.incidentDemand(q));
            }
        }
        int halvings = kind == CutField.Kind.HALVED ? 1 : 0;
        sum = sum.add(price.multiply(new BigDecimal(capacity.shiftRight(halvings))));
        for (Int2LongMap.Entry demand : demands.int2LongEntrySet()) {
            int e = demand.getIntKey();
            charges[e] = charges[e].add(price.multiply(BigDecimal.valueOf(demand.getLongValue() >> halvings)));
        }
    }
}
