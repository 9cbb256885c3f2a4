package org.bmatching.internal.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.Reduction;
import org.bmatching.api.RuleStatistics;
import org.bmatching.internal.blossom.Network;
import org.bmatching.internal.flow.Bipartition;
import org.bmatching.internal.graph.Graph;

/** Drives the rules over the work queues to a fixed point. Stopping it earlier leaves a larger, equally exact kernel. */
public final class Reducer {
    /** Visits allowed for each pin and edge. Real instances need under ten; this only bounds crafted cascades. */
    private static final int VISITS_PER_PIN = 200;

    private static final int VISITS_BETWEEN_STOP_CHECKS = 1 << 14;

    private final Graph original;
    private final ShrinkingGraph graph;
    private final Reduction[] names;
    private final Rule[] rules;
    private final int[] applications;
    private final int[] edgesRemoved;
    private final long[] weightGained;
    private int creditedEdges;
    private long creditedOffset;
    private long visits;

    private Reducer(Graph original, boolean[] marked, PresolveOptions options) {
        this.original = original;
        graph = new ShrinkingGraph(original, marked);
        names = Arrays.stream(Reduction.values()).filter(options::isEnabled).toArray(Reduction[]::new);
        rules = Arrays.stream(names).map(name -> create(name, graph, options)).toArray(Rule[]::new);
        applications = new int[rules.length];
        edgesRemoved = new int[rules.length];
        weightGained = new long[rules.length];
    }

    private static Rule create(Reduction name, ShrinkingGraph graph, PresolveOptions options) {
        return switch (name) {
            case ABUNDANT_VERTICES -> new AbundantVertices(graph);
            case NEIGHBOURHOOD_REMOVAL -> new NeighbourhoodRemoval(graph, options);
            case ISOLATED_EDGE_REMOVAL -> new IsolatedEdgeRemoval(graph, options);
            case EDGE_FOLDING -> new EdgeFolding(graph, options);
            case TWIN -> new Twin(graph, options);
            case DOMINATION -> new Domination(graph, options);
        };
    }

    /** The kernel for the matching objective alone. Its capacities are positive, and so is each weight that no minimum may need. */
    public static Reduced reduce(Graph graph, PresolveOptions options) {
        return reduce(graph, options, new boolean[graph.edgeCount], () -> false);
    }

    /** A kernel that keeps the optimum whatever else is scored about the marked edges. */
    public static Reduced reduce(Graph graph, PresolveOptions options, boolean[] marked, BooleanSupplier stop) {
        if (graph.isPacking()) {
            return applyRules(graph, options, marked, stop);
        }
        Reduced tight = Tightening.of(graph, marked, options.isEnabled(Reduction.ABUNDANT_VERTICES));
        boolean[] stillMarked = new boolean[tight.kernel.edgeCount];
        for (int e = 0; e < marked.length; e++) {
            if (marked[e] && tight.kernelEdge(e) >= 0) {
                stillMarked[tight.kernelEdge(e)] = true;
            }
        }
        return tight.then(applyRules(tight.kernel, options, stillMarked, stop));
    }

    /** The kernel to search. A flow or a graph stays one, which folds and twins would not leave it. */
    public static Reduced forSearch(Graph graph, PresolveOptions options, BooleanSupplier stop) {
        boolean[] none = new boolean[graph.edgeCount];
        PresolveOptions gentle = options.withRule(Reduction.EDGE_FOLDING, false).withRule(Reduction.TWIN, false);
        if (Network.isGraph(graph)) {
            return reduce(graph, gentle, none, stop);
        }
        Reduced reduced = reduce(graph, options, none, stop);
        return Bipartition.of(reduced.kernel) != null || Bipartition.of(graph) == null
                ? reduced
                : reduce(graph, gentle, none, stop);
    }

    private static Reduced applyRules(Graph graph, PresolveOptions options, boolean[] marked, BooleanSupplier stop) {
        Reducer reducer = new Reducer(graph, marked, options);
        reducer.dropUnselectable();
        reducer.run((long) VISITS_PER_PIN * graph.pins.length + (long) VISITS_PER_PIN * graph.edgeCount, stop);
        return reducer.kernel();
    }

    private void dropUnselectable() {
        for (int v = 0; v < graph.capacity.length; v++) {
            if (graph.capacity[v] == 0) {
                graph.excludeAllAt(v);
            }
        }
        for (int e = 0; e < graph.weight.length; e++) {
            if (graph.weight[e] <= 0 && !graph.marked[e] && !graph.edgeGone[e]) {
                graph.exclude(e);
            }
        }
        creditedEdges = graph.liveEdges;
    }

