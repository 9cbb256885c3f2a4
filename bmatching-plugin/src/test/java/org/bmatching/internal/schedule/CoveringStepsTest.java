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

    @Test
    void wideCoresBoundTheOptimumAfterEverySliceAndEndThere() {
        int searched = 0;
        for (int seed = 0; seed < 200; seed++) {
            Graph graph = Small.partition(seed, 14, 50 + seed % 60);
            long optimum = Small.optimum(graph);
            Board board = new Board(graph, new boolean[graph.edgeCount], new Workers(1));
            new RelaxationStep(board).advance(Long.MAX_VALUE);
            searched += board.weight() < board.bound() ? 1 : 0;
            for (Step cores = CoreStep.wide(board); board.weight() < board.bound(); ) {
                cores.advance(1 + seed % 5 * 1000);
                assertThat(optimum).as("seed %d", seed).isBetween(board.weight(), board.bound());
            }
            assertThat(board.weight()).as("seed %d", seed).isEqualTo(optimum);
        }
        assertThat(searched).isGreaterThan(100);
    }

    @Test
    void aPoolLargerThanTheFirstWideCoreIsProvenToo() {
        for (int seed = 0; seed < 3; seed++) {
            Graph graph = pool(seed, 16, 7000, true);
            GuidedSearch search = new GuidedSearch(graph, new boolean[graph.edgeCount], seed, new Workers(1));
            while (!search.isFinished()) {
                search.advance(100_000);
            }
            assertThat(search.bound()).isEqualTo(graph.valueOf(search.best())).isEqualTo(bySubsets(graph));
        }
    }

    /** The best partition of each set of vertices, from those of the smaller sets. */
    private static long bySubsets(Graph graph) {
        int[] masks = IntStream.range(0, graph.edgeCount)
                .map(e -> Arrays.stream(graph.pins, graph.pinStart[e], graph.pinStart[e + 1])
                        .map(v -> 1 << v)
                        .sum())
                .toArray();
        long[] best = new long[1 << graph.vertexCount];
        for (int set = 1; set < best.length; set++) {
            best[set] = Integer.MIN_VALUE;
            int v = Integer.numberOfTrailingZeros(set);
            for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
                int e = graph.incident[q];
                best[set] = (masks[e] & ~set) == 0
                        ? Math.max(best[set], best[set ^ masks[e]] + graph.weight[e])
                        : best[set];
            }
        }
        return best[best.length - 1];
    }
}
