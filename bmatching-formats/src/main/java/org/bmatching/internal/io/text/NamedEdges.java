package org.bmatching.internal.io.text;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bmatching.api.Hypergraph;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;
import org.jspecify.annotations.Nullable;

/** Collects the edges and vertices of the formats that name them, where the parts of an edge may come in any order. */
public final class NamedEdges {
    /** The capacity of a vertex without a limit. */
    public static final BigDecimal UNLIMITED = NamedVertex.UNLIMITED;

    /** Whether the weights are costs. */
    public boolean minimizing;

    private final Source source;
    private final Map<Object, Edge> edges = new LinkedHashMap<>();
    private final Map<Object, NamedVertex> vertices = new LinkedHashMap<>();

    private static final class Edge {
        final long line;
        final List<NamedVertex> vertices = new ArrayList<>(4);

        /** Null unless the file gave a quantity, and then one for each vertex. */
        @Nullable
        List<BigDecimal> demands;

        @Nullable
        BigDecimal weight;

        Edge(long line) {
            this.line = line;
        }

        BigDecimal quantity(int pin) {
            return demands == null ? BigDecimal.ONE : demands.get(pin);
        }
    }

    public NamedEdges(Source source) {
        this.source = source;
    }

    /** Adds an edge whose id must be new. */
    public void newEdge(Object id, long line) throws InputException {
        Edge known = edges.get(id);
        if (known != null) {
            throw source.error(line, "edge id " + Source.quote(id) + " is already used on line " + known.line + ".");
        }
        mention(id, line);
    }

    /** Adds an edge unless it is known. */
    public void mention(Object id, long line) throws InputException {
        edges.computeIfAbsent(id, key -> new Edge(line));
        if (edges.size() > Limits.EDGES || vertices.size() > Limits.VERTICES) {
            throw source.error(
                    line, "the file has more than " + Limits.EDGES + " edges or vertices, which is the limit.");
        }
    }

    public void weight(Object id, BigDecimal weight, long line) throws InputException {
        Edge edge = requireNonNull(edges.get(id));
        if (edge.weight != null && edge.weight.compareTo(weight) != 0) {
            throw source.error(
                    line, "edge " + Source.quote(id) + " has two weights, " + edge.weight + " and " + weight + ".");
        }
        edge.weight = weight;
    }

    public void pin(Object id, Object vertex) {
        pin(requireNonNull(edges.get(id)), vertex, BigDecimal.ONE);
    }

    /** Adds a vertex of which the edge takes a quantity; with 0 it takes nothing. */
    public void pin(Object id, Object vertex, BigDecimal quantity, long line) throws InputException {
        if (quantity.signum() < 0) {
            throw source.error(
                    line,
                    "quantity " + quantity + " of vertex " + Source.quote(vertex) + " in edge " + Source.quote(id)
                            + " is negative.");
        }
        Edge edge = requireNonNull(edges.get(id));
        if (edge.demands == null) {
            edge.demands = new ArrayList<>(Collections.nCopies(edge.vertices.size(), BigDecimal.ONE));
        }
        pin(edge, vertex, quantity);
    }

    private void pin(Edge edge, Object id, BigDecimal quantity) {
        NamedVertex vertex = vertices.computeIfAbsent(id, NamedVertex::new);
        edge.vertices.add(vertex);
        if (edge.demands != null) {
            edge.demands.add(quantity);
        }
        vertex.unit.add(quantity);
    }

    /** Adds a vertex unless it is known; a null capacity says nothing about it. */
    public void vertex(Object id, @Nullable BigDecimal capacity, long line) throws InputException {
        NamedVertex vertex = vertices.computeIfAbsent(id, NamedVertex::new);
        vertex.capacity = agreed(vertex, vertex.capacity, capacity, "capacities", line);
    }

    /** The same for the minimum. */
    public void minimum(Object id, @Nullable BigDecimal minimum, long line) throws InputException {
        NamedVertex vertex = vertices.computeIfAbsent(id, NamedVertex::new);
        vertex.minimum = agreed(vertex, vertex.minimum, minimum, "minimums", line);
    }

    /** Gives a vertex the limits of a program's row, where null is none. */
    public void range(Object id, @Nullable BigDecimal lower, @Nullable BigDecimal upper, long line) {
        NamedVertex vertex = vertices.computeIfAbsent(id, NamedVertex::new);
        vertex.lenient = true;
        vertex.minimum = lower;
        vertex.capacity = Objects.requireNonNullElse(upper, UNLIMITED);
        vertex.line = line;
    }

