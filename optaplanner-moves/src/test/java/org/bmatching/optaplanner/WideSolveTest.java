package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bmatching.api.BoundSource;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.Search;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.api.Status;
import org.bmatching.engine.PriceBound;
import org.bmatching.internal.Seeds;
import org.bmatching.internal.io.result.Failure;
import org.junit.jupiter.api.Test;

/** The one-call solver with demands, minimums and costs, against brute force. */
class WideSolveTest {
    private static final int EDGES = 10;

    @Test
    void everyOutcomeAgreesWithBruteForce() {
        Map<Status, Integer> outcomes = new EnumMap<>(Status.class);
        for (int seed = 0; seed < Seeds.of(400); seed++) {
            Hypergraph<Integer, Integer> graph = random(new Random(new SplittableRandom(seed).nextLong()));
            SolveResult<Integer, Integer> result = BMatchingSolver.solve(graph);
            String where = "seed " + seed;
            long[] closest = closest(graph);
            assertThat(result.status()).as(where).isEqualTo(closest[0] == 0 ? Status.OPTIMAL : Status.INFEASIBLE);
            assertThat(new long[] {shortfall(result.matching()), result.weight()})
                    .as(where)
                    .isEqualTo(closest);
            if (result.status() == Status.INFEASIBLE) {
                List<Integer> conflict = result.conflict();
                assertThat(closest(only(graph, conflict::contains))[0])
                        .as(where)
                        .isPositive();
                for (int spared : conflict) {
                    assertThat(closest(only(graph, v -> v != spared && conflict.contains(v)))[0] == 0
                                    || result.boundSource() == BoundSource.PRICES)
                            .as(where)
                            .isTrue();
                }
                assertThat(PriceBound.refutes(graph, result.prices().byVertex()))
                        .as(where)
                        .isEqualTo(result.boundSource() == BoundSource.PRICES);
            } else {
                assertThat(PriceBound.of(graph, result.prices().byVertex()))
                        .as(where)
                        .isEqualTo(result.prices().bound());
            }
            outcomes.merge(result.status(), 1, Integer::sum);
        }
        assertThat(outcomes.values()).hasSize(2).allMatch(count -> count > Seeds.least(80));
    }

    @Test
    void aShortageIsNamedWithItsNumbers() {
        Hypergraph.Builder<String, String> builder = Hypergraph.builder();
        for (String paper : List.of("A", "B", "C", "D")) {
            builder.vertex(paper, 3, 3);
            for (String reviewer : paper.equals("D") ? List.of("x", "y", "z") : List.of("r", "s", "t", "u")) {
                builder.vertex(reviewer, 2).edge(paper + reviewer, 5, List.of(paper, reviewer));
            }
        }
        SolveResult<String, String> result = BMatchingSolver.solve(builder.build());
        assertThat(Failure.reason(result))
                .isEqualTo(
                        "\"A\", \"B\", \"C\" need 9, and can get at most 8: that is 1 short. Add that much to the capacities of \"r\", \"s\", \"t\", \"u\", or allow more pairs, or lower the minimums.");
        assertThat(result.selected()).hasSize(11);
    }

    @Test
    void withoutASearchAMissedMinimumIsUnknown() {
        Hypergraph<Integer, Integer> graph = Hypergraph.numbered(3)
                .load(1, 1, 1)
                .load(2, 1, 1)
                .load(3, 1, 1)
                .edge(9, 1, 2)
                .edge(1, 2, 3)
                .edge(1, 1, 3)
                .edge(1, 1)
                .edge(1, 2)
                .build();
        SolveResult<Integer, Integer> result =
                BMatchingSolver.solve(graph, SolveOptions.defaults().withSearch(Search.NONE));
        assertThat(result.status()).isEqualTo(Status.UNKNOWN);
        assertThat(BMatchingSolver.solve(result.matching(), SolveOptions.defaults())
                        .weight())
                .isEqualTo(2);
    }

