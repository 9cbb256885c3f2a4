package org.bmatching.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.Reduction;
import org.bmatching.engine.PriceBound;
import org.bmatching.internal.Small;
import org.bmatching.internal.bound.Core;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.cuts.SimplexCuts;
import org.bmatching.internal.graph.Difference;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;
import org.bmatching.internal.schedule.GuidedSearch;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.internal.simplex.Simplex;
import org.bmatching.internal.tree.BranchAndBound;
import org.junit.jupiter.api.Test;

/** Every exact claim about demands, minimums and negative weights, against brute force. */
class WideModelTest {
    private static final Workers ALONE = Workers.ALONE;

    @Test
    void theTreeKeepsAValidBoundAndEndsAtTheOptimumOrInARefutation() {
        int refuted = 0;
        for (int seed = 0; seed < 3000; seed++) {
            Graph graph = Small.wide(seed, 13);
            long optimum = Small.optimum(graph);
            BranchAndBound search = new BranchAndBound(graph, new boolean[13]);
            while (!search.isFinished()) {
                search.advance(seed % 2 == 0 ? 1 : 10_000);
                assertThat(optimum).as("seed %d", seed).isBetween(search.outcome().weight, search.outcome().bound);
            }
            assertThat(search.outcome().weight)
                    .as("seed %d", seed)
                    .isEqualTo(optimum)
                    .isEqualTo(search.outcome().bound);
            refuted += optimum == Graph.NO_PLAN ? 1 : 0;
        }
        assertThat(refuted).isBetween(300, 2000);
    }

    @Test
    void presolveKeepsTheOptimumAndEveryLiftedPlanIsOne() {
        Map<Reduction, Integer> fired = new EnumMap<>(Reduction.class);
        int plain = 0;
        for (int seed = 0; seed < 12_000; seed++) {
            Graph graph = seed % 2 == 0 ? Small.wide(seed, 11) : withOneWideVertex(Small.graph(seed), new Random(seed));
            Reduced reduced =
                    Reducer.reduce(graph, seed % 7 == 0 ? PresolveOptions.none() : PresolveOptions.defaults());
            String where = "seed " + seed;
            long best = Small.best(reduced.kernel, plan -> {
                boolean[] lifted = reduced.lift(plan);
                assertThat(graph.isFeasible(lifted)
                                && graph.weightOf(lifted) == reduced.offset + reduced.kernel.weightOf(plan))
                        .as(where)
                        .isTrue();
                return graph.weightOf(lifted);
            });
            assertThat(best).as(where).isEqualTo(Small.optimum(graph));
            assertThat(graph.isWithinCapacity(reduced.lift(new boolean[reduced.kernel.edgeCount])))
                    .as(where)
                    .isTrue();
            reduced.statistics.forEach(
                    (rule, did) -> fired.merge(rule, graph.isPacking() ? 0 : did.applications(), Integer::sum));
            plain += graph.hasDemands() && !reduced.kernel.hasDemands() && reduced.kernel.edgeCount > 0 ? 1 : 0;
        }
        assertThat(fired.values()).hasSize(6).allMatch(count -> count > 0);
        assertThat(plain).isGreaterThan(100);
    }

