package org.bmatching.internal.io.result;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.json.JsonInput;
import org.bmatching.internal.io.text.Source;

/** The claims in a result file. Fields that it does not know are skipped, so that later releases can add some. */
public final class StoredResult {
    final List<Object> selected = new ArrayList<>();
    final List<Object> pricedVertices = new ArrayList<>();
    final List<BigDecimal> prices = new ArrayList<>();
    /** The top-level numbers by name, and the bound of the proof as "proof". */
    final Map<String, BigDecimal> numbers = new HashMap<>();

    String status = "";
    String proofSource = "";
    private boolean hasSelected;

    public StoredResult(Source source) throws IOException {
        JsonInput json = new JsonInput(source);
        json.document(name -> {
            switch (name) {
                case "formatVersion" -> json.checkVersion();
                case "status" -> status = json.value().asText();
                case "weight", "upperBound", "priceBound", "gap" -> numbers.put(name, json.number(json.value(), name));
                case "proof" -> {
                    JsonNode proof = json.value();
                    proofSource = proof.path("source").asText();
                    numbers.put(name, json.number(proof.path("bound"), "the bound of the proof"));
                }
                case "selected" -> {
                    hasSelected = true;
                    json.array(name, item -> selected.add(json.id(item, "a selected edge")));
                }
                case "prices" ->
                    json.array(name, item -> {
                        pricedVertices.add(json.id(item.path("vertex"), "the vertex of a price"));
                        prices.add(json.number(item.path("price"), "a price"));
                    });
                default -> json.skip();
            }
        });
        if (!hasSelected) {
            throw source.error(1, "the field \"selected\" is missing. Maybe this is not a result file.");
        }
    }

    /** The selected edges of a JSON result or a CSV plan. */
    public static List<Object> selectedIds(Source source) throws IOException {
        if (source.head.stripLeading().startsWith("{")) {
            return new StoredResult(source).selected;
        }
        Table table = new Table(source, List.of("id"), "Maybe this is not a result file.");
        int column = table.column(List.of("id"));
        List<Object> ids = new ArrayList<>();
        for (Table.Row row : table.rows) {
            ids.add(table.cell(row, column));
        }
        return ids;
    }

    /** The matching of these ids; throws IllegalArgumentException with the cause if there is none. */
    public static <V, E> Matching<V, E> matching(Hypergraph<V, E> hypergraph, List<Object> ids) {
        BitSet selected = new BitSet();
        Arrays.stream(indices(hypergraph.edgeIds(), ids, "edge")).forEach(selected::set);
        return Matching.ofIndices(hypergraph, selected::get);
    }

    /** The place of each wanted id among all. An id also matches as text, since CSV knows no numbers. */
    static int[] indices(List<?> all, List<Object> wanted, String what) {
        Map<Object, Integer> open = new LinkedHashMap<>();
        for (Object id : wanted) {
            if (open.put(id, open.size()) != null) {
                throw new IllegalArgumentException(what + " " + Source.quote(id) + " is listed twice");
            }
        }
        int[] indices = new int[wanted.size()];
        BitSet taken = new BitSet();
        findEach(all, id -> id, open, indices, taken);
        Map<Object, Integer> asText = new LinkedHashMap<>();
        open.forEach((id, place) -> asText.put(id.toString(), place));
        if (asText.size() == open.size()) {
            findEach(all, Object::toString, asText, indices, taken);
        }
        if (!asText.isEmpty()) {
            throw new IllegalArgumentException(what + " "
                    + Source.quote(asText.keySet().iterator().next()) + " is not in the problem, or is listed twice");
        }
        return indices;
    }

    private static void findEach(
            List<?> all, UnaryOperator<Object> key, Map<Object, Integer> open, int[] indices, BitSet taken) {
        for (int i = 0; i < all.size() && !open.isEmpty(); i++) {
            Integer place = taken.get(i) ? null : open.remove(key.apply(all.get(i)));
            if (place != null) {
                indices[place] = i;
                taken.set(i);
            }
        }
    }
}
