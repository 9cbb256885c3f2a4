package org.bmatching.internal.io.text;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;

/** What several readers and writers ask of a hypergraph. */
public final class Problems {
    private Problems() {}

    public static List<?> verticesOf(Hypergraph<?, ?> graph, int edge) {
        return IntStream.range(0, graph.size(edge))
                .mapToObj(i -> graph.vertexIds().get(graph.pin(edge, i)))
                .toList();
    }

    /** Notes the first edge that has fewer vertices than the file lists for it. */
    public static void noteRepeats(Hypergraph<?, ?> graph, IntUnaryOperator listed, Source source) {
        IntStream.range(0, graph.edgeCount())
                .filter(e -> graph.size(e) < listed.applyAsInt(e))
                .findFirst()
                .ifPresent(e -> source.note("A vertex that an edge lists more than once counts once, as in edge "
                        + Source.quote(graph.edgeIds().get(e)) + ". An edge takes one unit of each of its vertices."));
    }
}
