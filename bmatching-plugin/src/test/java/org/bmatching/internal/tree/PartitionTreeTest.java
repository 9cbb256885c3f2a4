package org.bmatching.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import org.bmatching.internal.Seeds;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.simplex.Simplex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PartitionTreeTest {
    @ParameterizedTest
    @EnumSource
    void everyStyleBoundsTheOptimumAfterEachNodeAndEndsThere(BranchAndBound.Style style) {
        int slices = 0;
        int withoutPlan = 0;
        for (int seed = 0; seed < Seeds.of(300); seed++) {
            Graph graph = seed % 4 == 0 ? Small.wide(seed, 14) : Small.partition(seed, 14, 40 + seed % 70);
            long optimum = Small.optimum(graph);
            BranchAndBound search =
                    new BranchAndBound(graph, new boolean[graph.edgeCount], Graph.NO_PLAN, new Simplex(graph), style);
            for (; !search.isFinished(); slices++) {
                search.advance(1);
                assertThat(optimum).as("seed %d", seed).isBetween(search.outcome().weight, search.outcome().bound);
            }
            assertThat(search.outcome().weight).as("seed %d", seed).isEqualTo(optimum);
            withoutPlan += optimum == Graph.NO_PLAN ? 1 : 0;
        }
        assertThat(slices).isGreaterThan(Seeds.least(5000));
        assertThat(withoutPlan).isBetween(Seeds.least(10), Seeds.of(150));
    }
}
