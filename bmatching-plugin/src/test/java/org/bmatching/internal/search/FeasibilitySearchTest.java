package org.bmatching.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.bmatching.internal.Seeds;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.schedule.GuidedSearch;
import org.junit.jupiter.api.Test;

class FeasibilitySearchTest {
    @Test
    void itFindsNearlyEveryPlanThatBruteForceDoesAndNoFalseOne() {
        int missed = 0;
        for (int seed = 0; seed < Seeds.of(1000); seed++) {
            Graph graph = Small.wide(seed, 10);
            boolean[] plan =
                    new FeasibilitySearch(graph, new boolean[graph.edgeCount], new Dice(seed)).advance(100_000);
            assertThat(plan == null || graph.isFeasible(plan))
                    .as("seed " + seed)
                    .isTrue();
            missed += plan == null && Small.optimum(graph) != Graph.NO_PLAN ? 1 : 0;
        }
        assertThat(missed).isLessThanOrEqualTo(Seeds.of(1000) / 25);
    }

    /** A Latin square, with minimums and capacities on random cells that a hidden one meets. */
    @Test
    void theDefaultSearchSolvesAMixOfEqualitiesMinimumsAndCapacities() {
        int order = 12;
        int lines = 3 * order * order;
        Dice dice = new Dice(0);
        long[] minimum = new long[lines + 2 * order];
        long[] capacity = new long[minimum.length];
        int[] pins = new int[4 * order * order * order];
        for (int edge = 0; edge < pins.length / 4; edge++) {
            int row = edge / order / order;
            int column = edge / order % order;
            int symbol = edge % order;
            int[] own = {
                row * order + column,
                (order + row) * order + symbol,
                (2 * order + column) * order + symbol,
                lines + dice.below(2 * order)
            };
            for (int pin = 0; pin < own.length; pin++) {
                pins[4 * edge + pin] = own[pin];
                capacity[own[pin]] += symbol == (row + column) % order ? 1 : 0;
            }
        }
        System.arraycopy(capacity, 0, minimum, 0, order * order);
        IntStream.range(lines, lines + order).forEach(vertex -> {
            minimum[vertex] = capacity[vertex];
            capacity[vertex] = lines;
        });
        Graph graph = new Graph(
                new long[pins.length / 4],
                minimum,
                capacity,
                IntStream.rangeClosed(0, pins.length / 4).map(edge -> 4 * edge).toArray(),
                pins,
                null);
        GuidedSearch search = new GuidedSearch(graph, new boolean[graph.edgeCount], 0, Workers.ALONE);
        search.advance(30_000_000);
        assertThat(graph.isFeasible(search.best())).isTrue();
    }
}
