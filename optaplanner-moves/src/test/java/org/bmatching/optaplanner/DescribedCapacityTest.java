package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.bmatching.api.SideConstraints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.SolverConfig;

/** A capacity that a problem change lowers. */
@Timeout(120)
class DescribedCapacityTest {
    /** The plain form, which names no class of facts. */
    public static class Plain implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            MatchingConstraints<Market.Bid> bids =
                    MatchingConstraints.forSelection(factory, Market.Bid.class, bid -> bid.won);
            return new Constraint[] {bids.capacity(HardSoftLongScore.ONE_HARD), bids.weight(HardSoftLongScore.ONE_SOFT)
            };
        }
    }

    @Test
    void noPlanIsPublishedWithTheScoreOfTheOldCapacity() {
        SolverConfig config = Markets.config(SideConstraints.NONE, 10);
        config.getScoreDirectorFactoryConfig().setConstraintProviderClass(Plain.class);
        Market market = Markets.goods(2);
        Markets.bid(market, 5, 0);
        Markets.bid(market, 3, 0);
        Solver<Market> solver = SolverFactory.<Market>create(config).buildSolver();
        List<String> published = new ArrayList<>();
        solver.addEventListener(event -> {
            Market best = event.getNewBestSolution();
            assertThat(best.score).isEqualTo(Markets.score(best));
            published.add(best.score.toString());
            if (best.score.equals(HardSoftLongScore.ofSoft(8))
                    && published.indexOf("0hard/8soft") == published.size() - 1) {
                solver.addProblemChange((working, director) ->
                        director.changeProblemProperty(working.goods.get(0), good -> good.units = 1));
            }
        });
        solver.solve(market);
        assertThat(published).containsSubsequence("0hard/8soft", "-1hard/8soft", "0hard/5soft");
    }
}
