package org.bmatching.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.junit.jupiter.api.Test;

class ClashesTest {
    @Test
    void theCoreOfAPartitionHoldsExactlyItsPlans() {
        int edgesLess = 0;
        int verticesLess = 0;
        int refuted = 0;
        for (int seed = 0; seed < 3000; seed++) {
            Graph graph = seed % 3 == 0 ? Small.wide(seed, 11) : Small.partition(seed, 6 + seed % 6, 12 + seed % 20);
            ExactPrices none = ExactPrices.round(graph, new double[graph.vertexCount]);
            List<String> plans = new ArrayList<>();
            Small.forEachMatching(graph, plan -> plans.add(Arrays.toString(plan)));
            Core plain = Core.of(graph, none, Graph.NO_PLAN);
            Core core = Core.ofPartition(graph, none, Graph.NO_PLAN);
            List<String> lifted = new ArrayList<>();
            if (core == null) {
                refuted += plain == null ? 0 : 1;
            } else {
                Small.forEachMatching(core.graph, plan -> lifted.add(Arrays.toString(core.lift(plan))));
                edgesLess += plain.graph.edgeCount - core.graph.edgeCount;
                verticesLess += core.offset == plain.offset ? plain.graph.vertexCount - core.graph.vertexCount : 0;
            }
            assertThat(lifted).as("seed %d", seed).containsExactlyInAnyOrderElementsOf(plans);
        }
        assertThat(List.of(edgesLess, verticesLess, refuted)).allMatch(count -> count > 30);
    }
}