    private static Hypergraph<Integer, Integer> random(Random random) {
        int vertices = 2 + random.nextInt(5);
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(vertices);
        int spread = 1 + 4 * random.nextInt(2);
        for (int v = 1; v <= vertices; v++) {
            int minimum = random.nextBoolean() ? 0 : random.nextInt(3 * spread + 1);
            builder.load(
                    v,
                    minimum,
                    random.nextInt(6) == 0 ? Hypergraph.UNLIMITED : minimum + random.nextInt(2 * spread + 1));
        }
        for (int e = 0; e < EDGES; e++) {
            int[] pins = random.ints(1 + random.nextInt(3), 1, vertices + 1)
                    .distinct()
                    .toArray();
            builder.edgeWithDemands(
                    random.nextInt(20) - 7,
                    pins,
                    random.longs(pins.length, 1, spread + 1).toArray());
        }
        return builder.build().withMinimizing(random.nextBoolean());
    }

    private static Hypergraph<Integer, Integer> only(Hypergraph<Integer, Integer> graph, IntPredicate isKept) {
        return graph.withLoads(
                v -> isKept.test(v + 1) ? graph.minimum(v) : 0,
                v -> isKept.test(v + 1) ? graph.longCapacity(v) : Hypergraph.UNLIMITED);
    }

    /** The least shortfall, and the best weight with it. */
    private static long[] closest(Hypergraph<Integer, Integer> graph) {
        long[] best = {Long.MAX_VALUE, 0};
        for (int set = 0; set < 1 << EDGES; set++) {
            long[] load = new long[graph.vertexCount()];
            long weight = 0;
            for (int e = 0; e < EDGES; e++) {
                weight += (set >> e & 1) * graph.weight(e);
                for (int i = 0; i < graph.size(e); i++) {
                    load[graph.pin(e, i)] += (set >> e & 1) * graph.demand(e, i);
                }
            }
            long lacking = 0;
            boolean fits = true;
            for (int v = 0; v < load.length; v++) {
                lacking += Math.max(0, graph.minimum(v) - load[v]);
                fits &= load[v] <= graph.longCapacity(v);
            }
            if (fits && (lacking < best[0] || (lacking == best[0] && weight < best[1] == graph.isMinimizing()))) {
                best = new long[] {lacking, weight};
            }
        }
        return best;
    }

    private static long shortfall(Matching<?, ?> matching) {
        return IntStream.range(0, matching.hypergraph().vertexCount())
                .mapToLong(matching::shortfall)
                .sum();
    }

    @Test
    void aHugeHypergraphWithoutTimeGetsTheGreedyAndNoPresolve() {
        int edges = 2_000_000;
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(edges + 1);
        for (int e = 1; e <= edges; e++) {
            builder.edge(1 + e % 2, e, e + 1);
        }
        SolveResult<Integer, Integer> result =
                BMatchingSolver.solve(builder.build(), SolveOptions.defaults().withTimeLimit(Duration.ofNanos(1)));
        assertThat(result.weight()).isEqualTo(edges).isLessThanOrEqualTo(result.upperBound());
        assertThat(result.kernelEdges()).isEqualTo(edges);
    }

    @Test
    void aLargeHypergraphIsSolvedWithoutEntitiesRepeatablyAndFromAWarmStart() {
        Random random = new Random(0);
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(20_000);
        for (int e = 0; e < 50_000; e++) {
            builder.edge(1 + random.nextInt(3), random.ints(3, 1, 20_001).toArray());
        }
        Hypergraph<Integer, Integer> graph = builder.build();
        SolveOptions options =
                SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(2)).withStepLimit(6);
        SolveResult<Integer, Integer> result = BMatchingSolver.solve(graph, options);
        assertThat(result.selected())
                .isEqualTo(BMatchingSolver.solve(graph, options).selected());
        SolveOptions none = options.withTimeLimit(Duration.ofNanos(1));
        assertThat(BMatchingSolver.solve(graph, none).weight()).isPositive().isLessThan(result.weight());
        assertThat(BMatchingSolver.solve(result.matching(), none).weight())
                .isBetween(result.weight(), result.upperBound());
    }
}
