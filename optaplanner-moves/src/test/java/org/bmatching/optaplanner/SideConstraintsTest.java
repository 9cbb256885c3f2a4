package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.SideConstraints;
import org.bmatching.engine.Kernel;
import org.bmatching.internal.Seeds;
import org.bmatching.optaplanner.Markets.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

@Timeout(240)
class SideConstraintsTest {
    @ParameterizedTest
    @CsvSource({
        "SELECTION, ANY",
        "SELECTION, MARKED",
        "SELECTION, NONE",
        "ASSIGNMENT, ANY",
        "ASSIGNMENT, MARKED",
        "ASSIGNMENT, NONE"
    })
    void smallMarketsReachTheOptimumOfBruteForce(Shape shape, SideConstraints side) {
        for (int seed = 0; seed < Seeds.of(150); seed++) {
            Market market =
                    Markets.random(seed, shape, shape == Shape.SELECTION ? 11 : 15, side != SideConstraints.NONE);
            market = seed % 3 == 0 ? Markets.pin(market) : market;
            HardSoftLongScore optimum = Markets.optimum(market);
            SolverConfig config = Markets.config(side, 30_000)
                    .withTerminationConfig(new TerminationConfig().withBestScoreLimit(optimum.toString()));
            assertThat(Markets.solve(config, market).score).as("seed %d", seed).isEqualTo(optimum);
        }
    }

    @Test
    void anEdgeThatABindingPresolveWouldDropIsStillFound() {
        Market market = Markets.goods(1, 1);
        Markets.bid(market, 10, 0).group = 1;
        Markets.bid(market, 9, 0);
        Markets.bid(market, 10, 1).group = 1;
        Kernel<Integer, Integer> kernel = Kernel.of(
                Hypergraph.numbered(2).edge(10, 1).edge(9, 1).edge(10, 2).build());
        assertThat(kernel.includedEdges()).containsExactly(1, 3);
        for (SideConstraints side : List.of(SideConstraints.ANY, SideConstraints.MARKED)) {
            assertThat(Markets.solve(Markets.config(side, 500), market).score).isEqualTo(HardSoftLongScore.ofSoft(19));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theGreedyKeepsAFeasibleStartFeasibleAndABetterWarmStart(Shape shape) {
        SolverConfig greedyOnly = Markets.config(SideConstraints.ANY, 1);
        greedyOnly.getPhaseConfigList().remove(1);
        for (int seed = 0; seed < Seeds.of(20); seed++) {
            Market greedy = Markets.solve(greedyOnly, Markets.random(seed, shape, 120, true));
            assertThat(greedy.score.isFeasible()).isTrue();
            assertThat(greedy.score.softScore()).isPositive();
            Market searched = Markets.solve(Markets.config(SideConstraints.ANY, 30), greedy);
            HardSoftLongScore warm = searched.score;
            assertThat(Markets.solve(greedyOnly, searched).score).isGreaterThanOrEqualTo(warm);
        }
    }

    @Test
    void aStartThatBreaksEveryConstraintIsMended() {
        Market market = Markets.random(1, Shape.SELECTION, 300, true);
        market.bids.forEach(bid -> bid.won = true);
        assertThat(Markets.solve(Markets.config(SideConstraints.ANY, 1), market)
                        .score
                        .isFeasible())
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void pinsThatExceedACapacityShowInTheHardScore(SideConstraints side) {
        Market market = Markets.goods(1, 1);
        for (int i = 0; i < 3; i++) {
            Market.Bid bid = Markets.bid(market, 1, 0);
            bid.pinned = true;
            bid.won = true;
        }
        Markets.bid(market, 50, 0, 1);
        Markets.bid(market, 4, 1);
        assertThat(Markets.solve(Markets.config(side, 50), market).score).isEqualTo(HardSoftLongScore.of(-2, 7));
    }

    @Test
    void anEmptyFullyPinnedOrDecidedProblemEndsWithoutAnyTermination() {
        SolverConfig endless = Markets.config(SideConstraints.ANY, Integer.MAX_VALUE);
        assertThat(Markets.solve(endless, new Market()).score).isEqualTo(HardSoftLongScore.ZERO);
        Market pinned = Markets.pin(Markets.random(0, Shape.SELECTION, 2, false));
        assertThat(Markets.solve(endless, pinned).bids.get(0).won).isTrue();
        Market plain = Markets.random(0, Shape.SELECTION, 12, false);
        assertThat(Markets.solve(Markets.config(SideConstraints.NONE, Integer.MAX_VALUE), plain).score)
                .isEqualTo(Markets.optimum(plain));
    }

    @Test
    void oneCallAlsoSetsUpTheOtherVariables() {
        Market market = Markets.random(2, Shape.SELECTION, 10, true);
        HardSoftLongScore optimum = Markets.optimum(market).add(HardSoftLongScore.ofSoft(2));
        market.lamps.add(new Market.Lamp());
        SolverConfig config = BMatchingPlugin.defaults()
                .addTo(Markets.domain())
                .withTerminationConfig(new TerminationConfig().withBestScoreLimit(optimum.toString()));
        assertThat(Markets.solve(config, market).score).isEqualTo(optimum);
    }

    @Test
    void thePluginLeavesOtherVariablesAlone() {
        Market market = Markets.random(2, Shape.ASSIGNMENT, 60, true);
        market.lamps.add(new Market.Lamp());
        market.lamps.get(0).brightness = 1;
        assertThat(Markets.solve(Markets.config(SideConstraints.ANY, 50), market)
                        .lamps
                        .get(0)
                        .brightness)
                .isEqualTo(1);
    }
}
