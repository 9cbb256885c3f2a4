package org.bmatching.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bmatching.internal.graph.Graph;
import org.junit.jupiter.api.Test;

class SymmetricCoversTest {
    /** Each cell of a torus, numbered at random, serves itself and its four neighbours. */
    private static Graph torus(int side, long minimum, IntUnaryOperator cost, long seed) {
        List<Integer> cells = IntStream.range(0, side * side).boxed().collect(Collectors.toList());
        Collections.shuffle(cells, new Random(seed));
        int[] pins = cells.stream()
                .flatMapToInt(cell -> Arrays.stream(new int[][] {{0, 0}, {0, 1}, {1, 0}, {0, side - 1}, {side - 1, 0}})
                        .mapToInt(step -> (cell / side + step[0]) % side * side + (cell + step[1]) % side)
                        .sorted())
                .toArray();
        return new Graph(
                cells.stream().mapToLong(cell -> -cost.applyAsInt(cell)).toArray(),
                LongStream.generate(() -> minimum).limit(cells.size()).toArray(),
                LongStream.generate(() -> 5).limit(cells.size()).toArray(),
                IntStream.rangeClosed(0, cells.size()).map(e -> 5 * e).toArray(),
                pins,
                null);
    }

    private static Set<Set<Integer>> rows(Graph graph, IntUnaryOperator image) {
        return IntStream.range(0, graph.vertexCount)
                .mapToObj(v -> Arrays.stream(graph.incident, graph.incidentStart[v], graph.incidentStart[v + 1])
                        .map(image)
                        .boxed()
                        .collect(Collectors.toSet()))
                .collect(Collectors.toSet());
    }

    @Test
    void aSymmetryKeepsCostsAndVertices() {
        int moving = 0;
        for (int seed = 0; seed < 20; seed++) {
            Graph graph = torus(6 + seed % 3 * 2, 1, cell -> 1 + cell % 2, seed);
            int[] image = new Symmetries(graph, new Dice(seed)).draw();

            assertThat(rows(graph, e -> image[e])).as("seed %d", seed).isEqualTo(rows(graph, e -> e));
            assertThat(Arrays.stream(image).mapToLong(e -> graph.weight[e]).toArray())
                    .isEqualTo(graph.weight);
            moving += IntStream.range(0, image.length).anyMatch(e -> image[e] != e) ? 1 : 0;
        }
        assertThat(moving).isGreaterThan(15);
    }

    @Test
    void everyAttemptGivesACoverAndOneIsPerfect() {
        for (int minimum = 1; minimum <= 2; minimum++) {
            Graph graph = torus(20, minimum, cell -> 1, minimum);
            SymmetricCovers search = new SymmetricCovers(graph, new Dice(minimum));
            long best = Graph.NO_PLAN;
            for (int attempt = 0; attempt < 30; attempt++) {
                boolean[] found = search.attempt();
                assertThat(found == null || graph.isFeasible(found)).isTrue();
                best = found == null ? best : Math.max(best, graph.weightOf(found));
            }
            assertThat(-best).isEqualTo(minimum * graph.vertexCount / 5);
        }
    }

    @Test
    void itEndsSoonWhereThereIsNoSymmetry() {
        Random random = new Random(1);
        Graph graph = torus(20, 1, cell -> 1 + random.nextInt(2), 1);
        SymmetricCovers search = new SymmetricCovers(graph, new Dice(1));
        while (search.isOpen()) {
            assertThat(search.attempt()).isNull();
        }
        assertThat(search.work()).isLessThan(100L * graph.pins.length);
    }
}
