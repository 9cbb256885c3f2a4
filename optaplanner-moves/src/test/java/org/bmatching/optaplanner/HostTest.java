package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.bmatching.api.SideConstraints;
import org.bmatching.optaplanner.Markets.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.api.solver.SolverJob;
import org.optaplanner.core.api.solver.SolverManager;
import org.optaplanner.core.api.solver.change.ProblemChange;
import org.optaplanner.core.api.solver.change.ProblemChangeDirector;
import org.optaplanner.core.config.heuristic.selector.entity.EntitySelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import org.optaplanner.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import org.optaplanner.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.SolverManagerConfig;

/** The phases and moves among OptaPlanner's own features, all under FULL_ASSERT. */
@Timeout(240)
class HostTest {
    private static SolverConfig asserted(SideConstraints side, int steps) {
        return Markets.config(side, steps).withEnvironmentMode(EnvironmentMode.FULL_ASSERT);
    }

    @ParameterizedTest
    @CsvSource({
        "SELECTION, ANY, BAVET",
        "ASSIGNMENT, ANY, BAVET",
        "SELECTION, MARKED, DROOLS",
        "ASSIGNMENT, ANY, DROOLS",
        "SELECTION, NONE, BAVET",
        "ASSIGNMENT, NONE, BAVET"
    })
    void pinsAndProblemChangesHoldOnTwoMoveThreads(
            Shape shape, SideConstraints side, ConstraintStreamImplType streams) {
        SolverConfig config =
                asserted(side, 25).withConstraintStreamImplType(streams).withMoveThreadCount(Markets.MOVE_THREADS);
        Solver<Market> solver = SolverFactory.<Market>create(config).buildSolver();
        Market market = Markets.pin(Markets.random(4, shape, 90, side != SideConstraints.NONE));
        Market extra = Markets.random(4, shape, 90, false);
        Deque<ProblemChange<Market>> changes = new ArrayDeque<>(List.of(
                (working, director) -> working.goods.stream()
                        .filter(good -> good.id % 2 == 0)
                        .forEach(good -> director.changeProblemProperty(good, found -> found.units = 1)),
                (working, director) -> addAndRemove(working, extra, director),
                (working, director) -> {
                    working.bids.forEach(bid -> director.changeProblemProperty(bid, found -> found.weight = found.id));
                    working.jobs.forEach(job ->
                            director.changeProblemProperty(job, found -> found.weights = new long[] {3, found.id, 1}));
                }));
        solver.addEventListener(event -> {
            Market best = event.getNewBestSolution();
            assertThat(event.getNewBestScore().withInitScore(0))
                    .matches(score -> shape == Shape.ASSIGNMENT || score.equals(Markets.score(best)));
            if (!changes.isEmpty() && solver.isEveryProblemChangeProcessed()) {
                solver.addProblemChange(changes.remove());
            }
        });
        Market solved = solver.solve(market);
        assertThat(changes).isEmpty();
        assertThat(solved.score).isEqualTo(Markets.score(solved)).matches(Score::isFeasible);
        if (shape == Shape.SELECTION) {
            assertThat(solved.bids.subList(0, 2)).extracting(bid -> bid.won).containsExactly(true, false);
            assertThat(solved.bids)
                    .filteredOn(bid -> bid.id == 1000)
                    .extracting(bid -> bid.won)
                    .containsExactly(true);
        } else {
            assertThat(solved.jobs.subList(0, 2)).extracting(job -> job.option).containsExactly(1, null);
            assertThat(solved.jobs)
                    .filteredOn(job -> job.id == 1000)
                    .extracting(job -> job.option)
                    .containsExactly(1);
        }
    }

    /** Replaces the last entity by one that needs no good. */
    private static void addAndRemove(Market working, Market extra, ProblemChangeDirector director) {
        if (working.jobs.isEmpty()) {
            director.removeEntity(working.bids.get(working.bids.size() - 1), working.bids::remove);
            Market.Bid bid = Markets.bid(extra, 5);
            bid.id = 1000;
            director.addEntity(bid, working.bids::add);
        } else {
            director.removeEntity(working.jobs.get(working.jobs.size() - 1), working.jobs::remove);
            Market.Job job = extra.jobs.get(0);
            job.id = 1000;
            job.options = List.of(List.of(), List.of(), List.of());
            director.addEntity(job, working.jobs::add);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "OneTwoSwapMoves, batchSize, 0",
        "OneTwoSwapMoves, batchSize, 1",
        "PerturbationMoves, batchSize, 0",
        "PerturbationMoves, batchSize, 1",
        "PerturbationMoves, batchSize, 50",
        "GuidedMoves, threads, 2",
        "IteratedLocalSearchMoves, fruitlessRounds, 100"
    })
    void eachSelectorOnItsOwnImprovesTheGreedyFromXml(String selector, String property, String value) {
        String greedy = """
            <customPhase>
              <customPhaseCommandClass>org.bmatching.optaplanner.GreedyPhase</customPhaseCommandClass>
              <customProperties><property name="priority" value="WEIGHT"/></customProperties>
            </customPhase>
            """;
        String search = """
            <localSearch>
              <termination><stepCountLimit>40</stepCountLimit></termination>
              <moveIteratorFactory>
                <moveIteratorFactoryClass>org.bmatching.optaplanner.%s</moveIteratorFactoryClass>
                <moveIteratorFactoryCustomProperties><property name="%s" value="%s"/></moveIteratorFactoryCustomProperties>
              </moveIteratorFactory>
            </localSearch>
            """.formatted(selector, property, value);
        for (Shape shape : Shape.values()) {
            Market market = Markets.random(5, shape, 300, true);
            assertThat(Markets.solve(fromXml(greedy + search), market).score)
                    .isGreaterThan(Markets.solve(fromXml(greedy), market).score);
        }
    }

