package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.IlpBackend;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.Search;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.api.Status;
import org.bmatching.engine.PriceBound;
import org.bmatching.internal.Seeds;
import org.bmatching.optaplanner.internal.Pipeline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;

@Timeout(240)
class BMatchingSolverTest {
    private static final SolveOptions PATIENT = SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(10));

    private static Hypergraph<Integer, Integer> random(long seed, int edges, int vertices, int size, long baseWeight) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(vertices);
        for (int e = 0; e < edges; e++) {
            builder.edge(
                    baseWeight + random.nextInt(12),
                    random.ints(size - random.nextInt(2), 1, vertices + 1).toArray());
        }
        return builder.build().withCapacities(v -> seed % 2 == 0 ? 1 : (int) ((v + seed) % 4));
    }

    private static Hypergraph<Integer, Integer> dense() {
        return random(0, 1500, 600, 12, 100);
    }

    private static long bruteForce(Hypergraph<?, ?> graph, int edge, int[] load) {
        if (edge == graph.edgeCount()) {
            return 0;
        }
        long without = bruteForce(graph, edge + 1, load);
        int[] more = load.clone();
        boolean fits = IntStream.range(0, graph.size(edge))
                .map(i -> graph.pin(edge, i))
                .allMatch(v -> ++more[v] <= graph.capacity(v));
        return fits ? Math.max(without, graph.weight(edge) + bruteForce(graph, edge + 1, more)) : without;
    }

    @Test
    void everySettingBracketsTheOptimumAndTheSearchProvesIt() {
        List<SolveOptions> settings = List.of(
                PATIENT,
                PATIENT.withPresolve(PresolveOptions.none()),
                PATIENT.withCertify(true).withSearch(Search.NONE),
                PATIENT.withSearch(Search.NONE),
                PATIENT.withSearch(Search.PAPER).withStepLimit(1),
                PATIENT.withTimeLimit(Duration.ZERO),
                PATIENT.withGap(0.2));
        long[] bases = {-2, 10, 7_000_000_000L, Long.MAX_VALUE / 15};
        for (int seed = 0; seed < Seeds.of(700); seed++) {
            Hypergraph<Integer, Integer> graph = random(seed, seed % 15, 8, 1 + seed % 3, bases[seed / 2 % 4]);
            long optimum = bruteForce(graph, 0, new int[8]);
            SolveResult<Integer, Integer> result = BMatchingSolver.solve(graph, settings.get(seed % 7));
            assertThat(optimum).as("seed %d", seed).isBetween(result.weight(), result.upperBound());
            assertThat(PriceBound.of(graph, result.prices().byVertex()))
                    .as("seed %d", seed)
                    .isEqualTo(result.prices().bound());
            assertThat(result.selected()).allMatch(id -> graph.weight(id - 1) > 0);
            if (seed % 7 < 3) {
                assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            }
        }
    }

    @Test
    void degenerateEdgesHaveTheirDocumentedResult() {
        Hypergraph<String, String> graph = Hypergraph.<String, String>builder()
                .vertex("closed", 0)
                .vertex("double", 2)
                .edge("empty", 1, List.of())
                .edge("zero", 0, List.of())
                .edge("negative", -4, List.of("free"))
                .edge("blocked", 99, List.of("closed"))
                .edge("twice", 5, List.of("double", "double"))
                .edge("parallel", 5, List.of("double"))
                .edge("third", 4, List.of("double"))
                .build();
        assertThat(BMatchingSolver.solve(graph).selected()).containsExactly("empty", "twice", "parallel");
    }

    @ParameterizedTest
    @CsvSource({"DEFAULT, 1", "DEFAULT, 2", "PAPER, 1"})
    void theSameSeedAndStepLimitGiveTheSameAnswer(Search search, int threads) {
        SolveOptions options = PATIENT.withSearch(search).withThreads(threads).withStepLimit(15);
        List<Integer> first = BMatchingSolver.solve(dense(), options).selected();
        assertThat(BMatchingSolver.solve(dense(), options).selected()).isEqualTo(first);
        assertThat(BMatchingSolver.solve(dense(), options.withSeed(1)).selected())
                .isNotEqualTo(first);
    }

    @Test
    void thePackagedPipelinePassesFullAssertOnTwoMoveThreads() {
        SolverConfig config = SolverConfig.createFromXmlResource(Pipeline.RESOURCE)
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT)
                .withMoveThreadCount("2");
        long greedy =
                BMatchingSolver.solve(dense(), PATIENT.withSearch(Search.NONE)).weight();
        assertThat(BMatchingSolver.solve(dense(), PATIENT.withStepLimit(12), config)
                        .weight())
                .isGreaterThan(greedy);
    }

    @Test
    void aWarmStartIsNeverLost() {
        SolveResult<Integer, Integer> first = BMatchingSolver.solve(dense(), PATIENT.withStepLimit(15));
        for (SolveOptions options : List.of(
                PATIENT.withSearch(Search.NONE), PATIENT.withTimeLimit(Duration.ZERO), PATIENT.withStepLimit(2))) {
            assertThat(BMatchingSolver.solve(first.matching(), options).weight())
                    .isGreaterThanOrEqualTo(first.weight());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HIGHS", "CP_SAT"})
    void theIlpAndTheSearchBesideItEndInAProof(IlpBackend backend) {
        Random random = new Random(4);
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(2400);
        IntStream.range(0, 2500)
                .forEach(e -> builder.edge(
                        1 + random.nextInt(100), random.ints(3, 1, 2401).toArray()));
        SolveResult<Integer, Integer> result =
                BMatchingSolver.solve(builder.build(), PATIENT.withCertify(true).withIlp(backend));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aGapEndsTheSolveBeforeItIsClosed() {
        SolveResult<Integer, Integer> result =
                BMatchingSolver.solve(random(2, 3000, 2000, 3, 1), PATIENT.withGap(0.08));
        assertThat(result.gap()).isPositive().isLessThanOrEqualTo(0.08);
    }

    @ParameterizedTest
    @ValueSource(strings = {"search", "proof"})
    void cancellingKeepsTheBestAnswerAndBound(String phase) {
        AtomicBoolean cancelled = new AtomicBoolean();
        SolveResult<Integer, Integer> result = BMatchingSolver.solve(
                dense(),
                PATIENT.withCertify(true)
                        .withIlp(IlpBackend.CP_SAT)
                        .withCancellation(cancelled::get)
                        .withProgress(moment -> {
                            if (moment.phase().equals(phase)) {
                                CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS)
                                        .execute(() -> cancelled.set(true));
                            }
                        }));
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.history())
                .allMatch(moment -> moment.weight() <= result.weight() && moment.upperBound() >= result.upperBound());
    }

    @Test
    void frameworksCannotDiscoverTheBuiltInDomain() {
        assertThat(Path.of("target/classes/org")).exists();
        for (String marker : List.of(
                "META-INF/beans.xml", "META-INF/jandex.idx", "META-INF/spring.components", "solverConfig.xml")) {
            assertThat(Path.of("target/classes", marker)).doesNotExist();
        }
    }

    @Test
    void theConfigurationPageListsEveryXmlProperty() throws IOException {
        String page = Files.readString(Path.of("../docs/configuration.md"));
        for (Class<?> type : List.of(
                PresolvePhase.class,
                GreedyPhase.class,
                CertifyPhase.class,
                OneTwoSwapMoves.class,
                PerturbationMoves.class,
                GuidedMoves.class,
                IteratedLocalSearchMoves.class)) {
            assertThat(page).contains(type.getSimpleName());
            Stream.of(type.getMethods())
                    .map(java.lang.reflect.Method::getName)
                    .filter(name -> name.startsWith("set"))
                    .forEach(name -> assertThat(page)
                            .contains("`" + Character.toLowerCase(name.charAt(3)) + name.substring(4) + "`"));
        }
    }
}
