package org.bmatching.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.PresolveLimit;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.Reduction;
import org.bmatching.api.RuleStatistics;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReducerTest {
    private static final int INSTANCES = 4000;

    @ParameterizedTest
    @EnumSource
    void eachRuleAloneKeepsTheOptimum(Reduction rule) {
        assertThat(checkAll(PresolveOptions.none().withRule(rule, true))).containsOnlyKeys(rule);
    }

    @ParameterizedTest
    @EnumSource
    void anyFiveRulesKeepTheOptimum(Reduction without) {
        assertThat(checkAll(PresolveOptions.defaults().withRule(without, false)))
                .hasSize(5)
                .doesNotContainKey(without);
    }

    @Test
    void allRulesTogetherKeepTheOptimumAndEachFires() {
        assertThat(checkAll(PresolveOptions.defaults())).containsOnlyKeys(Reduction.values());
    }

    @Test
    void raisedLimitsKeepTheOptimum() {
        PresolveOptions options = PresolveOptions.defaults();
        for (PresolveLimit limit : PresolveLimit.values()) {
            options = options.withLimit(limit, 100);
        }
        assertThat(checkAll(options)).containsOnlyKeys(Reduction.values());
    }

    @Test
    void limitsOfZeroLeaveOnlyAbundantVertices() {
        PresolveOptions options = PresolveOptions.defaults();
        for (PresolveLimit limit : PresolveLimit.values()) {
            options = options.withLimit(limit, 0);
        }
        assertThat(checkAll(options)).containsOnlyKeys(Reduction.ABUNDANT_VERTICES);
    }

    @Test
    void theKernelIsAFixedPoint() {
        for (int seed = 0; seed < INSTANCES; seed++) {
            Graph graph = seed % 10 == 0 ? Small.hard(seed, 200, 1) : Small.graph(seed);
            Graph kernel = Reducer.reduce(graph, PresolveOptions.defaults()).kernel;
            Graph again = Reducer.reduce(kernel, PresolveOptions.defaults()).kernel;
            assertThat(again.pins).as("seed %d", seed).hasSameSizeAs(kernel.pins);
        }
    }

    @Test
    void nestedFoldsUnfoldToAlternateEdgesOfAPath() {
        Hypergraph.NumberedBuilder path = Hypergraph.numbered(6)
                .edge(5, 1)
                .edge(6, 1, 2)
                .edge(5, 2, 3)
                .edge(6, 3, 4)
                .edge(5, 4, 5)
                .edge(6, 5, 6)
                .edge(5, 6);
        Reduced reduced =
                Reducer.reduce(Graph.of(path.build()), PresolveOptions.none().withRule(Reduction.EDGE_FOLDING, true));
        assertThat(reduced.statistics.get(Reduction.EDGE_FOLDING).applications())
                .isGreaterThan(2);
        List<String> lifted = new ArrayList<>();
        Small.forEachMatching(reduced.kernel, matching -> lifted.add(Arrays.toString(reduced.lift(matching))));
        assertThat(lifted).contains("[true, false, true, false, true, false, true]");
    }

    @Test
    void markedEdgesKeepTheOptimumOfAnyScoreOverThem() {
        int removed = 0;
        for (int seed = 0; seed < INSTANCES; seed++) {
            Graph graph = Small.graph(seed);
            Random random = new Random(seed);
            boolean[] marked = new boolean[graph.edgeCount];
            IntStream.range(0, marked.length).forEach(e -> marked[e] = random.nextInt(4) == 0);
            long salt = random.nextLong();
            // An arbitrary bonus for each combination of marked edges.
            ToLongFunction<boolean[]> score = matching -> graph.weightOf(matching)
                    + new SplittableRandom(salt
                                    + IntStream.range(0, marked.length)
                                            .filter(e -> marked[e] && matching[e])
                                            .map(e -> 1 << e)
                                            .sum())
                            .nextInt(60);
            Reduced reduced = Reducer.reduce(graph, PresolveOptions.defaults(), marked, () -> false);
            assertThat(Small.best(reduced.kernel, matching -> score.applyAsLong(reduced.lift(matching))))
                    .as("seed %d", seed)
                    .isEqualTo(Small.best(graph, score));
            removed += graph.edgeCount - reduced.kernel.edgeCount;
        }
        assertThat(removed).isGreaterThan(INSTANCES);
    }

    @Test
    void aCascadeAlongAHubAndAHugeEdgeRunsToItsEnd() {
        // The presolver stops at a budget that is linear in the pins, so an empty kernel shows linear work.
        int length = 50_000;
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(length + 2);
        for (int e = 1; e <= length; e++) {
            builder.edge(7, e, e + 1, length + 2);
        }
        builder.edge(1, IntStream.rangeClosed(1, length + 1).toArray());
        Graph graph = Graph.of(builder.capacity(length + 2, length).build());
        Reduced reduced = Reducer.reduce(graph, PresolveOptions.defaults());
        assertThat(reduced.kernel.edgeCount).isZero();
        assertThat(reduced.offset).isEqualTo(7L * length / 2);
    }

    /** Checks the optimum and every lifted matching, and returns how often each rule that fired did. */
    private static Map<Reduction, Integer> checkAll(PresolveOptions options) {
        Map<Reduction, Integer> fired = new EnumMap<>(Reduction.class);
        for (int seed = 0; seed < INSTANCES; seed++) {
            Graph graph = Small.graph(seed);
            Reduced reduced = Reducer.reduce(graph, options);
            String where = "seed " + seed;
            long best = Small.best(reduced.kernel, matching -> {
                boolean[] lifted = reduced.lift(matching);
                if (!graph.isFeasible(lifted)
                        || graph.weightOf(lifted) != reduced.offset + reduced.kernel.weightOf(matching)
                        || !Arrays.equals(reduced.project(lifted), matching)) {
                    throw new AssertionError(where + ": " + Arrays.toString(matching) + " lifts wrongly");
                }
                return graph.weightOf(lifted);
            });
            assertThat(best).as(where).isEqualTo(Small.optimum(graph));
            assertThat(reduced.statistics.values().stream()
                            .mapToLong(RuleStatistics::weightGained)
                            .sum())
                    .isEqualTo(reduced.offset);
            reduced.statistics.forEach((rule, did) -> fired.merge(rule, did.applications(), Integer::sum));
        }
        fired.values().removeIf(count -> count == 0);
        return fired;
    }
}
