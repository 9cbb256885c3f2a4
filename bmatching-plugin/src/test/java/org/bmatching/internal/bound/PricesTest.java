package org.bmatching.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.PresolveOptions;
import org.bmatching.engine.PriceBound;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PricesTest {
    @Test
    void anyPricesBoundTheOptimumAndAgreeWithAnIndependentSum() {
        for (int seed = 0; seed < 3000; seed++) {
            Graph graph = seed % 3 == 0 ? Small.hard(seed, 10, Long.MAX_VALUE / 11) : Small.graph(seed);
            double[] price = new Random(seed)
                    .doubles(graph.vertexCount, -0.2, 0.6)
                    .map(p -> p * graph.meanWeight())
                    .toArray();
            if (seed % 7 == 0) {
                price[0] = List.of(Double.NaN, Double.POSITIVE_INFINITY, 1e300).get(seed % 3);
            }
            ExactPrices exact = ExactPrices.round(graph, price);
            assertThat(exact.bound).as("seed %d", seed).isGreaterThanOrEqualTo(Small.optimum(graph));
            assertThat(PriceBound.of(graph.toHypergraph(), exact.asList())).isEqualTo(exact.bound);
        }
    }

    @Test
    void pricesOfABipartiteGraphMeetItsOptimum() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            Hypergraph.NumberedBuilder builder = Hypergraph.numbered(8).capacity(1, 2);
            for (int e = 0; e < 14; e++) {
                builder.edge(random.nextInt(50), 1 + random.nextInt(4), 5 + random.nextInt(4));
            }
            Graph graph = Graph.of(builder.build());
            Reduced reduced = Reducer.reduce(graph, PresolveOptions.defaults());
            ExactPrices prices = LiftedPrices.of(
                            graph, reduced, null, new boolean[graph.edgeCount], 800, new Workers(1), Limit.none())
                    .exact;
            assertThat(prices.bound).as("seed %d", seed).isEqualTo(Small.optimum(graph));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void severalThreadsReachTheSamePrices(int threads) {
        Graph graph = Small.hard(1, 40_000, 5);
        PriceSolver alone = new PriceSolver(graph, Workers.ALONE);
        PriceSolver shared = new PriceSolver(graph, new Workers(threads));
        for (PriceSolver solver : List.of(alone, shared)) {
            while (solver.epochs() < 3) {
                solver.advance(1_000_000);
            }
        }
        assertThat(IntStream.range(0, graph.vertexCount))
                .allMatch(v -> Math.abs(shared.price[v] - alone.price[v]) < 1e-6);
        assertThat(shared.best().bound)
                .isBetween(alone.best().bound - 1, alone.best().bound + 1)
                .isLessThan(graph.positiveWeight() / 2);
    }
}
