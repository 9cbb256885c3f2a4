package org.bmatching.cli;

import java.io.IOException;
import java.io.Writer;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Progress;
import org.bmatching.api.SolveResult;
import org.bmatching.api.Status;
import org.bmatching.io.Problem;

/** The data of the page that explains a result. Amounts are strings, which JavaScript cannot round. */
final class Report {
    private Report() {}

    static void write(String title, Problem problem, SolveResult<?, ?> result, Writer out) throws IOException {
        Hypergraph<?, ?> graph = problem.hypergraph();
        Function<Long, String> amount = weight -> problem.inUserUnits(weight).toPlainString();
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("title", title);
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
        data.put("edges", graph.edgeIds().stream().map(Object::toString).toList());
        data.put(
                "weights",
                IntStream.range(0, graph.edgeCount())
                        .mapToObj(e -> amount.apply(graph.weight(e)))
                        .toList());
        data.put(
                "pins",
                IntStream.range(0, graph.edgeCount())
                        .mapToObj(e -> IntStream.range(0, graph.size(e))
                                .map(i -> graph.pin(e, i))
                                .toArray())
                        .toList());
        data.put(
                "selected",
                IntStream.range(0, graph.edgeCount())
                        .filter(result.matching()::isSelected)
                        .toArray());
        data.put("vertices", graph.vertexIds().stream().map(Object::toString).toList());
        data.put(
                "capacities",
                perVertex(
                        graph,
                        v -> graph.longCapacity(v) == Hypergraph.UNLIMITED ? "unlimited" : graph.longCapacity(v)));
        data.put("minimums", perVertex(graph, graph::minimum));
        data.put("loads", perVertex(graph, result.matching()::longLoad));
        data.put(
                "demands",
                IntStream.range(0, graph.hasDemands() ? graph.edgeCount() : 0)
                        .mapToObj(e -> IntStream.range(0, graph.size(e))
                                .mapToObj(i -> Long.toString(graph.demand(e, i)))
                                .toList())
                        .toList());
        data.put(
                "prices",
                result.prices().byVertex().stream()
                        .map(price -> problem.inUserUnits(price)
                                .round(new MathContext(5))
                                .doubleValue())
                        .toList());
        Page.write("report", data, out);
    }

    private static List<String> perVertex(Hypergraph<?, ?> graph, IntFunction<Object> amount) {
        return IntStream.range(0, graph.vertexCount())
                .mapToObj(amount)
                .map(Object::toString)
                .toList();
    }
}
