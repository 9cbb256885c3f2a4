package org.bmatching.internal.io.result;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.json.JsonInput;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** The claims in a result file. Fields that it does not know are skipped, so that later releases can add some. */
public final class StoredResult {
    final List<Object> selected = new ArrayList<>();
    final List<Object> pricedVertices = new ArrayList<>();
    final List<BigDecimal> prices = new ArrayList<>();
    final List<CutField.Item> cuts = new ArrayList<>();
    /** The top-level numbers by name, and the bound of the proof as "proof". */
    final Map<String, BigDecimal> numbers = new HashMap<>();

    String status = "";
    String proofSource = "";
    /** Whether this is a table of selected edges, which claims nothing but their weights. */
    boolean isPlan;

    /** The rows of such a table that stand for no edge. */
    final List<String> faults = new ArrayList<>();

    private boolean hasSelected;

    private StoredResult() {}

    /** Reads a JSON result or a CSV plan. */
    public static StoredResult read(Source source) throws IOException {
        if (!source.head.stripLeading().startsWith("{")) {
            return ofIds(Table.headed(new Sheet(source), List.of("id"), "Maybe this is not a result file."));
        }
        StoredResult result = new StoredResult();
        result.readJson(source);
        return result;
    }

    private void readJson(Source source) throws IOException {
        JsonInput json = new JsonInput(source);
        json.document(name -> {
            switch (name) {
                case "formatVersion" -> json.version();
                case "status" -> status = json.value().asText();
                case "weight", "upperBound", "lowerBound", "priceBound", "cutBound", "gap" ->
                    numbers.put(name, json.number(json.value(), name));
                case "proof" -> {
                    JsonNode proof = json.value();
                    proofSource = proof.path("source").asText();
                    if (proof.has("bound")) {
                        numbers.put(name, json.number(proof.path("bound"), "the bound of the proof"));
                    }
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
                case "cuts" -> json.array(name, item -> cuts.add(CutField.read(json, item)));
                default -> json.skip();
            }
        });
        if (!hasSelected) {
            throw source.error(1, "the field \"selected\" is missing. Maybe this is not a result file.");
        }
    }

    static StoredResult ofIds(Table table) throws InputException {
        StoredResult result = ofRows(List.of(), List.of());
        int column = table.column(List.of("id"));
        for (Table.Row row : table.rows) {
            result.selected.add(table.cell(row, column));
        }
        NumberColumn.total(table, "weight").ifPresent(total -> result.numbers.put("weight", total));
        return result;
    }

    static StoredResult ofRows(List<Object> edgeIds, List<String> faults) {
        StoredResult result = new StoredResult();
        result.isPlan = true;
        result.selected.addAll(edgeIds);
        result.faults.addAll(faults);
        return result;
    }

    /** The weight of a plan's edges, whatever limits they break; empty for a result, and for unknown ids. */
    public OptionalLong planWeight(Hypergraph<?, ?> hypergraph) {
        int[] edges = edges(hypergraph);
        return isPlan && edges.length == selected.size()
                ? OptionalLong.of(
                        Arrays.stream(edges).mapToLong(hypergraph::weight).sum())
                : OptionalLong.empty();
    }

    /** The selected edges that the hypergraph has. What else was selected is added to {@code gone}. */
    public BitSet known(Hypergraph<?, ?> hypergraph, List<String> gone) {
        Set<String> open = selected.stream().map(Object::toString).collect(Collectors.toCollection(LinkedHashSet::new));
        BitSet known = new BitSet();
        IntStream.range(0, hypergraph.edgeCount())
                .filter(e -> open.remove(hypergraph.edgeIds().get(e).toString()))
                .forEach(known::set);
        gone.addAll(faults);
        open.forEach(id -> gone.add(Source.quote(id) + " is not in the problem, or not allowed"));
        return known;
    }

    /** The selected edges, or none if an id is unknown. */
    int[] edges(Hypergraph<?, ?> hypergraph) {
        try {
            return indices(hypergraph.edgeIds(), selected, "edge");
        } catch (IllegalArgumentException e) {
            return new int[0];
        }
    }

    /**
     * The selected edges of a hypergraph. A table whose ids stand in a column without a header once had its edges
     * numbered from 1, so numbers that are no ids count as places if the stored weight bears that out.
     */
    public <V, E> Matching<V, E> matching(Hypergraph<V, E> hypergraph) {
        if (!faults.isEmpty()) {
            throw new IllegalArgumentException(faults.get(0));
        }
        try {
            return matching(hypergraph, selected);
        } catch (IllegalArgumentException e) {
            Set<String> ids = selected.stream().map(Object::toString).collect(Collectors.toSet());
            IntPredicate isPlace = edge -> ids.contains(Integer.toString(edge + 1));
            long[] weights = IntStream.range(0, hypergraph.edgeCount())
                    .filter(isPlace)
                    .mapToLong(hypergraph::weight)
                    .toArray();
            BigDecimal claimed = numbers.get("weight");
            if (weights.length < selected.size()
                    || claimed == null
                    || !(hypergraph.edgeIds().get(0) instanceof String)
                    || !digits(claimed)
                            .equals(digits(
                                    BigDecimal.valueOf(Arrays.stream(weights).sum())))) {
                throw e;
            }
            return Matching.ofIndices(hypergraph, isPlace);
        }
    }

    /** A hypergraph does not know the user's unit of weight, which is a power of ten. */
    private static BigInteger digits(BigDecimal number) {
        return number.stripTrailingZeros().unscaledValue();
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
