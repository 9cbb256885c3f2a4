package org.bmatching.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeuristicsTest {
    private static final Duration LONG = Duration.ofMinutes(10);

    @ParameterizedTest
    @CsvSource({"WEIGHT, heavy", "PIN, small", "CAP, roomy", "PIN_CAP, both", "SCALED, quiet"})
    void eachPriorityPicksItsOwnFavourite(GreedyPriority priority, String winner) {
        Hypergraph.Builder<String, String> builder = Hypergraph.<String, String>builder()
                .vertex("three", 3)
                .vertex("two", 2)
                .vertex("other two", 2)
                .vertex("private", 2)
                .edge("heavy", 30, List.of("hub", "a", "b", "c"))
                .edge("small", 12, List.of("hub"))
                .edge("roomy", 12, List.of("hub", "two", "other two", "d", "e"))
                .edge("both", 14, List.of("hub", "three"))
                .edge("quiet", 17, List.of("hub", "private"));
        builder.edge("crowd", 0, List.of("three", "two", "other two"));
        assertThat(Heuristics.greedy(builder.build(), priority).edgeIds()).containsExactly(winner);
    }

    @Test
    void productsOfCapacitiesDoNotOverflow() {
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(401);
        IntStream.rangeClosed(2, 401).forEach(v -> builder.capacity(v, 1_000_000));
        builder.edge(9, IntStream.rangeClosed(1, 400).toArray())
                .edge(1, IntStream.rangeClosed(1, 401).toArray());
        assertThat(Heuristics.greedy(builder.build(), GreedyPriority.CAP).edgeIds())
                .containsExactly(2);
    }

    @Test
    void aSwapNeedsRoomForBothEdgesAtASharedVertex() {
        for (int capacity = 1; capacity <= 2; capacity++) {
            Hypergraph<Integer, Integer> graph = Hypergraph.numbered(3)
                    .capacity(3, capacity)
                    .edge(5, 1, 2)
                    .edge(3, 1, 3)
                    .edge(3, 2, 3)
                    .build();
            assertThat(Heuristics.iteratedLocalSearch(Matching.of(graph, List.of(1)), 0, 0, LONG)
                            .weight())
                    .isEqualTo(capacity == 1 ? 5 : 6);
        }
    }

    @Test
    void theIteratedLocalSearchNeverLosesAndMostlyFindsTheOptimum() {
        int optimal = 0;
        int greedyOptimal = 0;
        for (int seed = 0; seed < 500; seed++) {
            Graph graph = seed % 2 == 0 ? Small.graph(seed) : Small.hard(seed, 16, 5);
            Matching<Integer, Integer> greedy = Heuristics.greedy(graph.toHypergraph(), GreedyPriority.PIN);
            long weight =
                    Heuristics.iteratedLocalSearch(greedy, 500, seed, LONG).weight();
            assertThat(weight).isBetween(greedy.weight(), Small.optimum(graph));
            optimal += weight == Small.optimum(graph) ? 1 : 0;
            greedyOptimal += greedy.weight() == Small.optimum(graph) ? 1 : 0;
        }
        assertThat(optimal).isGreaterThan(480).isGreaterThan(greedyOptimal + 50);
    }

    @Test
    void aKernelLiftsToTheUsersIds() {
        Kernel<String, String> kernel = Kernel.of(Hypergraph.<String, String>builder()
                .edge("free", 1, List.of())
                .edge("ab", 2, List.of("a", "b"))
                .edge("bc", 3, List.of("b", "c"))
                .build());
        assertThat(kernel.lift(Matching.of(kernel.hypergraph(), List.of())).edgeIds())
                .containsExactly("free", "bc");
        assertThat(kernel.weightOffset()).isEqualTo(4);
        assertThatThrownBy(() -> kernel.lift(Matching.of(Hypergraph.numbered(0).build(), List.of())))
                .hasMessageContaining("not of this kernel");
    }
}
