package org.bmatching.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.junit.jupiter.api.Test;

/** Rough prices against brute force, on groups that may or must take an edge. */
class GroupPricesTest {
    private static final int GROUPS = 5;
    private static final int EDGES = 3;
    private static final int LIMITS = 4;

    @Test
    void theBoundHoldsAndIsMostlyClose() {
        int close = 0;
        for (int seed = 0; seed < 200; seed++) {
            Graph graph = random(new Random(new SplittableRandom(seed).nextLong()));
            long optimum = optimum(graph, new boolean[graph.edgeCount], 0);
            if (optimum != Graph.NO_PLAN) {
                GroupPrices prices = new GroupPrices(
                        graph,
                        IntStream.rangeClosed(0, GROUPS)
                                .map(group -> EDGES * group)
                                .toArray());
                while (!prices.isFinished()) {
                    prices.advance(optimum - seed % 3);
                }
                assertThat(prices.bound()).as("seed %d", seed).isGreaterThanOrEqualTo(optimum);
                close += prices.bound() <= optimum + 3 ? 1 : 0;
            }
        }
        assertThat(close).isGreaterThan(100);
    }

    private static Graph random(Random random) {
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < GROUPS * EDGES; e++) {
            builder.pin(e / EDGES);
            builder.pin(GROUPS + random.nextInt(LIMITS), 1 + random.nextInt(2));
            builder.edge(random.nextInt(30) - 10);
        }
        return builder.build(
                IntStream.range(0, GROUPS + LIMITS)
                        .mapToLong(v -> random.nextInt(v < GROUPS ? 2 : 5) == 0 ? 1 : 0)
                        .toArray(),
                IntStream.range(0, GROUPS + LIMITS)
                        .mapToLong(v -> v < GROUPS ? 1 : 2)
                        .toArray());
    }

    private static long optimum(Graph graph, boolean[] plan, int group) {
        if (group == GROUPS) {
            return graph.isFeasible(plan) ? graph.weightOf(plan) : Graph.NO_PLAN;
        }
        long best = optimum(graph, plan, group + 1);
        for (int e = EDGES * group; e < EDGES * (group + 1); e++) {
            plan[e] = true;
            best = Math.max(best, optimum(graph, plan, group + 1));
            plan[e] = false;
        }
        return best;
    }
}
