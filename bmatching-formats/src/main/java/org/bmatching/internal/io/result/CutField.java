package org.bmatching.internal.io.result;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.cuts.CheckableCuts;
import org.bmatching.internal.cuts.Cut;
import org.bmatching.internal.io.json.JsonInput;
import org.bmatching.internal.io.json.JsonOutput;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;

/** The field "cuts" of a result: a second set of prices, for vertices, cliques and halved sums of vertices. */
public final class CutField {
    private CutField() {}

    enum Kind {
        VERTEX,
        CLIQUE,
        HALVED
    }

    /** An item of the field, with the ids that it names. */
    record Item(Kind kind, List<Object> vertices, List<Object> edges, BigDecimal price) {}

    public static void write(JsonGenerator json, Problem problem, CheckableCuts checkable) throws IOException {
        Hypergraph<?, ?> graph = problem.hypergraph();
        json.writeNumberField(
                "cutBound", problem.inUserUnits((graph.isMinimizing() ? -1 : 1) * checkable.prices.bound));
        long[] prices = checkable.prices.scaled;
        JsonOutput.objects(json, "cuts", IntStream.range(0, prices.length).filter(row -> prices[row] != 0), row -> {
            if (row < graph.vertexCount()) {
                JsonOutput.idField(json, "vertex", graph.vertexIds().get(row));
            } else {
                write(json, graph, checkable.cuts.get(row - graph.vertexCount()));
            }
            json.writeNumberField("price", problem.inUserUnits(checkable.prices.price(row)));
        });
    }

    private static void write(JsonGenerator json, Hypergraph<?, ?> graph, Cut cut) throws IOException {
        if (cut.halved().length == 0) {
            JsonOutput.ids(json, "clique", at(graph.edgeIds(), cut.edges()));
        } else {
            JsonOutput.ids(json, "halved", at(graph.vertexIds(), cut.halved()));
            JsonOutput.ids(json, "once", at(graph.edgeIds(), cut.once()));
        }
    }

    private static List<?> at(List<?> ids, int[] places) {
        return Arrays.stream(places).mapToObj(ids::get).toList();
    }

    static Item read(JsonInput json, JsonNode item) throws InputException {
        BigDecimal price = json.number(item.path("price"), "the price of a cut");
        if (item.has("clique")) {
            return new Item(Kind.CLIQUE, List.of(), json.ids(item.path("clique"), "clique"), price);
        }
        return item.has("halved")
                ? new Item(
                        Kind.HALVED,
                        json.ids(item.path("halved"), "halved"),
                        json.ids(item.path("once"), "once"),
                        price)
                : new Item(
                        Kind.VERTEX, List.of(json.id(item.path("vertex"), "the vertex of a price")), List.of(), price);
    }
}
