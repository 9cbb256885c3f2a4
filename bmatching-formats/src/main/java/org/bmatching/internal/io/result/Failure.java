package org.bmatching.internal.io.result;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.api.BoundSource;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.SolveResult;
import org.bmatching.api.Status;
import org.bmatching.internal.io.json.JsonOutput;
import org.bmatching.internal.io.text.Source;

/** Says why a result has no plan, and what its closest matching lacks. */
public final class Failure {
    private Failure() {}

    /** Writes the fields for that, if the result has no plan. */
    public static void write(JsonGenerator json, SolveResult<?, ?> result) throws IOException {
        Matching<?, ?> matching = result.matching();
        if (result.status() == Status.INFEASIBLE) {
            json.writeStringField("reason", reason(result));
            JsonOutput.ids(json, "conflict", result.conflict());
        }
        if (!matching.meetsMinimums()) {
            json.writeArrayFieldStart("shortfalls");
            for (int v : lacking(matching)) {
                json.writeStartObject();
                JsonOutput.idField(
                        json, "vertex", matching.hypergraph().vertexIds().get(v));
                json.writeNumberField("load", matching.longLoad(v));
                json.writeNumberField("minimum", matching.hypergraph().minimum(v));
                json.writeEndObject();
            }
            json.writeEndArray();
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

    /** The conflict of an infeasible result as a sentence. */
    public static String reason(SolveResult<?, ?> result) {
        Hypergraph<?, ?> graph = result.matching().hypergraph();
        List<BigDecimal> prices = result.prices().byVertex();
        int[] needy = IntStream.range(0, prices.size())
                .filter(v -> prices.get(v).signum() < 0)
                .toArray();
        int[] full = IntStream.range(0, prices.size())
                .filter(v -> prices.get(v).signum() > 0)
                .toArray();
        String within = full.length == 0
                ? ""
                : " within the " + (full.length == 1 ? "capacity" : "capacities") + " of " + names(graph, full);
        if (result.boundSource() != BoundSource.PRICES
                || Arrays.stream(needy).mapToObj(prices::get).distinct().count() != 1) {
            return "No choice of edges keeps " + names(graph, needy) + " between minimum and capacity"
                    + (full.length == 0 ? "" : " and stays" + within) + ".";
        }
        BigDecimal most = BigDecimal.ZERO;
        for (int v : full) {
            most = most.add(prices.get(v).multiply(BigDecimal.valueOf(graph.longCapacity(v))));
        }
        for (int e = 0; e < graph.edgeCount(); e++) {
            BigDecimal paid = BigDecimal.ZERO;
            for (int i = 0; i < graph.size(e); i++) {
                paid = paid.add(prices.get(graph.pin(e, i)).multiply(BigDecimal.valueOf(graph.demand(e, i))));
            }
            most = most.subtract(paid.min(BigDecimal.ZERO));
        }
        return names(graph, needy) + (needy.length == 1 ? " needs " : " need ")
                + Arrays.stream(needy).mapToLong(graph::minimum).sum()
                + (needy.length == 1 ? "; its" : " in all; their") + " edges can give at most "
                + most.divide(prices.get(needy[0]).negate(), 0, RoundingMode.FLOOR) + within + ".";
    }

    private static int[] lacking(Matching<?, ?> matching) {
        return IntStream.range(0, matching.hypergraph().vertexCount())
                .filter(v -> matching.shortfall(v) > 0)
                .toArray();
    }

    private static String names(Hypergraph<?, ?> graph, int[] vertices) {
        return Source.some(Arrays.stream(vertices)
                .mapToObj(v -> Source.quote(graph.vertexIds().get(v)))
                .toList());
    }
}
