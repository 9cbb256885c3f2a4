package org.bmatching.internal.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import org.bmatching.api.PresolveOptions;
import org.bmatching.internal.flow.FlowSolver;
import org.bmatching.internal.graph.Difference;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;
import org.bmatching.internal.schedule.GuidedSearch;

/**
 * For a graph without a plan, looks for the matching that lacks least, and among those for the heaviest. Filler edges
 * stand for what a vertex lacks: first they are the only cost, then they share a budget.
 */
final class Closest {
    /** The most work for each of the two stages, a few seconds. */
    private static final long WORK = 300_000_000;

    private static final long SLICE = 2_000_000;

    /** A minimum up to this gets fillers of one unit each, and a larger one powers of two. */
    private static final int UNIT_FILLERS = 8;

    private Closest() {}

    /** The result is no worse than the start, which must be within the capacities. */
    static boolean[] from(Graph graph, boolean[] start, long seed, BooleanSupplier stop) {
        FlowSolver flow = FlowSolver.solve(graph, WORK + 200L * graph.pins.length, stop);
        if (flow != null) {
            return flow.matching();
        }
        boolean[] best = start.clone();
        for (int stage = 0; stage < 2 && !stop.getAsBoolean(); stage++) {
            BitSet filled = new BitSet();
            Graph elastic = elastic(graph, best, stage == 1, filled);
            boolean[] begin = Arrays.copyOf(best, elastic.edgeCount);
            filled.stream().forEach(e -> begin[e] = true);
            Reduced reduced = Reducer.reduce(elastic, PresolveOptions.defaults(), new boolean[begin.length], stop);
            GuidedSearch search = new GuidedSearch(reduced.kernel, reduced.project(begin), seed, Workers.ALONE);
            for (long done = 0; done < WORK && !search.isFinished() && !stop.getAsBoolean(); done += SLICE) {
                search.advance(SLICE);
            }
            Difference.adoptGains(graph, best, Arrays.copyOf(reduced.lift(search.best()), best.length));
        }
        return best;
    }

    /** Marks the fillers that complete the plan. */
    private static Graph elastic(Graph graph, boolean[] plan, boolean weighted, BitSet filled) {
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < graph.edgeCount; e++) {
            builder.pinsOf(graph, e);
            builder.edge(weighted ? graph.weight[e] : 0);
        }
        long[] slack = graph.slackOf(plan);
        int budget = graph.vertexCount;
        for (int v = 0; v < graph.vertexCount; v++) {
            long lacking = graph.shortfall(v, slack);
            long minimum = graph.minimum[v];
            for (int i = 0; minimum <= UNIT_FILLERS ? i < minimum : 1L << i <= minimum; i++) {
                long amount = minimum <= UNIT_FILLERS ? 1 : 1L << i;
                filled.set(builder.edgeCount(), minimum <= UNIT_FILLERS ? i < lacking : (lacking & amount) != 0);
                builder.pin(v, amount);
                if (weighted) {
                    builder.pin(budget, amount);
                }
                builder.edge(weighted ? 0 : -amount);
            }
        }
        long[] capacity = Arrays.copyOf(graph.capacity, budget + 1);
        capacity[budget] = graph.shortfallOf(plan);
        return builder.build(Arrays.copyOf(graph.minimum, budget + 1), capacity);
    }
}
