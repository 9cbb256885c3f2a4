package org.bmatching.internal.presolve;

/**
 * A vertex with capacity for all its edges constrains nothing and goes. An edge with no vertex left blocks nothing and
 * is selected. Costs the degree of the vertex.
 */
final class AbundantVertices implements Rule {
    private final ShrinkingGraph graph;

    AbundantVertices(ShrinkingGraph graph) {
        this.graph = graph;
    }

    @Override
    public boolean atVertex(int vertex) {
        if (graph.degree[vertex] > graph.capacity[vertex]) {
            return false;
        }
        graph.removeVertex(vertex);
        return true;
    }

    @Override
    public boolean atEdge(int edge) {
        if (graph.size[edge] > 0) {
            return false;
        }
        graph.include(edge);
        return true;
    }
}
