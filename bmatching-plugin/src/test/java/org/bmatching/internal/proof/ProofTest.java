package org.bmatching.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.IlpBackend;
import org.bmatching.internal.Small;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.cuts.CutPrices;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.ilp.Ilp;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.internal.tree.BranchAndBound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProofTest {
    private static final Workers ALONE = Workers.ALONE;

    @ParameterizedTest
    @ValueSource(longs = {1, 20, 5_000_000_000L, Long.MAX_VALUE / 17})
    void branchAndBoundFindsTheOptimum(long baseWeight) {
        for (int seed = 0; seed < 1000; seed++) {
            Graph graph = Small.hard(seed, 16, baseWeight);
            BranchAndBound search = new BranchAndBound(graph, new boolean[16]);
            search.advance(Long.MAX_VALUE);
            Outcome outcome = search.outcome();
            assertThat(outcome.weight)
                    .as("seed %d", seed)
                    .isEqualTo(Small.optimum(graph))
                    .isEqualTo(outcome.bound);
        }
    }

    @Test
    void branchAndBoundKeepsAValidBoundAfterEveryNode() {
        int pauses = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Graph graph = Small.hard(seed, 18, 20);
            long optimum = Small.optimum(graph);
            BranchAndBound search = new BranchAndBound(graph, new boolean[18]);
            for (int node = 0; !search.outcome().isOptimal(); node++) {
                search.advance(1);
                assertThat(optimum).as("seed %d", seed).isBetween(search.outcome().weight, search.outcome().bound);
                if (node == 2) {
                    search.offer(GreedyOrder.matching(graph, GreedyPriority.PIN));
                }
                pauses++;
            }
        }
        assertThat(pauses).isGreaterThan(2000);
    }

    @Test
    void cutsRemoveNoMatching() {
        int cliques = 0;
        int others = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Graph graph = Small.hard(seed, 14, 20);
            Graph cut = cuts(graph).prices().graph;
            Small.forEachMatching(
                    graph, matching -> assertThat(cut.isFeasible(matching)).isTrue());
            for (int v = graph.vertexCount; v < cut.vertexCount; v++) {
                cliques += cut.capacity[v] == 1 ? 1 : 0;
                others += cut.capacity[v] > 1 ? 1 : 0;
            }
        }
        assertThat(cliques).isGreaterThan(100);
        assertThat(others).isGreaterThan(100);
    }

    @Test
    void cutsOfCutsWithLargerDemandsRemoveNoMatching() {
        int weighted = 0;
        for (int seed = 0; seed < 400; seed++) {
            Graph graph = Small.hard(seed, 16, 1000);
            CutPrices cuts = cuts(graph);
            cuts.resume();
            Graph cut = finish(cuts).prices().graph;
            Small.forEachMatching(
                    graph, matching -> assertThat(cut.isFeasible(matching)).isTrue());
            assertThat(cuts.bound()).as("seed %d", seed).isGreaterThanOrEqualTo(Small.optimum(graph));
            weighted += cut.hasDemands() ? 1 : 0;
        }
        assertThat(weighted).isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(ints = {18, 90})
    void aProofThatPersistsEndsAtTheOptimumThoughItsStepsRunOut(int edges) {
        int saved = 0;
        for (int seed = 0; seed < 150; seed++) {
            Graph graph = Small.hard(seed, edges, 1000);
            long optimum = optimum(graph);
            CutPrices cuts = seed % 2 == 0 ? cuts(graph) : new CutPrices(graph, rough(graph), ALONE);
            Prover hasty = new Prover(graph, new boolean[edges], cuts, null, ALONE, Limit.none());
            Prover patient = new Prover(graph, new boolean[edges], cuts, null, ALONE, Limit.none());
            patient.persist(1000, 150L * graph.pins.length);
            for (Prover prover : List.of(hasty, patient)) {
                while (!prover.isFinished()) {
                    prover.step(150L * graph.pins.length);
                    assertThat(optimum).as("seed %d", seed).isBetween(prover.outcome().weight, prover.outcome().bound);
                }
            }
            assertThat(patient.outcome().isOptimal()).as("seed %d", seed).isTrue();
            saved += hasty.outcome().isOptimal() ? 0 : 1;
        }
        assertThat(saved).isGreaterThan(edges < 20 ? 0 : 10);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 20, 5_000_000_000L})
    void piecesProveTheOptimumFromPricesOfAnyQuality(long baseWeight) {
        int regrown = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Graph graph = Small.hard(seed, 16, baseWeight);
            long optimum = Small.optimum(graph);
            PriceSolver prices = new PriceSolver(
                    graph,
                    ALONE,
                    new Random(seed)
                            .doubles(graph.vertexCount, 0, graph.meanWeight() / 2)
                            .toArray(),
                    new double[16]);
            while (prices.epochs() < seed % 4) {
                prices.advance(1000);
            }
            ComponentSolver solver = new ComponentSolver(null, Limit.none());
            solver.allow(Long.MAX_VALUE);
            PieceProof proof = new PieceProof(prices, GreedyOrder.matching(graph, GreedyPriority.PIN), solver, ALONE);
            while (proof.round()) {
                assertThat(proof.outcome().bound).as("seed %d", seed).isGreaterThanOrEqualTo(optimum);
                regrown++;
            }
            assertThat(proof.outcome().weight)
                    .as("seed %d", seed)
                    .isEqualTo(optimum)
                    .isEqualTo(proof.outcome().bound);
        }
        assertThat(regrown).isGreaterThan(50);
    }

    @Test
    void piecesThatAreKeptFromAnEarlierRoundKeepTheirBounds() {
        // Whole prices make many values zero, and graphs of this size have several pieces and rounds.
        for (int seed = 0; seed < 1500; seed++) {
            Graph graph = Small.hard(seed, 70, 1);
            BranchAndBound whole = new BranchAndBound(graph, new boolean[70]);
            whole.advance(Long.MAX_VALUE);
            PriceSolver rough = rough(graph);
            Arrays.setAll(rough.price, v -> Math.rint(rough.price[v]));
            Arrays.fill(rough.fraction, 0);
            ComponentSolver solver = new ComponentSolver(null, Limit.none());
            solver.allow(Long.MAX_VALUE);
            PieceProof proof = new PieceProof(rough, GreedyOrder.matching(graph, GreedyPriority.PIN), solver, ALONE);
            while (proof.round()) {
                assertThat(proof.outcome().bound).as("seed %d", seed).isGreaterThanOrEqualTo(whole.outcome().weight);
            }
            assertThat(proof.outcome().weight)
                    .as("seed %d", seed)
                    .isEqualTo(whole.outcome().weight)
                    .isEqualTo(proof.outcome().bound);
        }
    }

    @Test
    void aProofThatIsStarvedOfWorkClaimsNothingFalse() {
        int open = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Graph graph = Small.hard(seed, 16, 20);
            Prover prover = new Prover(
                    graph, new boolean[16], new CutPrices(graph, rough(graph), ALONE), null, ALONE, Limit.none());
            while (!prover.isFinished()) {
                prover.step(2L * seed);
            }
            assertThat(Small.optimum(graph))
                    .as("seed %d", seed)
                    .isBetween(prover.outcome().weight, prover.outcome().bound);
            open += prover.outcome().isOptimal() ? 0 : 1;
        }
        assertThat(open).isBetween(100, 900);
    }

    @Test
    void theWholeProofAgreesWithThePlainProgramOnLargerGraphs() {
        for (int seed = 0; seed < 25; seed++) {
            Graph graph = Small.hard(seed, 300, 1 + 10L * (seed % 2));
            Prover prover = new Prover(
                    graph, new boolean[300], cuts(graph), Ilp.of(IlpBackend.HIGHS), new Workers(2), Limit.none());
            while (!prover.isFinished()) {
                prover.step(Long.MAX_VALUE);
            }
            assertThat(prover.outcome().weight)
                    .as("seed %d", seed)
                    .isEqualTo(Ilp.plain(IlpBackend.SCIP, graph, 600).weight)
                    .isEqualTo(prover.outcome().bound);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {17, 90})
    void piecesOnSeveralThreadsGiveTheSameStepsAndTheOptimum(int edges) {
        int steps = 0;
        for (int seed = 0; seed < 30; seed++) {
            // Each part comes twice, so that equal pieces meet on different threads.
            List<Graph> parts = LongStream.range(6L * seed, 6L * seed + 6)
                    .mapToObj(i -> Small.hard(i / 2, edges, 1000))
                    .toList();
            Graph graph = sideBySide(parts);
            long optimum = parts.stream().mapToLong(ProofTest::optimum).sum();
            CutPrices cuts = new CutPrices(graph, new PriceSolver(graph, ALONE), ALONE);
            List<Prover> provers = Stream.generate(() ->
                            new Prover(graph, new boolean[graph.edgeCount], cuts, null, new Workers(3), Limit.none()))
                    .limit(2)
                    .toList();
            provers.forEach(prover -> prover.persist(1000, 40L * graph.pins.length));
            for (; !provers.get(0).isFinished(); steps++) {
                provers.forEach(prover -> prover.step(40L * graph.pins.length));
                Outcome outcome = provers.get(0).outcome();
                assertThat(provers.get(1).outcome()).usingRecursiveComparison().isEqualTo(outcome);
                assertThat(optimum).as("seed %d", seed).isBetween(outcome.weight, outcome.bound);
            }
            assertThat(provers.get(0).outcome().isOptimal()).as("seed %d", seed).isTrue();
        }
        assertThat(steps).isGreaterThan(edges < 20 ? 30 : 60);
    }

    /** By brute force where that is quick. */
    private static long optimum(Graph graph) {
        if (graph.edgeCount < 20) {
            return Small.optimum(graph);
        }
        BranchAndBound whole = new BranchAndBound(graph, new boolean[graph.edgeCount]);
        whole.advance(Long.MAX_VALUE);
        return whole.outcome().weight;
    }

    private static Graph sideBySide(List<Graph> parts) {
        GraphBuilder builder = new GraphBuilder();
        int offset = 0;
        for (Graph part : parts) {
            for (int e = 0; e < part.edgeCount; e++) {
                for (int p = part.pinStart[e]; p < part.pinStart[e + 1]; p++) {
                    builder.pin(offset + part.pins[p]);
                }
                builder.edge(part.weight[e]);
            }
            offset += part.vertexCount;
        }
        return builder.build(parts.stream()
                .flatMapToLong(part -> Arrays.stream(part.capacity))
                .toArray());
    }

    private static PriceSolver rough(Graph graph) {
        PriceSolver prices = new PriceSolver(graph, ALONE);
        prices.advance(Long.MAX_VALUE);
        return prices;
    }

    private static CutPrices cuts(Graph graph) {
        return finish(new CutPrices(graph, rough(graph), ALONE));
    }

    private static CutPrices finish(CutPrices cuts) {
        while (!cuts.isFinished()) {
            cuts.advance(100_000, 0);
        }
        return cuts;
    }
}
