package org.bmatching.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import org.bmatching.internal.Small;
import org.bmatching.internal.cuts.SimplexCuts;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.simplex.Simplex;
import org.bmatching.internal.tree.BranchAndBound;
import org.junit.jupiter.api.Test;

/** Searches that look only for plans above a threshold. */
class ThresholdTest {
    @Test
    void theSolverFindsTheOptimumIfItIsAboveTheThresholdAndNeverBoundsBelowIt() {
        for (int seed = 0; seed < 2000; seed++) {
            Graph graph = seed % 2 == 0 ? Small.hard(seed, 16, 20) : Small.wide(seed, 13);
            long optimum = Small.optimum(graph);
            long threshold = optimum == Graph.NO_PLAN ? 0 : optimum + seed % 7 - 4;
            ComponentSolver solver = new ComponentSolver(null, Limit.none());
            solver.allow(Long.MAX_VALUE);
            check(solver.solve(graph, new boolean[graph.edgeCount], threshold, new Workers(1)), optimum, threshold);
        }
    }

    @Test
    void aTreeThatTakesOverFromRoundsOfCutsDoesTheSame() {
        for (int seed = 0; seed < 2000; seed++) {
            Graph graph = seed % 2 == 0 ? Small.hard(seed, 16, 1000) : Small.wide(seed, 13);
            long optimum = Small.optimum(graph);
            long threshold = optimum == Graph.NO_PLAN ? 0 : optimum + seed % 7 - 4;
            SimplexCuts cuts = new SimplexCuts(graph, new Simplex(graph));
            while (!cuts.isFinished()) {
                cuts.advance(100, (double) threshold);
            }
            BranchAndBound tree = new BranchAndBound(
                    cuts.graph(),
                    new boolean[graph.edgeCount],
                    threshold,
                    cuts.simplex(),
                    BranchAndBound.Style.DEPTH_FIRST);
            tree.advance(Long.MAX_VALUE);
            check(tree.outcome(), optimum, threshold);
        }
    }

    @Test
    void branchAndCutAgreesWithThePlainTreeOnLargerGraphs() {
        for (int seed = 0; seed < 60; seed++) {
            Graph graph = Small.hard(seed, 110, 1000);
            BranchAndBound plain = new BranchAndBound(graph, new boolean[110]);
            plain.advance(Long.MAX_VALUE);
            long optimum = plain.outcome().weight;
            BranchAndCut search = new BranchAndCut(graph, new boolean[110], Graph.NO_PLAN);
            while (search.isPromising(Long.MAX_VALUE)) {
                search.advance(5000);
                assertThat(optimum).as("seed %d", seed).isBetween(search.outcome().weight, search.outcome().bound);
            }
            check(search.outcome(), optimum, Graph.NO_PLAN);
        }
    }

    private static void check(Outcome outcome, long optimum, long threshold) {
        assertThat(outcome.bound).isBetween(optimum, Math.max(optimum, threshold));
        if (optimum > threshold) {
            assertThat(outcome.weight).isEqualTo(optimum);
        }
    }
}
