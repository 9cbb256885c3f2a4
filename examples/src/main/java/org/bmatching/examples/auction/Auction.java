package org.bmatching.examples.auction;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;

/** The bids, and which of them win. */
@PlanningSolution
public class Auction {
    @PlanningEntityCollectionProperty
    List<Bid> bids = List.of();

    /** Prices are whole numbers of this decimal place. */
    int decimals;

    @PlanningScore
    @Nullable
    HardSoftLongScore score;

    /** For OptaPlanner's cloner. */
    Auction() {}

    Auction(List<Bid> bids, int decimals) {
        this.bids = bids;
        this.decimals = decimals;
    }

    @ValueRangeProvider
    public List<Boolean> getOutcomes() {
        return List.of(false, true);
    }
}
