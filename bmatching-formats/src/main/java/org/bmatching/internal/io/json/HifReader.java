package org.bmatching.internal.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.bmatching.internal.io.text.NamedEdges;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;
import org.jspecify.annotations.Nullable;

/** The Hypergraph Interchange Format. What it has no field for comes from attributes: a node's capacity and minimum, an incidence's demand, and the objective in the metadata. */
public final class HifReader {
    static final List<String> FIELDS = List.of("network-type", "metadata", "incidences", "nodes", "edges");

    private final JsonInput json;
    private final NamedEdges edges;
    private final @Nullable String weightName;
    private final Set<String> unusedAttributes = new LinkedHashSet<>();
    private boolean hasIncidences;
    private boolean hasNamedWeight;

    private HifReader(Source source, @Nullable String weightName) throws IOException {
        this.weightName = weightName;
        json = new JsonInput(source);
        json.allowNaN();
        edges = new NamedEdges(source);
    }

    /** {@code weightName} is the attribute that holds the weights, if the user named one. */
    public static Problem read(Source source, @Nullable String weightName) throws IOException {
        HifReader reader = new HifReader(source, weightName);
        reader.json.document(reader::field);
        if (!reader.hasIncidences) {
            throw source.error(1, "the field \"incidences\", which HIF requires, is missing.");
        }
        if (weightName != null && !reader.hasNamedWeight && !weightName.equals("weight")) {
            throw source.error(
                    0, "no edge has the attribute " + Source.quote(weightName) + ". Maybe it is spelled differently.");
        }
        if (!reader.unusedAttributes.isEmpty()) {
            source.note("Unused attributes: " + Source.some(reader.unusedAttributes)
                    + ". --weight-column takes the weights from one of the edges'.");
        }
        return reader.edges.build(false);
    }

    private void field(String name) throws IOException {
        switch (name) {
            case "network-type" -> checkOneOf(json.value(), name, List.of("undirected", "directed", "asc"));
            case "metadata" ->
                json.object("\"metadata\"", key -> {
                    JsonNode value = json.value();
                    edges.minimizing |=
                            key.equals("objective") && value.asText().equals("minimize");
                });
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
        check(item, "a node", List.of("node", "weight", "attrs"), "capacity", "minimum");
        Object id = json.id(item.path("node"), "the field \"node\" of a node");
        JsonNode capacity = item.path("attrs").path("capacity");
        edges.vertex(
                id,
                capacity.isNull() ? null : json.capacity(capacity, "the capacity of node " + Source.quote(id)),
                json.line());
        edges.minimum(
                id, number(item.path("attrs").path("minimum"), "the minimum of node " + Source.quote(id)), json.line());
        noteUnusedWeight(item, "Node weights are unused. A node's capacity comes from attrs.capacity.");
    }

    private void edge(JsonNode item) throws InputException {
        String attribute = Objects.requireNonNullElse(weightName, "weight");
        check(item, "an edge", List.of("edge", "weight", "attrs"), attribute);
        Object id = json.id(item.path("edge"), "the field \"edge\" of an edge");
        edges.mention(id, json.line());
        String what = "the weight of edge " + Source.quote(id);
        BigDecimal own = number(item.path("weight"), what);
        BigDecimal attributed = weightName == null
                        && own != null
                        && !item.path("attrs").path(attribute).isNumber()
                ? null
                : number(item.path("attrs").path(attribute), what);
        hasNamedWeight |= attributed != null;
        if (weightName == null
                && own != null
                && item.path("attrs").hasNonNull(attribute)
                && (attributed == null || own.compareTo(attributed) != 0)) {
            json.source.note(
                    "Edges have both a weight and another attrs.weight, and the first counts. For the second, pass --weight-column weight.");
        }
        BigDecimal weight = weightName == null
                ? (own != null ? own : attributed)
                : (attributed != null || !attribute.equals("weight") ? attributed : own);
        if (weight != null) {
            edges.weight(id, weight, json.line());
        }
    }

    private void incidence(JsonNode item) throws InputException {
        check(item, "an incidence", List.of("edge", "node", "weight", "direction", "attrs"), "demand");
        Object id = json.id(item.path("edge"), "the field \"edge\" of an incidence");
        edges.mention(id, json.line());
        Object node = json.id(item.path("node"), "the field \"node\" of an incidence");
        BigDecimal demand = number(item.path("attrs").path("demand"), "the demand of edge " + Source.quote(id));
        if (demand == null) {
            edges.pin(id, node);
        } else {
            edges.pin(id, node, demand, json.line());
        }
        if (item.has("direction")) {
            checkOneOf(item.path("direction"), "direction", List.of("head", "tail"));
            json.source.note("Directions are unused: an edge takes capacity at its heads and its tails alike.");
        }
        noteUnusedWeight(item, "Incidence weights are unused: what an edge takes of a node comes from attrs.demand.");
    }

    /** Python writes a missing value as null. */
    private @Nullable BigDecimal number(JsonNode node, String what) throws InputException {
        return node.isNull() ? null : json.optionalNumber(node, what);
    }

    private void check(JsonNode item, String what, List<String> fields, String... usedAttributes)
            throws InputException {
        json.checkFields(item, what, fields);
        number(item.path("weight"), "the weight of " + what);
        item.path("attrs").fieldNames().forEachRemaining(name -> {
            if (!List.of(usedAttributes).contains(name)) {
                unusedAttributes.add(Source.quote(name) + " of " + what);
            }
        });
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
        if (item.hasNonNull("weight") && item.path("weight").doubleValue() != 1) {
            json.source.note(note);
        }
    }
}
