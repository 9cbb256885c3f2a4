package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Certificate;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.Status;
import org.bmatching.internal.Seeds;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.partitionedsearch.PartitionedSearchPhaseConfig;
import org.optaplanner.core.config.phase.custom.CustomPhaseConfig;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.optaplanner.core.impl.solver.DefaultSolverFactory;

/** Plans and certificates of small domains of every form, against brute force through the host's own score. */
@Timeout(240)
class SmallDomainsTest {
    private static final List<List<Boolean>> RANGES =
            List.of(List.of(false, true), List.of(true, false), List.of(true), List.of(false));
    private static final SolverFactory<Fair> PLAIN = SolverFactory.create(domain());

    private static SolverConfig domain() {
        return new SolverConfig()
                .withSolutionClass(Fair.class)
                .withEntityClasses(Fair.ENTITIES)
                .withConstraintProviderClass(Fair.Rules.class)
                .withConstraintStreamImplType(ConstraintStreamImplType.BAVET);
    }

    private static Fair random(long seed, boolean bonuses) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Fair fair = new Fair();
        fair.shared = RANGES.get(random.nextInt(4));
        IntStream.range(0, 4).forEach(i -> fair.stalls.add(new Fair.Stall(i, 1 + random.nextInt(2))));
        boolean warm = random.nextBoolean();
        for (int id = 0; id < 6; id++) {
            Fair.Visit visit = List.of(
                            new Fair.Required(),
                            new Fair.Optional(),
                            new Fair.Shared(),
                            new Fair.Unannotated(),
                            new Fair.Tour())
                    .get(random.nextInt(5));
            visit.id = id;
            visit.weight = random.nextInt(9) - 1L;
            visit.bonus = !bonuses ? 0 : random.nextBoolean() ? -visit.weight : random.nextInt(7) - 3;
            visit.stalls =
                    random.ints(2, 0, 4).distinct().mapToObj(fair.stalls::get).toList();
            visit.own = RANGES.get(random.nextInt(4));
            visit.pinned = random.nextInt(8) == 0;
            List<Object> range = visit.range(fair);
            visit.set(warm || visit.pinned ? range.get(random.nextInt(range.size())) : null);
            fair.visits.add(visit);
        }
        return fair;
    }

    /** The best score and the greatest weight of the feasible plans, or null if there is none. */
    private record Best(HardSoftLongScore score, long weight) {}

    private static Best best(Fair problem) {
        try (InnerScoreDirector<Fair, ?> director =
                ((DefaultSolverFactory<Fair>) PLAIN).getScoreDirectorFactory().buildScoreDirector(false, false)) {
            director.setWorkingSolution(director.cloneSolution(problem));
            return best(director, 0);
        }
    }

    private static Best best(InnerScoreDirector<Fair, ?> director, int index) {
        Fair fair = director.getWorkingSolution();
        if (index == fair.visits.size()) {
            director.triggerVariableListeners();
            HardSoftLongScore score = (HardSoftLongScore) director.calculateScore();
            assertThat(score.hardScore()).isEqualTo(-fair.overload());
            return score.isFeasible() ? new Best(score, fair.weight()) : null;
        }
        Fair.Visit visit = fair.visits.get(index);
        Best best = null;
        for (Object value : visit.pinned ? Collections.singletonList(visit.get()) : visit.range(fair)) {
            director.changeVariableFacade(
                    director.getSolutionDescriptor()
                            .findEntityDescriptorOrFail(visit.getClass())
                            .getGenuineVariableDescriptorList()
                            .get(0),
                    visit,
                    value);
            Best found = best(director, index + 1);
            best = best == null
                    ? found
                    : found == null
                            ? best
                            : new Best(
                                    Collections.max(List.of(best.score, found.score)),
                                    Math.max(best.weight, found.weight));
        }
        return best;
    }

    private static CustomPhaseConfig certify(SideConstraints side) {
        return new CustomPhaseConfig()
                .withCustomPhaseCommandClassList(List.of(CertifyPhase.class))
                .withCustomProperties(Map.of("sideConstraints", side.name()));
    }

    @ParameterizedTest
    @CsvSource({"NONE, true", "NONE, false", "ANY, true", "ANY, false"})
    void thePlanIsWithinItsRangesAndTheCertificateDescribesIt(SideConstraints side, boolean search) {
        SolverConfig config = domain().withPhases(new LocalSearchPhaseConfig()
                .withTerminationConfig(new TerminationConfig().withStepCountLimit(10)));
        BMatchingPlugin.defaults().withSideConstraints(side).addTo(config);
        // Without OptaPlanner's own moves, which may find nothing to do here and then never end a step.
        Markets.selectors(config).removeIf(selector -> !(selector instanceof MoveIteratorFactoryConfig));
        config.getPhaseConfigList().removeIf(phase -> !search);
        config.getPhaseConfigList().add(certify(side));
        Solver<Fair> solver = SolverFactory.<Fair>create(config).buildSolver();
        int feasible = 0;
        for (int seed = 0; seed < Seeds.of(300); seed++) {
            Fair problem = random(seed, side == SideConstraints.ANY);
            Best best = best(problem);
            Fair plan = solver.solve(problem);
            Certificate certificate = problem.heard.get();
            String where = "seed " + seed;
            for (Fair.Visit visit : plan.visits) {
                assertThat(visit.get())
                        .as(where)
                        .isIn(
                                visit.pinned
                                        ? Collections.singletonList(
                                                problem.visits.get(visit.id).get())
                                        : visit.range(plan));
            }
            assertThat(certificate.weight()).as(where).isEqualTo(plan.weight());
            assertThat(certificate.withinCapacity()).as(where).isEqualTo(plan.overload() == 0);
            if (best != null) {
                feasible++;
                assertThat(certificate.upperBound()).as(where).isEqualTo(best.weight);
                assertThat(certificate.status() == Status.OPTIMAL).as(where).isEqualTo(side == SideConstraints.NONE);
                assertThat(side == SideConstraints.ANY || plan.score.equals(best.score))
                        .as(where)
                        .isTrue();
            }
        }
        assertThat(feasible).isBetween(Seeds.least(150), Seeds.of(300) - Seeds.least(5));
    }

    private static Fair rivals(Fair.Visit first, Fair.Visit second) {
        Fair fair = new Fair();
        fair.stalls.add(new Fair.Stall(0, 1));
        for (Fair.Visit visit : List.of(first, second)) {
            visit.id = fair.visits.size();
            visit.weight = visit.id == 0 ? 1 : 100;
            visit.stalls = fair.stalls;
            fair.visits.add(visit);
        }
        return fair;
    }

    @Test
    void nullLeavesAnEdgeWhoseRangeIsOnlyTrueUnselected() {
        Fair fair = rivals(new Fair.Optional(), new Fair.Optional());
        fair.visits.forEach(visit -> visit.own = List.of(true));
        assertThat(BMatchingPlugin.defaults()
                        .certify(PLAIN, fair, SolveOptions.defaults())
                        .solution()
                        .visits)
                .extracting(Fair.Visit::get)
                .containsExactly(null, true);
    }

    @ParameterizedTest
    @CsvSource({"BAVET", "DROOLS"})
    void twoClassesShareAVertexAlsoUnderOptaPlannersOwnMoves(ConstraintStreamImplType streams) {
        SolverConfig config = domain().withConstraintStreamImplType(streams)
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT)
                .withPhases(new LocalSearchPhaseConfig()
                        .withMoveSelectorConfig(new ChangeMoveSelectorConfig())
                        .withTerminationConfig(new TerminationConfig().withStepCountLimit(8)));
        Fair plan = SolverFactory.<Fair>create(BMatchingPlugin.defaults().addTo(config))
                .buildSolver()
                .solve(rivals(new Fair.Required(), new Fair.Shared()));
        assertThat(plan.score).isEqualTo(HardSoftLongScore.ofSoft(100));
    }

    @Test
    void aProofEndsThePhaseBesideOwnMovesAndLeavesNoMoveThreadWaiting() {
        SolverConfig config = Markets.domain()
                .withPhases(new LocalSearchPhaseConfig())
                .withMoveThreadCount(Markets.MOVE_THREADS)
                .withThreadFactoryClass(Watched.class);
        Solver<Market> solver = SolverFactory.<Market>create(BMatchingPlugin.defaults()
                        .withSideConstraints(SideConstraints.NONE)
                        .addTo(config))
                .buildSolver();
        for (int seed = 0; seed < Seeds.of(40); seed++) {
            Market market = Markets.random(seed, Markets.Shape.SELECTION, 12, false);
            assertThat(solver.solve(market).score).isEqualTo(Markets.optimum(market));
        }
        assertThat(Watched.KILLED).hasValue(0);
    }

    /** Counts the move threads that still wait for each other when OptaPlanner gives up on them. */
    public static class Watched implements java.util.concurrent.ThreadFactory {
        static final AtomicInteger KILLED = new AtomicInteger();

        @Override
        public Thread newThread(Runnable task) {
            return new Thread(task) {
                @Override
                public void interrupt() {
                    if (Stream.of(getStackTrace())
                                    .anyMatch(frame -> frame.getClassName().endsWith("CyclicBarrier"))
                            && Stream.of(Thread.currentThread().getStackTrace())
                                    .anyMatch(frame -> frame.getMethodName().equals("shutdownNow"))) {
                        KILLED.incrementAndGet();
                    }
                    super.interrupt();
                }
            };
        }
    }

    /** One part with everything. */
    public static class Whole
            implements org.optaplanner.core.impl.partitionedsearch.partitioner.SolutionPartitioner<Market> {
        @Override
        public List<Market> splitWorkingSolution(ScoreDirector<Market> director, Integer limit) {
            return List.of(((InnerScoreDirector<Market, ?>) director).cloneWorkingSolution());
        }
    }

    @Tag("optaplanner")
    @Test
    void theMovesGoIntoAPartitionedSearchThatEndsTheConfig() {
        SolverConfig config = Markets.domain()
                .withPhases(new PartitionedSearchPhaseConfig().withSolutionPartitionerClass(Whole.class));
        BMatchingPlugin.defaults().withSideConstraints(SideConstraints.NONE).addTo(config);
        Market market = Markets.goods(1, 1, 1, 1);
        List.of(4, 5, 4).forEach(weight -> Markets.bid(market, weight, market.bids.size(), market.bids.size() + 1));
        assertThat(Markets.solve(config, market).score).isEqualTo(HardSoftLongScore.ofSoft(8));
    }
}
