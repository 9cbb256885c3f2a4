package org.bmatching.internal.io.text;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bmatching.api.Hypergraph;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;
import org.jspecify.annotations.Nullable;

/** Collects the edges and vertices of the formats that name them, where the parts of an edge may come in any order. */
public final class NamedEdges {
    private static final int UNSET = -1;

    private final Source source;
    private final Map<Object, Edge> edges = new LinkedHashMap<>();
    private final Map<Object, Vertex> vertices = new LinkedHashMap<>();

    private static final class Edge {
        final long line;
        final List<Object> vertices = new ArrayList<>(4);

        @Nullable
        BigDecimal weight;

        Edge(long line) {
            this.line = line;
        }
    }

    private static final class Vertex {
        /** The one copy of the id that all edges share. */
        final Object id;

        int capacity = UNSET;

        Vertex(Object id) {
            this.id = id;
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
        requireNonNull(edges.get(id)).vertices.add(vertices.computeIfAbsent(vertex, Vertex::new).id);
    }

    /** Adds a vertex unless it is known; a null capacity says nothing about it. */
    public void vertex(Object id, @Nullable BigDecimal capacity, long line) throws InputException {
        Vertex vertex = vertices.computeIfAbsent(id, Vertex::new);
        if (capacity != null) {
            int value = Decimals.capacity(capacity, id, source, line);
            if (vertex.capacity != UNSET && vertex.capacity != value) {
                throw source.error(
                        line,
                        "vertex " + Source.quote(id) + " has two capacities, " + vertex.capacity + " and " + value
                                + ".");
            }
            vertex.capacity = value;
        }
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
        noteLookalikes();
        long[] weight = weights.scale(source, ids::get, e -> all.get(e).line);
        Hypergraph.Builder<Object, Object> builder = Hypergraph.builder();
        vertices.forEach((id, vertex) -> builder.vertex(id, vertex.capacity == UNSET ? 1 : vertex.capacity));
        for (int e = 0; e < weight.length; e++) {
            builder.edge(ids.get(e), weight[e], all.get(e).vertices);
        }
        Hypergraph<Object, Object> graph = builder.build();
        Problems.noteRepeats(graph, e -> all.get(e).vertices.size(), source);
        return new Problem(graph, weights.decimals(), source.notes);
    }

    /** Ids are compared exactly, so two spellings of one vertex would double its capacity unnoticed. */
    private void noteLookalikes() {
        Map<String, Object> byLook = new HashMap<>();
        for (Object id : vertices.keySet()) {
            String look = java.text.Normalizer.normalize(id.toString(), java.text.Normalizer.Form.NFKC)
                    .strip()
                    .toLowerCase(Locale.ROOT);
            Object other = byLook.put(look, id);
            if (other != null) {
                source.note("The vertices " + Source.quote(other) + " and " + Source.quote(id)
                        + " look alike, but count as two:"
                        + " they differ in letter case, spaces or encoding, or one is a number.");
                return;
            }
        }
    }
}