    private @Nullable BigDecimal agreed(
            NamedVertex vertex, @Nullable BigDecimal known, @Nullable BigDecimal given, String what, long line)
            throws InputException {
        if (known != null && given != null && known.compareTo(given) != 0) {
            throw source.error(
                    line,
                    "vertex " + Source.quote(vertex.id) + " has two " + what + ", " + known + " and " + given + ".");
        }
        vertex.line = known == null && given != null ? line : vertex.line;
        return given == null ? known : given;
    }

    public boolean hasVertex(Object id) {
        return vertices.containsKey(id);
    }

    /** The problem. An edge without a weight is an error if weights are required, and otherwise weighs 1. */
    public Problem build(boolean weightsRequired) throws InputException {
        List<Object> ids = new ArrayList<>(edges.keySet());
        List<Edge> all = new ArrayList<>(edges.values());
        Weights weights = new Weights();
        int unweighted = 0;
        for (int e = 0; e < all.size(); e++) {
            BigDecimal weight = all.get(e).weight;
            if (weight == null && weightsRequired) {
                throw source.error(all.get(e).line, "edge " + Source.quote(ids.get(e)) + " has no weight.");
            }
            unweighted += weight == null ? 1 : 0;
            weights.add(weight == null ? BigDecimal.ONE : weight);
        }
        if (unweighted > 0) {
            source.note(unweighted + " edges have no weight, and weigh 1.");
        }
        Spelling.noteLookalikes(vertices.keySet(), source);
        long[] weight = weights.scale(source, ids::get, e -> all.get(e).line);
        Hypergraph.Builder<Object, Object> builder = Hypergraph.builder();
        settleUnits(all);
        for (NamedVertex vertex : vertices.values()) {
            long[] range = vertex.range(source);
            builder.vertex(vertex.id, range[0], range[1]);
        }
        for (int e = 0; e < weight.length; e++) {
            add(builder, ids.get(e), weight[e], all.get(e));
        }
        Hypergraph<Object, Object> graph;
        try {
            graph = builder.build();
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
        Problems.noteRepeats(
                graph, e -> all.get(e).demands == null ? all.get(e).vertices.size() : 0, source);
        return new Problem(graph.withMinimizing(minimizing), weights.decimals(), source.notes);
    }

    private void settleUnits(List<Edge> all) {
        for (NamedVertex vertex : vertices.values()) {
            source.overrides.applyTo(vertex);
            vertex.settleUnit();
        }
        for (Edge edge : all) {
            for (int i = 0; i < edge.vertices.size(); i++) {
                NamedVertex vertex = edge.vertices.get(i);
                vertex.fullLoad = vertex.fullLoad.add(vertex.unit.demand(edge.quantity(i)));
            }
        }
        vertices.values().stream()
                .filter(vertex -> !vertex.unit.isOne())
                .findFirst()
                .ifPresent(vertex -> source.note(
                        "A vertex whose quantities have decimals is counted in a unit that makes them whole, such as "
                                + Source.quote(vertex.id) + " in " + vertex.unit.name()
                                + ". So are its load and its price in the result."));
        vertices.values().stream()
                .filter(vertex -> vertex.unit.isTolerant())
                .findFirst()
                .ifPresent(vertex -> source.note("A vertex with rounded quantities and no common denominator, such as "
                        + Source.quote(vertex.id) + ", may miss its limits by a billionth of them."));
    }

    private void add(Hypergraph.Builder<Object, Object> builder, Object id, long weight, Edge edge)
            throws InputException {
        if (edge.demands == null && edge.vertices.stream().allMatch(vertex -> vertex.unit.isOne())) {
            builder.edge(
                    id, weight, edge.vertices.stream().map(vertex -> vertex.id).toList());
            return;
        }
        Map<Object, Long> demands = new LinkedHashMap<>();
        try {
            for (int i = 0; i < edge.vertices.size(); i++) {
                NamedVertex vertex = edge.vertices.get(i);

                if (demands.put(vertex.id, vertex.unit.demand(edge.quantity(i)).longValueExact()) != null) {
                    throw source.error(
                            edge.line,
                            "edge " + Source.quote(id) + " has vertex " + Source.quote(vertex.id)
                                    + " twice. Maybe add the quantities up.");
                }
            }
            demands.values().removeIf(demand -> demand == 0);
            builder.edgeWithDemands(id, weight, demands);
        } catch (ArithmeticException | IllegalArgumentException e) {
            throw source.error(
                    edge.line,
                    "the quantities of edge " + Source.quote(id)
                            + " are too large, or have too many decimals, to be summed exactly. Maybe round them.");
        }
    }
}
