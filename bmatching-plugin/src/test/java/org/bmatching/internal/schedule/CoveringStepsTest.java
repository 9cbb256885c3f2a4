package org.bmatching.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.search.CoverSearch;
import org.junit.jupiter.api.Test;

/** The steps for covers and partitions, each on its own from a poor plan. */
class CoveringStepsTest {
    /** The first edges are one for each vertex, at a high cost. */
    private static Graph pool(long seed, int vertices, int edges, boolean partition) {
        Random random = new Random(seed);
        IntArrayList pins = new IntArrayList();
        int[] starts = new int[edges + 1];
        for (int e = 0; e < edges; e++) {
            (e < vertices
                            ? IntStream.of(e)
                            : random.ints(0, vertices)
                                    .distinct()
                                    .limit(partition ? 4 + random.nextInt(3) : 2 + random.nextInt(2)))
                    .sorted()
                    .forEach(pins::add);
            starts[e + 1] = pins.size();
        }
        long[] weight = IntStream.range(0, edges)
                .mapToLong(e -> seed % 2 == 0 && !partition ? -1 : e < vertices ? -30 : -1 - random.nextInt(20))
                .toArray();
        long[] minimum = new long[vertices];
        Arrays.setAll(minimum, v -> partition || Collections.frequency(pins, v) < 2 ? 1 : 1 + random.nextInt(2));
        long[] capacity = new long[vertices];
        Arrays.fill(capacity, partition ? 1 : edges);
        return new Graph(weight, minimum, capacity, starts, pins.toIntArray(), null);
    }

    @Test
    void weightingFindsTheCheapestCover() {
        for (int seed = 0; seed < 100; seed++) {
            Graph graph = pool(seed, 6, 15, false);
            Board board = new Board(graph, new boolean[graph.edgeCount], new Workers(1));
            assertThat(CoverSearch.suits(graph)).isTrue();
            new CoverStep(board, seed).advance(300_000);
            assertThat(graph.valueOf(board.best)).as("seed %d", seed).isEqualTo(Small.optimum(graph));
        }
    }

    @Test
    void repairsFindTheCheapestPartition() {
        for (int seed = 0; seed < 30; seed++) {
            Graph graph = pool(seed, 12, 60, true);
            boolean[] singles = new boolean[graph.edgeCount];
            Arrays.fill(singles, 0, graph.vertexCount, true);
            Board board = new Board(graph, singles, new Workers(1));
            RepairStep repairs = new RepairStep(board, seed);
            for (int i = 0; i < 40; i++) {
                repairs.advance(1);
            }
            assertThat(graph.valueOf(board.best)).as("seed %d", seed).isEqualTo(Small.optimum(graph));
        }
    }
}