    private static SolverConfig fromXml(String phases) {
        SolverConfig parsed = SolverConfig.createFromXmlReader(new StringReader("<solver>" + phases + "</solver>"));
        return Markets.domain()
                .withPhaseList(parsed.getPhaseConfigList())
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"late acceptance", "entity tabu", "move tabu", "value tabu", "annealing"})
    void theMovesMixWithOptaPlannersOwnUnderEachAcceptor(String kind) {
        LocalSearchAcceptorConfig acceptor =
                switch (kind) {
                    case "entity tabu" -> new LocalSearchAcceptorConfig().withEntityTabuSize(5);
                    case "move tabu" ->
                        new LocalSearchAcceptorConfig().withMoveTabuSize(5).withUndoMoveTabuSize(5);
                    case "value tabu" -> new LocalSearchAcceptorConfig().withValueTabuSize(1);
                    case "annealing" ->
                        new LocalSearchAcceptorConfig().withSimulatedAnnealingStartingTemperature("1hard/5soft");
                    default -> new LocalSearchAcceptorConfig().withLateAcceptanceSize(20);
                };
        // OptaPlanner's own change move fails under value tabu when it unassigns.
        for (Shape shape : kind.equals("value tabu") ? List.of(Shape.SELECTION) : List.of(Shape.values())) {
            Market market = Markets.random(6, shape, 150, true);
            HardSoftLongScore greedy = Markets.solve(Markets.config(SideConstraints.ANY, 0), market).score;
            SolverConfig config = asserted(SideConstraints.ANY, 80);
            Markets.selectors(config)
                    .add(new ChangeMoveSelectorConfig()
                            .withSelectedCountLimit(20L)
                            .withEntitySelectorConfig(new EntitySelectorConfig(
                                    shape == Shape.SELECTION ? Market.Bid.class : Market.Job.class)));
            Markets.search(config)
                    .withLocalSearchType(null)
                    .withAcceptorConfig(acceptor)
                    .withForagerConfig(
                            new LocalSearchForagerConfig().withAcceptedCountLimit(kind.endsWith("tabu") ? 10 : 1));
            assertThat(Markets.solve(config, market).score).isGreaterThan(greedy);
        }
    }

    @Test
    void theSameSeedAndStepLimitGiveTheSamePlanAlsoInParallelJobs() throws InterruptedException, ExecutionException {
        SolverConfig config = Markets.config(SideConstraints.ANY, 25);
        try (SolverManager<Market, Integer> manager =
                SolverManager.create(config, new SolverManagerConfig().withParallelSolverCount("3"))) {
            List<SolverJob<Market, Integer>> jobs = IntStream.range(0, 3)
                    .mapToObj(seed -> manager.solve(seed, Markets.random(seed, Shape.SELECTION, 200, true)))
                    .toList();
            List<Market> together = new ArrayList<>();
            for (SolverJob<Market, Integer> job : jobs) {
                together.add(job.getFinalBestSolution());
            }
            // One solver for all three, which must not carry anything over.
            Solver<Market> solver = SolverFactory.<Market>create(config).buildSolver();
            for (int seed = 0; seed < 3; seed++) {
                assertThat(solver.solve(Markets.random(seed, Shape.SELECTION, 200, true)).bids.stream()
                                .map(bid -> bid.won)
                                .toList())
                        .isEqualTo(together.get(seed).bids.stream()
                                .map(bid -> bid.won)
                                .toList());
            }
        }
    }

    @Test
    void aJavaCalculatorServesAsTheScore() {
        Market market = Markets.random(7, Shape.ASSIGNMENT, 15, true);
        SolverConfig config = asserted(SideConstraints.ANY, 2000)
                .withScoreDirectorFactory(
                        new ScoreDirectorFactoryConfig().withEasyScoreCalculatorClass(Market.Easy.class));
        assertThat(Markets.solve(config, market).score).isEqualTo(Markets.optimum(market));
    }

    @Test
    void terminateEarlyEndsAnEndlessSearch() {
        Solver<Market> solver = SolverFactory.<Market>create(asserted(SideConstraints.ANY, Integer.MAX_VALUE))
                .buildSolver();
        AtomicInteger events = new AtomicInteger();
        solver.addEventListener(event -> {
            if (events.incrementAndGet() == 2) {
                solver.terminateEarly();
            }
        });
        assertThat(solver.solve(Markets.random(8, Shape.SELECTION, 500, true))
                        .score
                        .isFeasible())
                .isTrue();
        assertThat(events).hasValue(2);
    }
}
