package org.bmatching.cli;

import java.io.IOException;
import java.io.Writer;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.Progress;
import org.bmatching.api.SolveResult;
import org.bmatching.api.Status;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.io.Problem;
import org.bmatching.io.ProblemTable;

/** The data of the page that explains a result. Amounts are strings, which JavaScript cannot round. */
final class Report {
    /** Of a table with more pairs than this, the page has only the best few for each member. */
    private static final int ALL_PAIRS = 200_000;

    private static final int BEST_PAIRS = 5;

    private Report() {}

    static void write(String title, ProblemTable table, SolveResult<?, ?> result, Writer out) throws IOException {
        Problem problem = table.problem();
        Hypergraph<?, ?> graph = problem.hypergraph();
        Function<Long, String> amount = weight -> problem.inUserUnits(weight).toPlainString();
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("title", title);
        data.put("understanding", table.understanding());
        data.put("status", result.status());
        data.put("weight", amount.apply(result.weight()));
        data.put("minimizing", graph.isMinimizing());
        data.put("bound", result.status() == Status.INFEASIBLE ? "none" : amount.apply(result.bound()));
        data.put("failure", Summary.failure(result));
        data.put("boundSource", result.boundSource());
        data.put("gap", Summary.percent(result.gap()));
        data.put("seconds", result.totalTime().toMillis() / 1e3);
        data.put(
                "notes",
                Stream.concat(problem.notes().stream(), result.warnings().stream())
                        .toList());
        data.put("kernelEdges", result.kernelEdges());
        data.put(
                "rules",
                result.presolve().entrySet().stream()
                        .map(rule -> List.of(
                                Converters.flagValue(rule.getKey()).replace('-', ' '),
                                rule.getValue().applications(),
                                rule.getValue().edgesRemoved(),
                                amount.apply(rule.getValue().weightGained())))
                        .toList());
        data.put(
                "history",
                result.history().stream()
                        .filter(Progress::hasPlan)
                        .map(moment -> List.of(
                                moment.elapsed().toNanos() / 1e9,
                                problem.inUserUnits(moment.weight()),
                                problem.inUserUnits(moment.upperBound())))
                        .toList());
        putEdges(data, table, result.matching());
        data.put(
                "sides",
                IntStream.range(0, table.sides().size())
                        .mapToObj(side -> Map.of("name", table.sides().get(side), "members", table.members(side)))
                        .toList());
        data.put("vertices", graph.vertexIds().stream().map(Object::toString).toList());
        data.put(
                "capacities",
                perVertex(
                        graph,
                        v -> graph.longCapacity(v) == Hypergraph.UNLIMITED ? "unlimited" : graph.longCapacity(v)));
        data.put("minimums", perVertex(graph, graph::minimum));
        data.put("loads", perVertex(graph, result.matching()::longLoad));

        data.put(
                "prices",
                result.prices().byVertex().stream()
                        .map(price -> problem.inUserUnits(price)
                                .round(new MathContext(5))
                                .doubleValue())
                        .toList());
        Page.write("report", data, out);
    }

    private static void putEdges(Map<String, Object> data, ProblemTable table, Matching<?, ?> plan) {
        Hypergraph<?, ?> graph = plan.hypergraph();
        int[] shown = table.sides().isEmpty() || graph.edgeCount() <= ALL_PAIRS
                ? IntStream.range(0, graph.edgeCount()).toArray()
                : bestPairs(plan);
        Function<IntFunction<Object>, List<Object>> perEdge =
                value -> Arrays.stream(shown).mapToObj(value).toList();
        data.put(
                "pairCount",
                IntStream.range(0, graph.edgeCount()).filter(table::isPair).count());
        data.put("edgeCount", graph.edgeCount());
        data.put("edges", perEdge.apply(e -> graph.edgeIds().get(e).toString()));
        data.put(
                "weights",
                perEdge.apply(e -> table.problem().inUserUnits(graph.weight(e)).toPlainString()));
        data.put(
                "pins",
                perEdge.apply(e -> IntStream.range(0, graph.size(e))
                        .map(i -> graph.pin(e, i))
                        .toArray()));
        data.put(
                "demands",
                !graph.hasDemands()
                        ? List.of()
                        : perEdge.apply(e -> IntStream.range(0, graph.size(e))
                                .mapToObj(i -> Long.toString(graph.demand(e, i)))
                                .toList()));
        data.put(
                "closings",
                IntStream.range(0, shown.length)
                        .filter(i -> !table.isPair(shown[i]))
                        .toArray());
        data.put("ranks", shown.length == 0 || table.rank(shown[0]) == 0 ? List.of() : perEdge.apply(table::rank));
        data.put(
                "selected",
                IntStream.range(0, shown.length)
                        .filter(i -> plan.isSelected(shown[i]))
                        .toArray());
    }

    /** The selected edges, and the best few others of each vertex. */
    private static int[] bestPairs(Matching<?, ?> plan) {
        Graph graph = Graph.of(plan.hypergraph());
        int[] others = new int[graph.vertexCount];
        BitSet shown = new BitSet();
        for (int e : GreedyOrder.descending(graph.edgeCount, edge -> (double) graph.weight[edge])) {
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                if (plan.isSelected(e) || others[graph.pins[p]]++ < BEST_PAIRS) {
                    shown.set(e);
                }
            }
        }
        return shown.stream().toArray();
    }

    private static List<String> perVertex(Hypergraph<?, ?> graph, IntFunction<Object> amount) {
        return IntStream.range(0, graph.vertexCount())
                .mapToObj(amount)
                .map(Object::toString)
                .toList();
    }
}
