package org.bmatching.examples.auction;

import java.util.List;
import org.bmatching.api.MatchingEdge;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/** An offer for a bundle of goods, all or nothing. */
@PlanningEntity
public class Bid implements MatchingEdge {
    @PlanningId
    int id;

    Bidder bidder = new Bidder("", 0);
    long price;
    List<Good> goods = List.of();

    @PlanningVariable
    @Nullable
    Boolean won;

    /** For OptaPlanner's cloner. */
    Bid() {}

    Bid(int id, Bidder bidder, long price, List<Good> goods) {
        this.id = id;
        this.bidder = bidder;
        this.price = price;
        this.goods = goods;
    }

    boolean isWon() {
        return won != null && won;
    }

    @Override
    public long edgeWeight() {
        return price;
    }

    @Override
    public List<Good> edgeVertices() {
        return goods;
    }
}
