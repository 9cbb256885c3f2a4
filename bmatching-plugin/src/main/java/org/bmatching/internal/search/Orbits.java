package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;

/** Sets of edges that are taken or left together. A cover of the smaller graph is one of the whole, whatever the sets are. */
final class Orbits {
    final int count;

    private final Graph graph;
    private final int[] orbitOf;

    /** Each edge is in one set with its images under the permutations. */
    Orbits(Graph graph, List<int[]> permutations) {
        this.graph = graph;
        orbitOf = new int[graph.edgeCount];
        Arrays.fill(orbitOf, -1);
        int found = 0;
        IntArrayList waiting = new IntArrayList();
        for (int first = 0; first < orbitOf.length; first++) {
            if (orbitOf[first] >= 0) {
                continue;
            }
            waiting.add(first);
            while (!waiting.isEmpty()) {
                int edge = waiting.popInt();
                if (orbitOf[edge] < 0) {
                    orbitOf[edge] = found;
                    permutations.forEach(image -> waiting.add(image[edge]));
                }
            }
            found++;
        }
        count = found;
    }

    /** An edge for each orbit, which counts once at a vertex. Vertices that the same orbits serve become one. */
    Graph shrunk() {
        Map<IntArrayList, Long> rows = new LinkedHashMap<>();
        for (int v = 0; v < graph.vertexCount; v++) {
            IntStream serving = Arrays.stream(graph.incident, graph.incidentStart[v], graph.incidentStart[v + 1]);
            rows.merge(
                    IntArrayList.wrap(
                            serving.map(e -> orbitOf[e]).sorted().distinct().toArray()),
                    graph.minimum[v],
                    Math::max);
        }
        long[] minimum = rows.values().stream().mapToLong(Long::longValue).toArray();
        IntArrayList starts = IntArrayList.of(0);
        IntArrayList members = new IntArrayList();
        for (IntArrayList row : rows.keySet()) {
            members.addAll(row);
            starts.add(members.size());
        }
        Graph transposed =
                new Graph(minimum, new long[count], new long[count], starts.toIntArray(), members.toIntArray(), null);
        long[] weight = new long[count];
        IntStream.range(0, orbitOf.length).forEach(e -> weight[orbitOf[e]] += graph.weight[e]);
        long[] capacity = rows.keySet().stream().mapToLong(IntArrayList::size).toArray();
        return new Graph(weight, minimum, capacity, transposed.incidentStart, transposed.incident, null);
    }

    /** The edges of the selected orbits. */
    boolean[] lift(boolean[] selected) {
        boolean[] edges = new boolean[orbitOf.length];
        IntStream.range(0, edges.length).forEach(e -> edges[e] = selected[orbitOf[e]]);
        return edges;
    }
}
