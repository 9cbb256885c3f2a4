package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.bmatching.api.Certificate;
import org.bmatching.api.CertificateListener;
import org.bmatching.api.MatchingVertex;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.Status;
import org.bmatching.internal.Seeds;
import org.bmatching.optaplanner.Markets.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;

@Timeout(120)
class CertifyTest {
    private static final SolverFactory<Market> FACTORY = SolverFactory.create(Markets.domain());
    private static final SolveOptions LIMITS = SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(5));

    @ParameterizedTest
    @EnumSource
    void withoutSideConstraintsAnySolutionBecomesTheProvenOptimum(Shape shape) {
        for (int seed = 0; seed < Seeds.of(150); seed++) {
            Market market = Markets.random(seed, shape, 12, false);
            if (seed % 2 == 0) {
                market.bids.forEach(bid -> bid.won = true);
                market.jobs.forEach(job -> job.option = 0);
            }
            Markets.pin(market);
            HardSoftLongScore before = Markets.score(market);
            Certified<Market> certified = BMatchingPlugin.defaults()
                    .withSideConstraints(SideConstraints.NONE)
                    .certify(FACTORY, market, LIMITS);
            assertThat(certified.solution().score)
                    .as("seed %d", seed)
                    .isEqualTo(Markets.optimum(market))
                    .isEqualTo(Markets.score(certified.solution()));
            assertThat(certified.certificate().status()).isEqualTo(Status.OPTIMAL);
            assertThat(certified.certificate().upperBound())
                    .isEqualTo(certified.solution().score.softScore());
            assertThat(Markets.score(market)).isEqualTo(before);
        }
    }

    @ParameterizedTest
    @EnumSource
    void withSideConstraintsOnlyTheWeightIsBoundedAndTheScoreNeverFalls(Shape shape) {
        int open = 0;
        for (int seed = 0; seed < Math.max(20, Seeds.of(60)); seed++) {
            Market solved =
                    Markets.solve(Markets.config(SideConstraints.ANY, seed % 5), Markets.random(seed, shape, 12, true));
            Certified<Market> certified = BMatchingPlugin.defaults().certify(FACTORY, solved, LIMITS);
            assertThat(certified.solution().score).isGreaterThanOrEqualTo(solved.score);
            assertThat(certified.certificate().status()).isEqualTo(Status.FEASIBLE);
            assertThat(certified.certificate().toString()).contains("matching weight only");
            solved.bids.forEach(bid -> bid.bonus = bid.group = 0);
            solved.jobs.forEach(job -> job.needs = -1);
            assertThat(certified.certificate().upperBound())
                    .isEqualTo(Markets.optimum(solved).softScore());
            open += certified.certificate().gap() > 0 ? 1 : 0;
        }
        assertThat(open).isPositive();
    }

    @Test
    void pinsOverCapacityAreNeverCalledFeasible() {
        Market market = Markets.goods(0);
        Markets.bid(market, 3, 0);
        Markets.bid(market, 3, 0);
        assertThat(BMatchingPlugin.defaults()
                        .withSideConstraints(SideConstraints.NONE)
                        .certify(FACTORY, Markets.pin(market), LIMITS)
                        .certificate()
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void theScarceGoodHasThePrice() {
        Market market = Markets.goods(1, 5);
        Markets.bid(market, 10, 0, 1);
        Markets.bid(market, 8, 0, 1);
        Map<MatchingVertex, BigDecimal> prices = BMatchingPlugin.defaults()
                .certify(FACTORY, market, LIMITS)
                .certificate()
                .prices();
        assertThat(prices.get(market.goods.get(0))).isBetween(BigDecimal.valueOf(8), BigDecimal.TEN);
        assertThat(prices.get(market.goods.get(1))).isZero();
    }

    @PlanningSolution
    static class Listening extends Market implements CertificateListener {
        AtomicReference<Certificate> heard = new AtomicReference<>();

        @Override
        public void certified(Certificate certificate) {
            heard.set(certificate);
        }
    }

    @Test
    void thePhaseImprovesTheGreedyAndHandsOverItsCertificate() {
        SolverConfig phases = SolverConfig.createFromXmlReader(new StringReader("""
            <solver>
              <customPhase><customPhaseCommandClass>org.bmatching.optaplanner.GreedyPhase</customPhaseCommandClass></customPhase>
              <customPhase>
                <customPhaseCommandClass>org.bmatching.optaplanner.CertifyPhase</customPhaseCommandClass>
                <customProperties>
                  <property name="sideConstraints" value="NONE"/><property name="secondsLimit" value="100"/>
                  <property name="ilp" value="SCIP"/><property name="threads" value="2"/><property name="gap" value="0"/>
                </customProperties>
              </customPhase>
            </solver>
            """));
        Listening market = new Listening();
        market.bids = Markets.random(3, Shape.SELECTION, 400, false).bids;
        market.goods = market.bids.stream()
                .flatMap(bid -> bid.goods.stream())
                .distinct()
                .toList();
        SolverConfig config = Markets.domain()
                .withSolutionClass(Listening.class)
                .withPhaseList(phases.getPhaseConfigList())
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT);
        Market solved = Markets.solve(config, market);
        assertThat(market.heard.get().status()).isEqualTo(Status.OPTIMAL);
        assertThat(market.heard.get().weight()).isEqualTo(solved.score.softScore());
    }
}
