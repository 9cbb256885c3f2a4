package org.bmatching.internal.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.bmatching.internal.io.text.NamedEdges;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;

/** The Hypergraph Interchange Format. It has no capacities of its own: they come from a node's {@code attrs.capacity}. */
public final class HifReader {
    static final List<String> FIELDS = List.of("network-type", "metadata", "incidences", "nodes", "edges");

    private final JsonInput json;
    private final NamedEdges edges;
    private boolean hasIncidences;

    private HifReader(Source source) throws IOException {
        json = new JsonInput(source);
        edges = new NamedEdges(source);
    }

    public static Problem read(Source source) throws IOException {
        HifReader reader = new HifReader(source);
        reader.json.document(reader::field);
        if (!reader.hasIncidences) {
            throw source.error(1, "the field \"incidences\", which HIF requires, is missing.");
        }
        return reader.edges.build(false);
    }

    private void field(String name) throws IOException {
        switch (name) {
            case "network-type" -> checkOneOf(json.value(), name, List.of("undirected", "directed", "asc"));
            case "metadata" -> json.object("\"metadata\"", any -> json.skip());
            case "nodes" -> json.array(name, this::node);
            case "edges" -> json.array(name, this::edge);
            case "incidences" -> {
                hasIncidences = true;
                json.array(name, this::incidence);
            }
            default -> throw json.unknownField(name, "the HIF file", FIELDS);
        }
    }

    private void node(JsonNode item) throws InputException {
        check(item, "a node", List.of("node", "weight", "attrs"));
        Object id = json.id(item.path("node"), "the field \"node\" of a node");
        edges.vertex(
                id,
                json.optionalNumber(item.path("attrs").path("capacity"), "the capacity of node " + Source.quote(id)),
                json.line());
        noteUnusedWeight(item, "Node weights are unused. A node's capacity comes from attrs.capacity.");
    }

    private void edge(JsonNode item) throws InputException {
        check(item, "an edge", List.of("edge", "weight", "attrs"));
        Object id = json.id(item.path("edge"), "the field \"edge\" of an edge");
        edges.mention(id, json.line());
        JsonNode weight =
                item.has("weight") ? item.path("weight") : item.path("attrs").path("weight");
        if (!weight.isMissingNode()) {
            edges.weight(id, json.number(weight, "the weight of edge " + Source.quote(id)), json.line());
        }
    }

    private void incidence(JsonNode item) throws InputException {
        check(item, "an incidence", List.of("edge", "node", "weight", "direction", "attrs"));
        Object id = json.id(item.path("edge"), "the field \"edge\" of an incidence");
        edges.mention(id, json.line());
        edges.pin(id, json.id(item.path("node"), "the field \"node\" of an incidence"));
        if (item.has("direction")) {
            checkOneOf(item.path("direction"), "direction", List.of("head", "tail"));
            json.source.note("Directions are unused: an edge takes capacity at its heads and its tails alike.");
        }
        noteUnusedWeight(item, "Incidence weights are unused: an edge takes one unit of each of its nodes.");
    }

    private void check(JsonNode item, String what, List<String> fields) throws InputException {
        json.checkFields(item, what, fields);
        json.optionalNumber(item.path("weight"), "the weight of " + what);
        if (item.has("attrs") && !item.path("attrs").isObject()) {
            throw json.error("the attrs of " + what + " should be a JSON object.");
        }
    }

    private void checkOneOf(JsonNode value, String what, List<String> allowed) throws InputException {
        if (!value.isTextual() || !allowed.contains(value.textValue())) {
            throw json.error(
                    what + " " + Source.quote(value.asText()) + " is none of " + String.join(", ", allowed) + ".");
        }
    }

    private void noteUnusedWeight(JsonNode item, String note) {
        if (item.has("weight") && item.path("weight").doubleValue() != 1) {
            json.source.note(note);
        }
    }
}
