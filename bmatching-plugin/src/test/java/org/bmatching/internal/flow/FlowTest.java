package org.bmatching.internal.flow;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.PresolveOptions;
import org.bmatching.internal.Small;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;
import org.bmatching.internal.schedule.GuidedSearch;
import org.junit.jupiter.api.Test;

/** Flows against brute force. */
class FlowTest {
    /** Two sides with any limits, edges with fewer than two ends, and forced edges. */
    private static Graph bipartite(long seed, int vertices, int edges) {
        SplittableRandom random = new SplittableRandom(seed);
        long unit = List.of(1L, 1L, 1L << 40).get(random.nextInt(3));
        int lowest = -10 * random.nextInt(3);
        int spread = List.of(1, 3, 20).get(random.nextInt(3));
        boolean limits = random.nextInt(4) > 0;
        LongArrayList minimum = new LongArrayList();
        LongArrayList capacity = new LongArrayList();
        for (int v = 0; v < vertices; v++) {
            minimum.add(limits && random.nextInt(3) == 0 ? random.nextInt(3) : 0);
            capacity.add(random.nextInt(8) == 0 ? Long.MAX_VALUE : minimum.getLong(v) + random.nextInt(3));
        }
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < edges; e++) {
            for (int side = 0; side < 2; side++) {
                if (random.nextInt(12) > 0) {
                    builder.pin(2 * random.nextInt(vertices / 2) + side);
                }
            }
            if (limits && random.nextInt(edges) == 0) {
                builder.pin(minimum.size());
                minimum.add(1);
                capacity.add(1);
            }
            builder.edge(unit * (lowest + 1 + random.nextInt(spread)) + random.nextInt(2));
        }
        return builder.build(minimum.toLongArray(), capacity.toLongArray());
    }

    @Test
    void aFlowEndsInTheOptimumAndItsPricesOrInTheClosestMatchingAndARefutation() {
        int refuted = 0;
        for (int seed = 0; seed < 6000; seed++) {
            Graph graph = bipartite(seed, 2 + 2 * (seed % 4), 11);
            FlowSolver solver = new FlowSolver(requireNonNull(Bipartition.of(graph)));
            int slices = 0;
            while (!solver.advance(1 + seed % 50)) {
                assertThat(slices++).isLessThan(10_000);
            }
            boolean[] found = solver.matching();
            assertThat(graph.isWithinCapacity(found)).as("seed %d", seed).isTrue();
            Graph free = new Graph(
                    graph.weight, new long[graph.vertexCount], graph.capacity, graph.pinStart, graph.pins, null);
            ToLongFunction<boolean[]> merit = plan -> graph.weightOf(plan) - (graph.shortfallOf(plan) << 52);
            assertThat(merit.applyAsLong(found)).as("seed %d", seed).isEqualTo(Small.best(free, merit));
            if (graph.isFeasible(found)) {
                assertThat(ExactPrices.round(graph, solver.prices()).bound)
                        .as("seed %d", seed)
                        .isEqualTo(graph.weightOf(found));
            } else {
                assertThat(ExactPrices.refutation(graph, solver.ray()))
                        .as("seed %d", seed)
                        .isNotNull();
                refuted++;
            }
        }
        assertThat(refuted).isBetween(500, 4000);
    }

    @Test
    void theKernelOfAFlowIsOneAndItsSearchEndsInAProof() {
        for (int seed = 0; seed < 60; seed++) {
            Graph graph = bipartite(seed, 600, seed % 2 == 0 ? 800 : 6000);
            Reduced reduced = Reducer.forSearch(graph, PresolveOptions.defaults(), () -> false);
            assertThat(Bipartition.of(reduced.kernel)).as("seed %d", seed).isNotNull();
            GuidedSearch search =
                    new GuidedSearch(reduced.kernel, new boolean[reduced.kernel.edgeCount], seed, new Workers(1));
            search.advance(10_000_000);
            assertThat(search.isFinished()).isTrue();
            assertThat(Graph.plus(reduced.offset, search.weight()))
                    .isEqualTo(graph.valueOf(requireNonNull(FlowSolver.solve(graph, Long.MAX_VALUE, () -> false))
                            .matching()));
        }
    }

    @Test
    void aTriangleIsNoFlow() {
        assertThat(Bipartition.of(Graph.of(Hypergraph.numbered(3)
                        .edge(1, 1, 2)
                        .edge(1, 2, 3)
                        .edge(1, 1, 3)
                        .build())))
                .isNull();
    }
}
