package org.bmatching.internal.io.text;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bmatching.api.Hypergraph;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Limits that the user gives apart from the problem's file, and that have the last word. They are applied while the file
 * is read, so that they are in the file's own units.
 */
public final class LoadOverrides {
    /** The limits of one vertex, where null leaves the file's. */
    public record Limit(
            @Nullable BigDecimal minimum, @Nullable BigDecimal capacity) {}

    private static final Pattern WHOLE = Pattern.compile("(-?\\d+)\\.0*");

    private final Map<String, Limit> byName = new LinkedHashMap<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final Set<String> unused = new LinkedHashSet<>();
    private @Nullable BigDecimal capacity;

    /** A whole number without the zeros after its point; any other name as it is. */
    public static String canonical(String name) {
        Matcher whole = name.indexOf('.') < 0 ? null : WHOLE.matcher(name);
        return whole != null && whole.matches() ? whole.group(1) : name;
    }

    public void setCapacityOfAll(int all) {
        capacity = BigDecimal.valueOf(all);
    }

    /** Says whether the vertex had none yet. */
    public boolean put(String name, Limit limit) {
        spellings.put(canonical(name), name);
        unused.add(name);
        return byName.put(name, limit) == null;
    }

    /** The names that no vertex has had. */
    public Set<String> unused() {
        return unused;
    }

    public Limit of(String name) {
        return requireNonNull(byName.get(name));
    }

    void applyTo(NamedVertex vertex) {
        vertex.capacity = capacity == null ? vertex.capacity : capacity;
        if (byName.isEmpty()) {
            return;
        }
        String own = vertex.id.toString();
        String name = byName.containsKey(own) ? own : spellings.getOrDefault(canonical(own), own);
        Limit limit = byName.get(name);
        if (limit != null) {
            unused.remove(name);
            vertex.capacity = limit.capacity == null ? vertex.capacity : limit.capacity;
            vertex.minimum = limit.minimum == null ? vertex.minimum : limit.minimum;
        }
    }

    /** For the formats without names, whose amounts are all whole. */
    public Hypergraph<?, ?> applyTo(Hypergraph<?, ?> graph, Source source) throws InputException {
        if (capacity == null && byName.isEmpty()) {
            return graph;
        }
        long[] minimums = new long[graph.vertexCount()];
        long[] capacities = new long[minimums.length];
        for (int v = 0; v < minimums.length; v++) {
            NamedVertex vertex = new NamedVertex(graph.vertexIds().get(v));
            vertex.capacity = BigDecimal.valueOf(graph.longCapacity(v));
            applyTo(vertex);
            long[] range = vertex.range(source);
            minimums[v] = range[0];
            capacities[v] = range[1];
        }
        try {
            return graph.withLoads(v -> minimums[v], v -> capacities[v]);
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
    }
}
