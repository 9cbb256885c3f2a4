package org.bmatching.internal.io.result;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.SolveResult;
import org.bmatching.api.Status;
import org.bmatching.internal.flow.Shortages;
import org.bmatching.internal.flow.Shortages.Shortage;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.io.json.JsonOutput;
import org.bmatching.internal.io.text.Source;

/** Says why a result has no plan, and what its closest matching lacks. */
public final class Failure {
    /** So many kinds of vertex are compared, and so many shortages named. */
    private static final int KINDS = 6;

    private Failure() {}

    /** Writes the fields for that, if the result has no plan. */
    public static void write(JsonGenerator json, SolveResult<?, ?> result) throws IOException {
        Matching<?, ?> matching = result.matching();
        if (result.status() == Status.INFEASIBLE) {
            json.writeStringField("reason", reason(result));
            JsonOutput.ids(json, "conflict", result.conflict());
        }
        if (!matching.meetsMinimums()) {
            JsonOutput.objects(json, "shortfalls", Arrays.stream(lacking(matching)), v -> {
                JsonOutput.idField(
                        json, "vertex", matching.hypergraph().vertexIds().get(v));
                json.writeNumberField("load", matching.longLoad(v));
                json.writeNumberField("minimum", matching.hypergraph().minimum(v));
            });
        }
    }

    /** The vertices under their minimum, each with what it has and needs. */
    public static String shortfalls(Matching<?, ?> matching) {
        Hypergraph<?, ?> graph = matching.hypergraph();
        return Source.some(Arrays.stream(lacking(matching))
                .mapToObj(v -> Source.quote(graph.vertexIds().get(v)) + " has " + matching.longLoad(v) + " of "
                        + graph.minimum(v))
                .toList());
    }

    /** Why an infeasible result is: the largest shortage between two kinds of vertex, or else its conflict. */
    public static String reason(SolveResult<?, ?> result) {
        Hypergraph<?, ?> graph = result.matching().hypergraph();
        Graph numbered = Graph.of(graph);

        List<String> kindOf = graph.vertexIds().stream().map(Failure::kind).toList();
        List<String> kinds = kindOf.stream().distinct().limit(KINDS).toList();
        List<Shortage> largest = List.of();
        for (String needy : kinds) {
            for (String supplier : kinds) {
                IntPredicate isNeedy = v -> kindOf.get(v).equals(needy);
                List<Shortage> found = (needy.equals(supplier) && kinds.size() > 1)
                                || IntStream.range(0, kindOf.size())
                                        .noneMatch(v -> isNeedy.test(v) && graph.minimum(v) > 0)
                        ? List.of()
                        : Shortages.inOwnUnits(
                                numbered, isNeedy, v -> kindOf.get(v).equals(supplier));
                largest = missing(found) > missing(largest) ? found : largest;
            }
        }
        List<BigDecimal> prices = result.prices().byVertex();
        IntFunction<IntStream> priced = sign ->
                IntStream.range(0, prices.size()).filter(v -> prices.get(v).signum() == sign);
        return largest.isEmpty()
                ? "No choice of edges keeps " + names(graph, priced.apply(-1)) + " between minimum and capacity"
                        + (priced.apply(1).findAny().isEmpty()
                                ? "."
                                : " and stays within the capacities of " + names(graph, priced.apply(1)) + ".")
                : (largest.size() > 1
                                ? missing(largest) + " are missing in all, in " + largest.size() + " separate places. "
                                : "")
                        + largest.stream()
                                .limit(KINDS)
                                .map(own -> sentence(graph, own))
                                .collect(Collectors.joining(" "));
    }

    /** The vertices of a table are named like "paper: P1". */
    private static String kind(Object vertex) {
        return vertex.toString().replaceFirst("(?s)^(?:(forced pair) .*|(.*?): .*|.*)$", "$1$2");
    }

    private static long missing(List<Shortage> shortages) {
        return shortages.stream()
                .mapToLong(own -> own.needed() - own.available())
                .sum();
    }

    private static String sentence(Hypergraph<?, ?> graph, Shortage own) {
        String kind = kind(graph.vertexIds().get(own.needy().getInt(0)));
        boolean isOne = own.needy().size() == 1;
        return (isOne || kind.isEmpty()
                        ? names(graph, own.needy().intStream())
                        : own.needy().size() + " names in " + Source.quote(kind))
                + (isOne ? " needs " : " need ") + own.needed() + ", and can get at most " + own.available()
                + ": that is " + missing(List.of(own)) + " short. "
                + (own.full().isEmpty()
                        ? "Allow"
                        : "Add that much to the capacities of "
                                + names(graph, own.full().intStream()) + ", or allow")
                + " more pairs, or lower the minimums"
                + (isOne || kind.isEmpty()
                        ? "."
                        : " of " + names(graph, own.needy().intStream()) + ".");
    }

    private static int[] lacking(Matching<?, ?> matching) {
        return IntStream.range(0, matching.hypergraph().vertexCount())
                .filter(v -> matching.shortfall(v) > 0)
                .toArray();
    }

    private static String names(Hypergraph<?, ?> graph, IntStream vertices) {
        return Source.some(vertices.mapToObj(graph.vertexIds()::get).toList(), Source::quote);
    }
}
