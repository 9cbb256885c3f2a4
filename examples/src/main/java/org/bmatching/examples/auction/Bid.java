package org.bmatching.examples.auction;

import java.util.List;
import java.util.stream.Stream;
import org.bmatching.api.MatchingEdge;
import org.bmatching.api.MatchingVertex;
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
    public List<MatchingVertex> edgeVertices() {
        return Stream.<MatchingVertex>concat(goods.stream(), Stream.of(bidder)).toList();
    }

    /** A bid takes one unit of each good, and its price out of its bidder's spending limit. */
    @Override
    public long edgeDemand(MatchingVertex vertex) {
        return vertex instanceof Bidder ? Math.max(0, price) : 1;
    }
}
