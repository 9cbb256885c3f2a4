package org.bmatching.internal.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.schedule.GuidedSearch;
import org.junit.jupiter.api.Test;

/** Merged cliques and rank cuts against brute force. */
class WideGapTest {
    /** A vertex for each of many small sets of edges, which has room for all but one of them. */
    private static Graph ofSets(int seed, int edges, int size, double density) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<int[]> sets = Stream.generate(
                        () -> random.ints(0, edges).distinct().limit(size).toArray())
                .limit((long) (density * edges))
                .toList();
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < edges; e++) {
            int edge = e;
            IntStream.range(0, sets.size())
                    .filter(v -> Arrays.stream(sets.get(v)).anyMatch(member -> member == edge))
                    .forEach(builder::pin);
            builder.edge(seed % 2 == 0 ? 1 : 5 + random.nextInt(3));
        }
        long[] minimum = new long[sets.size()];
        minimum[0] = size == 2 && seed % 5 == 0 ? 1 : 0;
        return builder.build(
                minimum, sets.stream().mapToLong(set -> set.length - 1).toArray());
    }

    private static List<String> plans(Graph graph) {
        List<String> plans = new ArrayList<>();
        Small.forEachMatching(graph, plan -> plans.add(Arrays.toString(plan)));
        return plans;
    }

    @Test
    void mergingCliquesKeepsExactlyThePlans() {
        int merged = 0;
        for (int seed = 0; seed < 1500; seed++) {
            Graph graph = ofSets(seed, 14, 2, 2 + seed % 8);
            Graph cliques = CliqueMerge.of(graph);
            assertThat(plans(cliques)).as("seed %d", seed).isEqualTo(plans(graph));
            merged += cliques.vertexCount < graph.vertexCount ? 1 : 0;
        }
        assertThat(merged).isGreaterThan(700);
    }

    @Test
    void rankCutsCutOffNoPlan() {
        int stronger = 0;
        for (int seed = 0; seed < 300; seed++) {
            Graph graph = ofSets(seed, 12, 3 + seed % 2, 3 + seed % 5);
            double[] fraction =
                    new Random(seed).doubles(graph.edgeCount, 0.5, 0.7).toArray();
            double[] price = new double[graph.vertexCount];
            Cuts cuts = Cuts.basic(graph, fraction, price);
            new RankCuts(graph, fraction).separate(cuts);
            Graph cut = Cuts.append(graph, cuts.found);
            assertThat(plans(cut)).as("seed %d", seed).isEqualTo(plans(graph));
            int withoutRanks = Cuts.violated(graph, fraction, price).found.size();
            stronger += cuts.found.size() > withoutRanks ? 1 : 0;
        }
        assertThat(stronger).isGreaterThan(100);
    }

    @Test
    void theSearchEndsAtTheOptimumAndNeverBoundsBelowIt() {
        for (int seed = 0; seed < 8; seed++) {
            Graph graph = ofSets(seed, 64, 2, 30);
            long optimum = Small.optimum(graph);
            GuidedSearch search = new GuidedSearch(graph, new boolean[graph.edgeCount], seed, new Workers(1));
            while (!search.isFinished()) {
                search.advance(200_000);
                assertThat(optimum).as("seed %d", seed).isBetween(search.weight(), search.bound());
            }
            assertThat(graph.valueOf(search.best())).isEqualTo(optimum);
        }
    }
}
