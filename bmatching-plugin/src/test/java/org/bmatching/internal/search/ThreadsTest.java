package org.bmatching.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bmatching.api.PresolveOptions;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.graph.Layout;
import org.bmatching.internal.graph.Subgraph;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.presolve.Reducer;
import org.bmatching.internal.schedule.GuidedSearch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadsTest {
    private static final int EDGES = 12_000;

    /** Edges in random order, each on three nearby vertices of a line. */
    private static Graph band(long seed, int largestCapacity) {
        return band(seed, largestCapacity, 10);
    }

    private static Graph band(long seed, int largestCapacity, int reach) {
        Random random = new Random(seed);
        GraphBuilder builder = new GraphBuilder();
        int vertices = EDGES / 4;
        for (int e = 0; e < EDGES; e++) {
            int first = random.nextInt(vertices - 3 * reach);
            for (int pin = 0; pin < 3; pin++) {
                builder.pin(first + reach * pin + random.nextInt(reach));
            }
            builder.edge(50 + random.nextInt(50));
        }
        return builder.build(random.longs(vertices, 1, largestCapacity + 1L).toArray());
    }

    private static Regions regions(Graph graph, int threads) {
        return new Regions(graph, threads, () -> new Layout(graph), new Dice(0));
    }

    @Test
    void aWalkIsSharedOnlyWhereBordersAreThin() {
        assertThat(regions(band(0, 3), 3).areSeveral()).isTrue();
        assertThat(regions(band(0, 3), 1).areSeveral()).isFalse();
        assertThat(regions(band(0, 3, 900), 3).areSeveral()).isFalse();
    }

    @Test
    void stretchesHoldEveryEdgeOnceAndAreEven() {
        Graph graph = band(1, 1);
        for (double from : new double[] {0, 0.3, 0.999}) {
            List<IntArrayList> parts =
                    new Layout(graph).split(graph, regions(graph, 1).allEdges(), 3, from);
            assertThat(parts).allSatisfy(part -> assertThat(part.size()).isBetween(EDGES / 3 - 1, EDGES / 3 + 1));
            assertThat(parts.stream()
                            .flatMapToInt(IntArrayList::intStream)
                            .sorted()
                            .toArray())
                    .isEqualTo(IntStream.range(0, EDGES).toArray());
        }
    }

    @Test
    void regionsCanKeepTheIncumbentAndAnyMatchingsOfThemFitTogether() {
        for (int seed = 0; seed < 12; seed++) {
            Graph graph = band(seed, 1 + seed % 3);
            Random random = new Random(seed);
            boolean[] incumbent = randomMatching(graph, random);
            Regions regions = regions(graph, 2 + seed % 2);
            boolean[] kept = new boolean[EDGES];
            boolean[] joined = new boolean[EDGES];
            for (Supplier<Subgraph> cut : regions.deal(regions.allEdges(), incumbent, graph.capacity)) {
                Subgraph part = cut.get();
                assertThat(part.edges.length).isLessThan(2 * EDGES / 3);
                assertThat(part.graph.isFeasible(part.restrict(incumbent))).isTrue();
                part.expand(part.restrict(incumbent), kept);
                part.expand(randomMatching(part.graph, random), joined);
            }
            assertThat(kept).isEqualTo(incumbent);
            assertThat(graph.isFeasible(joined)).as("seed %d", seed).isTrue();
        }
    }

    private static boolean[] randomMatching(Graph graph, Random random) {
        return GreedyOrder.fill(
                graph, GreedyOrder.descending(graph.edgeCount, e -> random.nextDouble()), new boolean[graph.edgeCount]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.1, 0.5})
    void walkingAheadChangesNeitherTheWorkNorTheResult(double gap) {
        Graph graph = band(2, 1);
        List<List<Long>> work = List.of(new ArrayList<>(), new ArrayList<>());
        List<boolean[]> results = new ArrayList<>();
        for (int run = 0; run < 2; run++) {
            Random timing = new Random(run);
            Outing outing = new Portfolio(graph, new PriceSolver(graph, Workers.ALONE), 2, new Dice(5))
                    .next(new boolean[EDGES], gap);
            assertThat(outing.legs).hasSize(2);
            while (!outing.isOver()) {
                for (Leg leg : outing.legs) {
                    IntStream.range(0, run * timing.nextInt(20)).forEach(stride -> leg.walkAhead());
                    work.get(run).add(leg.grant(35_000));
                }
            }
            results.add(outing.matching());
        }
        assertThat(work.get(1)).isEqualTo(work.get(0)).hasSizeGreaterThan(4);
        assertThat(results.get(1)).isEqualTo(results.get(0)).contains(true);
        assertThat(graph.isFeasible(results.get(0))).isTrue();
    }

    @Test
    void aFailureWhileWalkingAheadComesOutWhenWorkIsGranted() {
        Leg leg = new Leg(() -> {
            throw new IllegalStateException("no route");
        });
        assertThat(leg.walkAhead()).isTrue();
        assertThat(leg.walkAhead()).isFalse();
        assertThat(leg.isOver()).isFalse();
        assertThatThrownBy(() -> leg.grant(1)).hasMessage("no route");
    }

    @Test
    void aSharedSearchIsTheSameAfterEverySlice() {
        Graph graph = Reducer.reduce(band(3, 3), PresolveOptions.defaults()).kernel;
        GuidedSearch one = new GuidedSearch(graph, new boolean[graph.edgeCount], 9, new Workers(3));
        GuidedSearch other = new GuidedSearch(graph, new boolean[graph.edgeCount], 9, new Workers(3));
        for (int slice = 0; slice < 60; slice++) {
            one.advance(1_000_000);
            other.advance(1_000_000);
            assertThat(other.best()).isEqualTo(one.best());
            assertThat(other.bound()).isEqualTo(one.bound()).isGreaterThanOrEqualTo(one.weight());
            assertThat(graph.isFeasible(one.best())).isTrue();
        }
        assertThat(one.bound()).as("cuts were reached").isLessThan(one.prices().best().bound);
    }
}
