package org.bmatching.internal.io.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.text.Problems;
import org.bmatching.io.Problem;

/** Writes problems in this project's JSON and in HIF. */
public final class JsonWriter {
    private JsonWriter() {}

    /** The fields of a problem in this project's JSON. */
    public static void fields(JsonGenerator json, Problem problem) throws IOException {
        Hypergraph<?, ?> graph = problem.hypergraph();
        json.writeNumberField("formatVersion", JsonInput.FORMAT_VERSION);
        json.writeArrayFieldStart("vertices");
        for (int v = 0; v < graph.vertexCount(); v++) {
            json.writeStartObject();
            JsonOutput.idField(json, "id", graph.vertexIds().get(v));
            json.writeNumberField("capacity", graph.capacity(v));
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("edges");
        for (int e = 0; e < graph.edgeCount(); e++) {
            json.writeStartObject();
            JsonOutput.idField(json, "id", graph.edgeIds().get(e));
            json.writeNumberField("weight", problem.inUserUnits(graph.weight(e)));
            JsonOutput.ids(json, "vertices", Problems.verticesOf(graph, e));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** The fields of a problem in HIF. */
    public static void hif(JsonGenerator json, Problem problem) throws IOException {
        Hypergraph<?, ?> graph = problem.hypergraph();
        json.writeStringField("network-type", "undirected");
        json.writeArrayFieldStart("nodes");
        for (int v = 0; v < graph.vertexCount(); v++) {
            json.writeStartObject();
            JsonOutput.idField(json, "node", graph.vertexIds().get(v));
            json.writeObjectFieldStart("attrs");
            json.writeNumberField("capacity", graph.capacity(v));
            json.writeEndObject();
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("edges");
        for (int e = 0; e < graph.edgeCount(); e++) {
            json.writeStartObject();
            JsonOutput.idField(json, "edge", graph.edgeIds().get(e));
            json.writeNumberField("weight", problem.inUserUnits(graph.weight(e)));
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("incidences");
        for (int e = 0; e < graph.edgeCount(); e++) {
            for (Object vertex : Problems.verticesOf(graph, e)) {
                json.writeStartObject();
                JsonOutput.idField(json, "edge", graph.edgeIds().get(e));
                JsonOutput.idField(json, "node", vertex);
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }
}
