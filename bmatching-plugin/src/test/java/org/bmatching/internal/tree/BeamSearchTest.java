package org.bmatching.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.bmatching.internal.Seeds;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.simplex.Simplex;
import org.junit.jupiter.api.Test;

class BeamSearchTest {
    /** Those of the relaxation, for most seeds with noise. */
    private static double[] prices(Graph graph, int seed) {
        Simplex simplex = new Simplex(graph);
        simplex.solve(Double.NEGATIVE_INFINITY, Long.MAX_VALUE);
        double[] price = new double[graph.vertexCount];
        simplex.prices(price);
        Random random = new Random(seed);
        return Arrays.stream(price)
                .map(y -> y + seed % 4 * random.nextGaussian())
                .toArray();
    }

    private static BeamSearch of(Graph graph, int seed) {
        return BeamSearch.of(graph, new boolean[graph.edgeCount], prices(graph, seed));
    }

    /** Runs to the end and returns the last bound, after checking each. */
    private static long search(BeamSearch search, long threshold, long optimum) {
        search.raise(threshold);
        while (search.isOpen()) {
            search.advance(300);
            assertThat(optimum).isBetween(search.outcome().weight, search.outcome().bound);
        }
        assertThat(search.isFinished()).isTrue();
        assertThat(search.outcome().weight).isEqualTo(optimum > threshold ? optimum : Graph.NO_PLAN);
        return search.outcome().bound;
    }

    @Test
    void itEndsAtTheOptimumWithAnyPricesAndThreshold() {
        int plans = 0;
        int searched = 0;
        for (int seed = 0; seed < Seeds.of(400); seed++) {
            Graph graph = Small.partition(seed, 16, 30 + seed % 90);
            long optimum = Small.optimum(graph);
            BeamSearch search = of(graph, seed);
            if (search != null) {
                long threshold = seed % 5 > 1 ? Graph.NO_PLAN : Graph.plus(-(seed % 5), optimum);
                assertThat(search(search, threshold, optimum))
                        .as("seed %d", seed)
                        .isEqualTo(optimum);
                searched++;
                plans += optimum == Graph.NO_PLAN ? 0 : 1;
            }
        }
        assertThat(plans).isBetween(Seeds.least(150), searched - Seeds.least(10));
    }

    @Test
    void aBeamOfAnyWidthBoundsWhatItPassesOver() {
        int missed = 0;
        for (int seed = 0; seed < Seeds.of(300); seed++) {
            Graph graph = Small.partition(seed, 16, 100);
            Tiles tiles = Tiles.of(graph, prices(graph, seed));
            long optimum = Small.optimum(graph);
            if (tiles != null) {
                Beam beam = new Beam(tiles, 1 + seed % 3);
                while (!beam.isFinished()) {
                    beam.step(tiles.budget(Graph.NO_PLAN));
                }
                if (optimum != Graph.NO_PLAN && beam.plans().noneMatch(plan -> graph.weightOf(plan) == optimum)) {
                    assertThat(beam.leastDropped).isLessThan(Long.MAX_VALUE);
                    assertThat(tiles.weightAfter(beam.leastDropped))
                            .as("seed %d", seed)
                            .isGreaterThanOrEqualTo(optimum);
                    missed++;
                }
            }
        }
        assertThat(missed).isGreaterThan(Seeds.least(30));
    }

    /** Stretches of a row of up to 200 vertices, with a limit on their number and one on their demands. */
    @Test
    void itAgreesWithTheTreeOnSeveralWordsAndSides() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            int row = 60 + 5 * seed;
            GraphBuilder builder = new GraphBuilder();
            for (int first = 0; first < row; first++) {
                for (int end = first + 1; end <= Math.min(row, first + 9); end += 1 + random.nextInt(4)) {
                    IntStream.range(first, end).forEach(builder::pin);
                    builder.pin(row);
                    builder.pin(row + 1, 1 + random.nextInt(3));
                    builder.edge(-10L * (end - first) - random.nextInt(10 * (end - first)));
                }
            }
            long[] capacity = IntStream.range(0, row + 2)
                    .mapToLong(v -> v < row ? 1 : row / (v == row ? 5 : 3))
                    .toArray();
            long[] minimum =
                    IntStream.range(0, row + 2).mapToLong(v -> v < row ? 1 : 0).toArray();
            Graph graph = builder.build(minimum, capacity);
            BranchAndBound tree = new BranchAndBound(graph, new boolean[graph.edgeCount]);
            tree.advance(Long.MAX_VALUE);
            long optimum = tree.outcome().weight;

            assertThat(optimum).isNotEqualTo(Graph.NO_PLAN);
            assertThat(search(of(graph, 0), Graph.NO_PLAN, optimum)).isEqualTo(optimum);
        }
    }

    @Test
    void aThresholdFarBeyondTheWeightsDoesNotOverflow() {
        Graph graph = IntStream.range(0, 20)
                .mapToObj(seed -> Small.partition(seed, 16, 100))
                .filter(any -> of(any, 0) != null && Small.optimum(any) != Graph.NO_PLAN)
                .findFirst()
                .orElseThrow();
        long optimum = Small.optimum(graph);
        for (long threshold : new long[] {Long.MIN_VALUE / 3, Long.MAX_VALUE / 3}) {
            assertThat(search(of(graph, 0), threshold, optimum)).isEqualTo(Math.max(threshold, optimum));
        }
    }
}
