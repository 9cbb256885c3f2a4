package org.bmatching.internal.io.text;

import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;

/** What several writers ask of a hypergraph. */
public final class Problems {
    private Problems() {}

    public static List<?> verticesOf(Hypergraph<?, ?> graph, int edge) {
        return IntStream.range(0, graph.size(edge))
                .mapToObj(i -> graph.vertexIds().get(graph.pin(edge, i)))
                .toList();
    }
}