    private static Graph withOneWideVertex(Graph graph, Random random) {
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < graph.edgeCount; e++) {
            builder.pinsOf(graph, e);
            if (random.nextInt(4) == 0) {
                builder.pin(graph.vertexCount, 1 + random.nextInt(5));
            }
            builder.edge(graph.weight[e]);
        }
        long[] minimum = new long[graph.vertexCount + 1];
        long[] capacity = Arrays.copyOf(graph.capacity, minimum.length);
        minimum[graph.vertexCount] = random.nextInt(4);
        capacity[graph.vertexCount] = 3L + random.nextInt(4);
        return builder.build(minimum, capacity);
    }

    @Test
    void anyPricesGiveAValidBoundAndCoreAndRefuteOnlyWhatHasNoPlan() {
        int refuted = 0;
        for (int seed = 0; seed < 3000; seed++) {
            Graph graph = Small.wide(seed, 11);
            long optimum = Small.optimum(graph);
            Random random = new Random(seed);
            PriceSolver solver = new PriceSolver(graph, ALONE);
            while (solver.epochs() < 8 * (seed % 2)) {
                solver.advance(10_000);
            }
            double[] price = IntStream.range(0, graph.vertexCount)
                    .mapToDouble(v -> random.nextGaussian() * graph.meanWeight() / graph.meanDemand(v))
                    .toArray();
            solver.keepIfBest(ExactPrices.round(graph, price));
            solver.keepIfBest(ExactPrices.refutation(graph, price));
            ExactPrices exact = solver.best();
            List<BigDecimal> prices = exact.asList();
            assertThat(exact.bound).as("seed %d", seed).isGreaterThanOrEqualTo(optimum);
            if (exact.bound == Graph.NO_PLAN) {
                assertThat(PriceBound.refutes(graph.toHypergraph(), prices)).isTrue();
                refuted++;
            } else {
                assertThat(PriceBound.of(graph.toHypergraph(), prices))
                        .as("seed %d", seed)
                        .isEqualTo(exact.bound);
                Core core = Core.of(graph, exact, optimum);
                assertThat(core == null ? Graph.NO_PLAN : Graph.plus(core.offset, Small.optimum(core.graph)))
                        .as("seed %d", seed)
                        .isEqualTo(optimum);
            }
        }
        assertThat(refuted).isGreaterThan(100);
    }

    /** These are too large for the tree to be tried at once, so they go through prices, cores and walks. */
    @Test
    void theSearchKeepsAValidBoundAndEndsWhereTheTreeDoes() {
        for (int seed = 0; seed < 150; seed++) {
            Graph graph = Reducer.reduce(Small.wide(seed, 130), PresolveOptions.none()).kernel;
            BranchAndBound tree = new BranchAndBound(graph, new boolean[graph.edgeCount]);
            tree.advance(3_000_000);
            GuidedSearch search = new GuidedSearch(graph, new boolean[graph.edgeCount], seed, ALONE);
            for (int slice = 0; slice < 30 && !search.isFinished(); slice++) {
                search.advance(100_000);
                assertThat(search.bound()).as("seed %d", seed).isGreaterThanOrEqualTo(tree.outcome().weight);
                assertThat(search.weight())
                        .as("seed %d", seed)
                        .isEqualTo(graph.valueOf(search.best()))
                        .isLessThanOrEqualTo(tree.outcome().bound);
                assertThat(graph.isWithinCapacity(search.best())).isTrue();
            }
        }
    }

    @Test
    void cutsRemoveNoPlan() {
        int cuts = 0;
        for (int seed = 0; seed < 3000; seed++) {
            Graph graph = Small.wide(seed, 12);
            SimplexCuts rounds = new SimplexCuts(graph, new Simplex(graph));
            while (!rounds.isFinished()) {
                rounds.advance(1_000_000, Double.NEGATIVE_INFINITY);
            }
            Graph cut = rounds.graph();
            Small.forEachMatching(
                    graph, plan -> assertThat(cut.isFeasible(plan)).isTrue());
            cuts += cut.vertexCount - graph.vertexCount;
        }
        assertThat(cuts).isGreaterThan(300);
    }

    @Test
    void adoptingPiecesIsNeverWorseThanEitherMatching() {
        for (int seed = 0; seed < 2000; seed++) {
            Graph graph = Small.wide(seed, 30);
            Random random = new Random(seed);
            boolean[] first = GreedyOrder.matching(graph, GreedyPriority.PIN);
            boolean[] second =
                    GreedyOrder.fill(graph, GreedyOrder.descending(30, e -> random.nextGaussian()), new boolean[30]);
            List<boolean[]> parents = List.of(first.clone(), second);
            Difference.adopt(graph, first, second);
            assertThat(graph.isWithinCapacity(first)).isTrue();
            for (boolean[] parent : parents) {
                assertThat(graph.shortfallOf(first)).isLessThanOrEqualTo(graph.shortfallOf(parent));
                assertThat(graph.valueOf(first)).isGreaterThanOrEqualTo(graph.valueOf(parent));
            }
        }
    }
}
