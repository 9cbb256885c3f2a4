package org.bmatching.internal.ilp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bmatching.api.BoundSource;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.IlpBackend;
import org.bmatching.api.PresolveOptions;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.presolve.Reducer;
import org.bmatching.internal.schedule.GuidedSearch;
import org.bmatching.internal.search.GreedyOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IlpTest {
    @Test
    void aProofThatNeededTheIlpSaysSo() throws InterruptedException {
        Random random = new Random(4);
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < 2500; e++) {
            random.ints(3, 0, 2400).forEach(builder::pin);
            builder.edge(1 + random.nextInt(100));
        }
        Graph kernel = Reducer.reduce(
                        builder.build(LongStream.generate(() -> 1).limit(2400).toArray()), PresolveOptions.defaults())
                .kernel;
        GuidedSearch search = new GuidedSearch(kernel, new boolean[kernel.edgeCount], 0, new Workers(1));
        search.advance(5_000_000);
        // Only the proof's own thread asks the limit. From then on the search rests, so that it cannot win the race.
        AtomicReference<Thread> prover = new AtomicReference<>();
        search.proveWith(Ilp.of(IlpBackend.HIGHS), new Workers(1), Limit.none().or(() -> {
            prover.set(Thread.currentThread());
            return false;
        }));
        while (!search.isFinished()) {
            search.advance(1);
            if (prover.get() != null) {
                prover.get().join();
            }
        }
        assertThat(search.endProof()).isEmpty();
        assertThat(search.boundSource()).isEqualTo(BoundSource.ILP);
    }

    @ParameterizedTest
    @EnumSource
    void eachBackEndFindsTheOptimum(IlpBackend backend) {
        long[] bases = {1, 20, OrTools.MAX_FLOAT_WEIGHT - 12, 5_000_000_000L, 1L << 56};
        // On two threads, as pieces are solved.
        new Workers(2).forEach(IntStream.range(0, 150).boxed().toList(), seed -> {
            Graph graph = Small.hard(seed, 16, bases[seed % bases.length]);
            boolean[] start = seed % 2 == 0 ? new boolean[16] : GreedyOrder.matching(graph, GreedyPriority.PIN);
            Outcome outcome = Ilp.of(backend).solve(graph, start, Limit.none());
            assertThat(outcome.weight)
                    .as("seed %d", seed)
                    .isEqualTo(Small.optimum(graph))
                    .isEqualTo(outcome.bound);
        });
    }

    @ParameterizedTest
    @EnumSource
    void aBackEndThatRunsOutOfTimeKeepsTheStartAndClaimsNoProof(IlpBackend backend) {
        Random random = new Random(1);
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < 1500; e++) {
            random.ints(12, 0, 600).forEach(builder::pin);
            builder.edge(100 + random.nextInt(20));
        }
        Graph dense = builder.build(IntStream.range(0, 600).mapToLong(v -> 1).toArray());
        boolean[] start = GreedyOrder.matching(dense, GreedyPriority.PIN);
        Outcome outcome = Ilp.of(backend).solve(dense, start, new Limit(Duration.ofMillis(300), () -> false));
        assertThat(outcome.weight).isGreaterThanOrEqualTo(dense.weightOf(start)).isLessThan(outcome.bound);
    }

    @ParameterizedTest
    @EnumSource
    void aJobThatIsCancelledBeforeItsModelIsBuiltNeverStarts(IlpBackend backend) {
        OrTools.load();
        Graph graph = Small.hard(1, 16, 20);
        OrTools.Job job = backend == IlpBackend.CP_SAT
                ? new CpSatJob(graph, new boolean[16])
                : new MipJob(backend, graph, new boolean[16], true);
        job.interrupt();
        assertThat(job.run(600).weight).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void eachBackEndSettlesDemandsAndMinimums(IlpBackend backend) {
        for (int seed = 0; seed < 120; seed++) {
            Graph graph = Small.wide(seed, 12);
            boolean[][] start = {new boolean[12]};
            Small.forEachMatching(graph, plan -> start[0] = graph.isFeasible(start[0]) ? start[0] : plan.clone());
            Outcome outcome = Ilp.of(backend).solve(graph, seed % 4 == 0 ? new boolean[12] : start[0], Limit.none());
            assertThat(outcome.weight)
                    .as("seed %d", seed)
                    .isEqualTo(Small.optimum(graph))
                    .isEqualTo(outcome.bound);
        }
    }
}
