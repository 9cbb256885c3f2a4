package org.bmatching.internal.io.text;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;

/** What several readers and writers ask of a hypergraph. */
public final class Problems {
    private Problems() {}

    /** Whether the problem has no demands, minimums or costs, so that version 1 of any format can hold it. */
    public static boolean isPlain(Hypergraph<?, ?> graph) {
        return !graph.hasDemands() && !graph.hasMinimums() && !graph.isMinimizing();
    }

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
                .ifPresent(
                        e -> source.note(
                                "A vertex that an edge lists more than once counts once, as in edge "
                                        + Source.quote(graph.edgeIds().get(e))
                                        + ". To take more than one unit, give a demand: the column quantity in CSV, or \"demands\" in JSON."));
    }

    /** Notes a problem whose best plan is the empty one, which is rarely what was meant. */
    public static void noteIfNothingGains(Hypergraph<?, ?> graph, boolean hasSides, Source source) {
        int sign = graph.isMinimizing() ? -1 : 1;
        if (graph.edgeCount() > 0
                && !graph.hasMinimums()
                && IntStream.range(0, graph.edgeCount()).allMatch(e -> sign * graph.weight(e) <= 0)) {
            source.note("No weight is " + (sign > 0 ? "positive" : "negative")
                    + " and no vertex has a minimum, so the best plan selects nothing."
                    + " For costs, say what must be covered with " + (hasSides ? "--load" : "a column minimum")
                    + (sign > 0 ? ", and pass --minimize if they are not negated." : "."));
        }
    }
}
