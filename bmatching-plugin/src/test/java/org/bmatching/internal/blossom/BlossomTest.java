package org.bmatching.internal.blossom;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bmatching.api.IlpBackend;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.ilp.Ilp;
import org.bmatching.internal.schedule.GuidedSearch;
import org.junit.jupiter.api.Test;

class BlossomTest {
    /** The kinds differ in their capacities, minimums and ties. */
    private static Graph random(long seed, int vertices, int edges) {
        Random random = new Random(seed);
        int most = List.of(1, 1, 2, 3).get((int) (seed % 4));
        int spread = List.of(2, 10, 1000).get((int) (seed % 3));
        boolean minimums = seed % 5 == 0;
        long[] capacity =
                random.longs(vertices, seed % 7 == 0 ? 0 : 1, most + 1).toArray();
        long[] minimum = Arrays.stream(capacity)
                .map(own -> minimums ? random.nextLong(own + 1) : 0)
                .toArray();
        int[] starts = new int[edges + 1];
        IntArrayList pins = new IntArrayList();
        for (int e = 0; e < edges; e++) {
            random.ints(random.nextInt(30) == 0 ? random.nextInt(2) : 2, 0, vertices)
                    .distinct()
                    .sorted()
                    .forEach(pins::add);
            starts[e + 1] = pins.size();
        }
        return new Graph(
                random.longs(edges, minimums ? -spread : 1, spread + 1).toArray(),
                minimum,
                capacity,
                starts,
                pins.toIntArray(),
                null);
    }

    private static long solve(Graph graph, Network network) {
        BlossomSolver solver = new BlossomSolver(network);
        while (!solver.advance(50)) {
            assertThat(solver.work()).isLessThan(1_000_000_000);
        }
        boolean[] matching = solver.matching();
        assertThat(matching == null || graph.isFeasible(matching)).isTrue();
        return matching == null ? Graph.NO_PLAN : graph.weightOf(matching);
    }

    @Test
    void smallGraphsHaveTheOptimumOfBruteForce() {
        int solved = 0;
        for (int seed = 0; seed < 4000; seed++) {
            Graph graph = random(seed, 3 + seed % 11, 4 + seed % 13);
            Network network = Network.of(graph);
            assertThat(network == null ? Graph.NO_PLAN : solve(graph, network))
                    .as("seed %d", seed)
                    .isEqualTo(Small.optimum(graph));
            solved += network == null ? 0 : 1;
        }
        assertThat(solved).isGreaterThan(3500);
    }

    @Test
    void theSearchProvesAGraphWithOddCyclesInItsFirstSteps() {
        Graph graph = random(3, 3001, 20_000);
        GuidedSearch search = new GuidedSearch(graph, new boolean[graph.edgeCount], 0, new Workers(1));
        for (int slice = 0; slice < 20 && !search.isFinished(); slice++) {
            search.advance(1_000_000);
        }
        assertThat(search.bound()).isEqualTo(search.weight()).isEqualTo(solve(graph, Network.of(graph)));
    }

    /** Only larger graphs have blossoms that nest and are opened again. */
    @Test
    void largerGraphsHaveTheOptimumOfAnIlp() {
        for (int seed = 0; seed < 45; seed++) {
            Graph graph = random(seed, 41 + seed, (2 + seed % 4) * (41 + seed));
            Network network = Network.of(graph);
            Outcome proof = Ilp.of(IlpBackend.HIGHS).solve(graph, new boolean[graph.edgeCount], Limit.none());
            assertThat(network == null ? Graph.NO_PLAN : solve(graph, network))
                    .as("seed %d", seed)
                    .isEqualTo(proof.bound);
        }
    }
}
