package org.bmatching.internal.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bmatching.internal.io.text.NamedEdges;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;
import org.jspecify.annotations.Nullable;

/** This project's own JSON for problems. */
public final class JsonReader {
    /** The field that makes a problem a kernel. */
    public static final String KERNEL_SECTION = "presolve";

    private static final List<String> FIELDS =
            List.of("formatVersion", "description", "objective", "vertices", "edges");

    private final JsonInput json;
    private final NamedEdges edges;
    private final Set<Object> declared = new HashSet<>();
    private boolean hasEdges;
    private int version;
    private @Nullable InputException needsWideVersion;

    public JsonReader(JsonInput json) {
        this.json = json;
        edges = new NamedEdges(json.source);
    }

    public static Problem read(Source source) throws IOException {
        JsonInput json = new JsonInput(source);
        JsonReader reader = new JsonReader(json);
        json.document(reader::field);
        return reader.build();
    }

    public void field(String name) throws IOException {
        switch (name) {
            case "formatVersion" -> version = json.version();
            case "objective" -> {
                edges.minimizing = json.isMinimize(json.value());
                usesWide(name);
            }
            case "$schema", "description", KERNEL_SECTION -> json.skip();
            case "vertices" -> json.array(name, this::vertex);
            case "edges" -> {
                hasEdges = true;
                json.array(name, this::edge);
            }
            default -> throw json.unknownField(name, "the problem", FIELDS);
        }
    }

    public Problem build() throws InputException {
        if (!hasEdges) {
            throw json.source.error(1, "the field \"edges\" is missing (or, in HIF, \"incidences\").");
        }
        if (version == 1 && needsWideVersion != null) {
            throw needsWideVersion;
        }
        return edges.build(true);
    }

    private void usesWide(String field) {
        if (needsWideVersion == null) {
            needsWideVersion = json.error(
                    "formatVersion 1 has no field " + Source.quote(field) + ". Maybe write formatVersion 2.");
        }
    }

    private void vertex(JsonNode item) throws InputException {
        json.checkFields(item, "a vertex", List.of("id", "capacity", "minimum"));
        Object id = json.id(item.path("id"), "the id of a vertex");
        if (!declared.add(id)) {
            throw json.error("vertex id " + Source.quote(id) + " is used twice.");
        }

        edges.vertex(
                id, json.capacity(item.path("capacity"), "the capacity of vertex " + Source.quote(id)), json.line());
        if (item.has("minimum")) {
            usesWide("minimum");
            edges.minimum(
                    id, json.number(item.path("minimum"), "the minimum of vertex " + Source.quote(id)), json.line());
        }
    }

    private void edge(JsonNode item) throws InputException {
        json.checkFields(item, "an edge", List.of("id", "weight", "vertices", "demands"));
        Object id = json.id(item.path("id"), "the id of an edge");
        String name = "edge \"" + id + '"';
        edges.newEdge(id, json.line());
        edges.weight(id, json.number(item.path("weight"), "the weight of " + name), json.line());
        if (!item.path("vertices").isArray()) {
            throw json.error("the vertices of " + name + " should be an array.");
        }
        JsonNode demands = item.get("demands");
        if (demands != null) {
            usesWide("demands");
            if (!demands.isArray() || demands.size() != item.path("vertices").size()) {
                throw json.error(
                        "the demands of " + name + " should be an array with a number for each of its vertices.");
            }
        }
        for (int i = 0; i < item.path("vertices").size(); i++) {
            Object vertex = json.id(item.path("vertices").get(i), "a vertex of " + name);
            if (demands == null) {
                edges.pin(id, vertex);
            } else {
                edges.pin(id, vertex, json.number(demands.get(i), "a demand of " + name), json.line());
            }
        }
    }
}
