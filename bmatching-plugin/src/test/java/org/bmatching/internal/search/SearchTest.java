package org.bmatching.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.PresolveOptions;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Difference;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;
import org.bmatching.internal.schedule.GuidedSearch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    @Test
    void theGuidedSearchProvesSmallGraphsOptimal() {
        for (int seed = 0; seed < 2000; seed++) {
            Graph graph = Small.graph(seed);
            Reduced reduced = Reducer.reduce(graph, PresolveOptions.none());
            GuidedSearch search =
                    new GuidedSearch(reduced.kernel, new boolean[reduced.kernel.edgeCount], seed, new Workers(1));
            search.advance(1_000_000);
            assertThat(search.weight())
                    .as("seed %d", seed)
                    .isEqualTo(Small.optimum(graph))
                    .isEqualTo(search.bound());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theGuidedSearchIsRepeatableAndStaysWithinItsBound(int threads) {
        Graph graph = Small.hard(3, threads == 1 ? 4000 : 12_000, 5);
        List<boolean[]> answers = new ArrayList<>();
        for (int run = 0; run < 2; run++) {
            GuidedSearch search = new GuidedSearch(graph, new boolean[graph.edgeCount], 9, new Workers(threads));
            for (int slice = 0; slice < 30; slice++) {
                search.advance(500_000);
                assertThat(graph.isFeasible(search.best())).isTrue();
                assertThat(search.weight())
                        .isEqualTo(graph.weightOf(search.best()))
                        .isLessThanOrEqualTo(search.bound());
            }
            assertThat((double) search.weight()).isGreaterThan(0.98 * (double) search.bound());
            answers.add(search.best());
        }
        assertThat(answers.get(0)).isEqualTo(answers.get(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"long chains", "calm chains", "single edges", "tabu"})
    void eachWalkOnItsOwnIsFeasibleAndMostlyOptimal(String kind) {
        int optimal = 0;
        for (int seed = 0; seed < 200; seed++) {
            Graph mixed = Small.hard(seed, 16, 10);
            Graph graph = kind.endsWith("chains")
                    ? mixed
                    : Graph.of(mixed.toHypergraph().withCapacities(v -> 1));
            Cooling cooling = new Cooling(6, 1, 300);
            double[] price =
                    IntStream.range(0, graph.vertexCount).mapToDouble(v -> 5).toArray();
            Walk walk =
                    switch (kind) {
                        case "tabu" -> new TabuWalk(graph, new Conflicts(graph), 500, 2, new Dice(seed));
                        case "single edges" ->
                            new ConflictAnnealing(
                                    graph, new Conflicts(graph), new boolean[16], cooling, new Dice(seed));
                        default ->
                            new ChainAnnealing(
                                    graph,
                                    price,
                                    new boolean[16],
                                    kind.startsWith("long") ? ChainAnnealing.Shape.LONG : ChainAnnealing.Shape.CALM,
                                    cooling,
                                    new Dice(seed));
                    };
            while (!walk.isFinished()) {
                walk.advance(500);
            }
            assertThat(graph.isFeasible(walk.result())).isTrue();
            optimal += graph.weightOf(walk.result()) == Small.optimum(graph) ? 1 : 0;
        }
        assertThat(optimal).isGreaterThan(180);
    }

    @Test
    void anyMixOfThePiecesOfTwoMatchingsIsFeasible() {
        for (int seed = 0; seed < 500; seed++) {
            Graph graph = Small.hard(seed, 60, 5);
            Random random = new Random(seed);
            boolean[] first = GreedyOrder.matching(graph, GreedyPriority.WEIGHT);
            boolean[] second =
                    GreedyOrder.fill(graph, GreedyOrder.descending(60, e -> random.nextGaussian()), new boolean[60]);
            boolean[] mix = first.clone();
            Difference.pieces(graph, first, second, Long.MIN_VALUE).stream()
                    .filter(piece -> random.nextBoolean())
                    .flatMapToInt(Arrays::stream)
                    .forEach(e -> mix[e] = second[e]);
            assertThat(graph.isFeasible(mix)).isTrue();
            long heavier = Math.max(graph.weightOf(first), graph.weightOf(second));
            Difference.adopt(graph, first, second);
            assertThat(graph.weightOf(first)).isGreaterThanOrEqualTo(heavier);
        }
    }

    @Test
    void theSortIsFallingAndStable() {
        double[] keys = {0.5, -2, 0.0, Double.NEGATIVE_INFINITY, 1e300, -0.0, 0.5, -1};
        assertThat(GreedyOrder.descending(keys.length, i -> keys[i])).containsExactly(4, 0, 6, 2, 5, 7, 1, 3);
    }

    @Test
    void aWeightingWalkReachesTheOptimumOfEqualWeights() {
        for (int seed = 0; seed < 200; seed++) {
            Graph hard = Small.hard(seed, 16, 1);
            Graph graph = hard.withWeights(java.util.stream.LongStream.generate(() -> 3)
                    .limit(hard.edgeCount)
                    .toArray());
            Walk walk = new WeightingWalk(graph, new boolean[graph.edgeCount], 40_000, 3, new Dice(seed));
            walk.advance(Long.MAX_VALUE);
            assertThat(graph.isWithinCapacity(walk.result())).isTrue();
            assertThat(graph.weightOf(walk.result())).as("seed %d", seed).isEqualTo(Small.optimum(graph));
        }
    }
}