    private void run(long maxVisits, BooleanSupplier stop) {
        Agenda agenda = graph.agenda;
        long nextCheck = VISITS_BETWEEN_STOP_CHECKS;
        while (rules.length > 0 && (!agenda.vertices.isEmpty() || !agenda.edges.isEmpty() || agenda.wakeHubs())) {
            // Whole passes over one queue let the changes at a vertex add up before it is visited again.
            boolean vertexPass = !agenda.vertices.isEmpty();
            IntQueue queue = vertexPass ? agenda.vertices : agenda.edges;
            while (!queue.isEmpty()) {
                if (vertexPass) {
                    visitVertex(queue.remove());
                } else {
                    visitEdge(queue.remove());
                }
                if (++visits >= nextCheck) {
                    if (visits > maxVisits || stop.getAsBoolean()) {
                        return;
                    }
                    nextCheck = visits + VISITS_BETWEEN_STOP_CHECKS;
                }
            }
        }
    }

    private void visitVertex(int vertex) {
        graph.agenda.vertexVisited(vertex);
        if (graph.vertexGone[vertex] || graph.degree[vertex] == 0 || graph.rigid[vertex]) {
            return;
        }
        visits += graph.degree[vertex];
        for (int r = 0; r < rules.length; r++) {
            graph.compactVertex(vertex);
            if (rules[r].atVertex(vertex)) {
                credit(r);
                if (graph.vertexGone[vertex]) {
                    return;
                }
            }
        }
        graph.thresholds.refresh(vertex);
        for (int q = graph.incidentStart[vertex]; q < graph.incidentEnd[vertex]; q++) {
            graph.agenda.edgeChanged(graph.incident[q]);
        }
    }

    private void visitEdge(int edge) {
        for (int r = 0; r < rules.length && !graph.edgeGone[edge] && !graph.marked[edge]; r++) {
            if (rules[r].atEdge(edge)) {
                credit(r);
            }
        }
    }

    private void credit(int rule) {
        applications[rule]++;
        edgesRemoved[rule] += creditedEdges - graph.liveEdges;
        weightGained[rule] += graph.offset - creditedOffset;
        creditedEdges = graph.liveEdges;
        creditedOffset = graph.offset;
    }

    private Reduced kernel() {
        int[] index = new int[graph.capacity.length];
        IntArrayList vertices = new IntArrayList();
        LongArrayList capacities = new LongArrayList();
        int pinCount = 0;
        for (int v = 0; v < index.length; v++) {
            if (!graph.vertexGone[v] && (graph.degree[v] > 0 || original.minimum[v] > 0)) {
                index[v] = vertices.size();
                vertices.add(v);
                capacities.add(graph.rigid[v] ? original.capacity[v] : graph.capacity[v]);
                pinCount += graph.degree[v];
            }
        }
        long[] weight = new long[graph.liveEdges];
        int[] pinStart = new int[weight.length + 1];
        int[] pins = new int[pinCount];
        long[] demands = original.hasDemands() ? new long[pinCount] : null;
        int kept = 0;
        int end = 0;
        for (int e = 0; e < graph.weight.length; e++) {
            if (!graph.edgeGone[e]) {
                graph.compactEdge(e);
                for (int p = graph.pinStart[e]; p < graph.pinEnd[e]; p++) {
                    if (demands != null) {
                        demands[end] = graph.rigid[graph.pins[p]] ? original.demand(e, graph.pins[p]) : 1;
                    }
                    pins[end++] = index[graph.pins[p]];
                }
                graph.decisions.keep(e, kept);
                weight[kept++] = graph.weight[e];
                pinStart[kept] = end;
            }
        }
        Map<Reduction, RuleStatistics> statistics = new EnumMap<>(Reduction.class);
        for (int r = 0; r < rules.length; r++) {
            statistics.put(names[r], new RuleStatistics(applications[r], edgesRemoved[r], weightGained[r]));
        }
        return new Reduced(
                new Graph(
                        weight,
                        vertices.intStream().mapToLong(v -> original.minimum[v]).toArray(),
                        capacities.toLongArray(),
                        pinStart,
                        pins,
                        demands),
                graph.offset,
                vertices.toIntArray(),
                graph.decisions.resolve(),
                Collections.unmodifiableMap(statistics));
    }
}
