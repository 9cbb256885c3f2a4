package org.bmatching.internal.io.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.text.Problems;
import org.bmatching.io.Problem;

/** Writes problems in this project's JSON and in HIF. */
public final class JsonWriter {
    private JsonWriter() {}

    /** The fields of a problem in this project's JSON. */
    public static void fields(JsonGenerator json, Problem problem) throws IOException {
        Hypergraph<?, ?> graph = problem.hypergraph();
        JsonOutput.version(json, graph);
        if (graph.isMinimizing()) {
            json.writeStringField("objective", "minimize");
        }
        JsonOutput.objects(json, "vertices", IntStream.range(0, graph.vertexCount()), v -> {
            JsonOutput.idField(json, "id", graph.vertexIds().get(v));
            limits(json, graph, v);
        });
        JsonOutput.objects(json, "edges", IntStream.range(0, graph.edgeCount()), e -> {
            JsonOutput.idField(json, "id", graph.edgeIds().get(e));
            json.writeNumberField("weight", problem.inUserUnits(graph.weight(e)));
            JsonOutput.ids(json, "vertices", Problems.verticesOf(graph, e));
            if (graph.hasDemands()) {
                json.writeArrayFieldStart("demands");
                for (int i = 0; i < graph.size(e); i++) {
                    json.writeNumber(graph.demand(e, i));
                }
                json.writeEndArray();
            }
        });
    }

    /** The fields of a problem in HIF. */
    public static void hif(JsonGenerator json, Problem problem) throws IOException {
        Hypergraph<?, ?> graph = problem.hypergraph();
        json.writeStringField("network-type", "undirected");
        if (graph.isMinimizing()) {
            json.writeObjectFieldStart("metadata");
            json.writeStringField("objective", "minimize");
            json.writeEndObject();
        }
        JsonOutput.objects(json, "nodes", IntStream.range(0, graph.vertexCount()), v -> {
            JsonOutput.idField(json, "node", graph.vertexIds().get(v));
            json.writeObjectFieldStart("attrs");
            limits(json, graph, v);
            json.writeEndObject();
        });
        JsonOutput.objects(json, "edges", IntStream.range(0, graph.edgeCount()), e -> {
            JsonOutput.idField(json, "edge", graph.edgeIds().get(e));
            json.writeNumberField("weight", problem.inUserUnits(graph.weight(e)));
        });
        json.writeArrayFieldStart("incidences");
        for (int e = 0; e < graph.edgeCount(); e++) {
            for (int i = 0; i < graph.size(e); i++) {
                json.writeStartObject();
                JsonOutput.idField(json, "edge", graph.edgeIds().get(e));
                JsonOutput.idField(json, "node", graph.vertexIds().get(graph.pin(e, i)));
                if (graph.demand(e, i) != 1) {
                    json.writeObjectFieldStart("attrs");
                    json.writeNumberField("demand", graph.demand(e, i));
                    json.writeEndObject();
                }
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }

    private static void limits(JsonGenerator json, Hypergraph<?, ?> graph, int vertex) throws IOException {
        if (graph.minimum(vertex) > 0) {
            json.writeNumberField("minimum", graph.minimum(vertex));
        }
        if (Problems.isPlain(graph)) {
            json.writeNumberField("capacity", graph.capacity(vertex));
        } else if (graph.longCapacity(vertex) == Hypergraph.UNLIMITED) {
            json.writeStringField("capacity", "unlimited");
        } else {
            json.writeNumberField("capacity", graph.longCapacity(vertex));
        }
    }
}
