package org.bmatching.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.simplex.Simplex;
import org.junit.jupiter.api.Test;

class ProbingTest {
    private static final double NO_CUTOFF = Double.NEGATIVE_INFINITY;

    /** The same plans, with so many unused vertices that the tree probes. */
    private static Graph padded(Graph graph) {
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < graph.edgeCount; e++) {
            builder.pinsOf(graph, e);
            builder.edge(graph.weight[e]);
        }
        return builder.build(
                Arrays.copyOf(graph.minimum, BranchAndBound.MIN_PROBED_VERTICES),
                Arrays.copyOf(graph.capacity, BranchAndBound.MIN_PROBED_VERTICES));
    }

    @Test
    void aTreeThatProbesBoundsTheOptimumAfterEveryNodeAndEndsThere() {
        for (int seed = 0; seed < 1200; seed++) {
            Graph graph = seed % 2 == 0 ? Small.hard(seed, 17, 20) : Small.wide(seed, 14);
            long optimum = Small.optimum(graph);
            BranchAndBound search = new BranchAndBound(padded(graph), new boolean[graph.edgeCount]);
            while (!search.isFinished()) {
                search.advance(1);
                assertThat(optimum).as("seed %d", seed).isBetween(search.outcome().weight, search.outcome().bound);
            }
            assertThat(search.outcome().weight).as("seed %d", seed).isEqualTo(optimum);
        }
    }

    @Test
    void aProbeGivesTheWeightOfItsBranchAndLeavesNoTrace() {
        int probes = 0;
        for (int seed = 0; seed < 30; seed++) {
            Graph graph = Small.hard(seed, 80, 20);
            Simplex simplex = new Simplex(graph);
            simplex.solve(NO_CUTOFF, Long.MAX_VALUE);
            Simplex.Snapshot root = simplex.snapshot();
            double[] fractions = fractions(simplex, graph);
            for (int e = 0; e < graph.edgeCount; e++) {
                if (!Pseudocosts.isWhole(fractions[e])) {
                    Simplex branch = new Simplex(graph);
                    branch.fix(e, e % 2 == 0);
                    branch.solve(NO_CUTOFF, Long.MAX_VALUE);
                    assertThat(simplex.probe(root, new int[] {e}, e % 2 == 0, NO_CUTOFF, 1000))
                            .isCloseTo(branch.weight(), within(1e-3));
                    assertThat(fractions(simplex, graph)).containsExactly(fractions, within(1e-9));
                    probes++;
                }
            }
        }
        assertThat(probes).isGreaterThan(200);
    }

    private static double[] fractions(Simplex simplex, Graph graph) {
        return IntStream.range(0, graph.edgeCount)
                .mapToDouble(simplex::fraction)
                .toArray();
    }
}
