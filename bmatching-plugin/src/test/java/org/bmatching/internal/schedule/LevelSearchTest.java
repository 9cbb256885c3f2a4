package org.bmatching.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bmatching.api.SolveOptions;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.junit.jupiter.api.Test;

/** Several levels of weight against brute force. */
class LevelSearchTest {
    private static final int GROUPS = 6;
    private static final int EDGES = 3;
    private static final int LIMITS = 5;

    @Test
    void everyBoundHoldsAndTheLastIsAProofWhateverIsLearntOnTheWay() {
        int withoutPlan = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            LevelGraph problem = problem(random);
            List<boolean[]> plans = new ArrayList<>();
            Small.forEachMatching(problem.graph(), plan -> plans.add(plan.clone()));
            long[] optimum =
                    plans.stream().map(problem::totals).max(Arrays::compare).orElse(null);
            Collections.shuffle(plans, random);

            LevelSearch search = new LevelSearch(
                    problem,
                    new boolean[GROUPS * EDGES],
                    SolveOptions.defaults().withThreads(1).withSeed(seed));
            for (int slice = 0; slice < 100_000 && !search.isFinished(); slice++) {
                search.advance(2000);
                if (seed % 2 == 0 && slice < plans.size()) {
                    search.learn(plans.get(slice));
                }
                assertThat(optimum == null || Arrays.compare(search.bound(), optimum) >= 0)
                        .as("seed %d", seed)
                        .isTrue();
            }

            assertThat(search.bound()).as("seed %d", seed).isEqualTo(optimum);
            assertThat(search.hasPlan() ? problem.totals(search.best()) : null)
                    .as("seed %d", seed)
                    .isEqualTo(optimum);
            assertThat(problem.graph().isFeasible(search.best())).isEqualTo(optimum != null);
            withoutPlan += optimum == null ? 1 : 0;
        }
        assertThat(withoutPlan).isBetween(1, 150);
    }

    private static LevelGraph problem(Random random) {
        int levels = 1 + random.nextInt(3);
        List<long[]> weights = IntStream.range(0, levels)
                .mapToObj(level -> (level + 1 < levels
                                ? random.longs(GROUPS * EDGES, 0, 3)
                                : random.longs(GROUPS * EDGES, -10, 20))
                        .toArray())
                .toList();
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < GROUPS * EDGES; e++) {
            builder.pin(e / EDGES);
            random.ints(GROUPS, GROUPS + LIMITS).distinct().limit(2).sorted().forEach(builder::pin);
            builder.edge(weights.get(0)[e]);
        }
        int required = random.nextInt(GROUPS + 1);
        Graph graph = builder.build(
                IntStream.range(0, GROUPS + LIMITS)
                        .mapToLong(v -> v < required ? 1 : 0)
                        .toArray(),
                IntStream.range(0, GROUPS + LIMITS)
                        .mapToLong(v -> v < GROUPS ? 1 : 1 + random.nextInt(3))
                        .toArray());
        return new LevelGraph(
                graph,
                weights,
                IntStream.rangeClosed(0, GROUPS).map(group -> EDGES * group).toArray());
    }
}
